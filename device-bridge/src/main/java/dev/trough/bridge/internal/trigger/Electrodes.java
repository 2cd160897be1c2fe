package dev.trough.bridge.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.internal.guard.ElectrodeWatch;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Which of the amplifier's channels can be trusted: by their signal, and by the operator's word.
 */
public final class Electrodes {
  public static final String MARKED_BAD = "marked bad";

  private final List<String> labels;
  private final ElectrodeWatch watch;
  private final AtomicIntegerArray markedBad;
  private final List<Map<ElectrodeWatch.State, Veto>> byState = new ArrayList<>();
  private final Veto[] byOperator;
  private final AtomicInteger markedCount = new AtomicInteger();
  private LongPredicate isBlanked = _ -> false;

  public Electrodes(SignalInfo raw) {
    labels = raw.labels();
    watch = new ElectrodeWatch(raw);
    markedBad = new AtomicIntegerArray(labels.size());
    byOperator =
        labels.stream()
            .map(label -> new Veto(label + " is " + MARKED_BAD, Veto.Kind.HELD))
            .toArray(Veto[]::new);
    for (String label : labels) {
      Map<ElectrodeWatch.State, Veto> vetoes = new EnumMap<>(ElectrodeWatch.State.class);
      for (ElectrodeWatch.State state :
          EnumSet.complementOf(EnumSet.of(ElectrodeWatch.State.GOOD))) {
        vetoes.put(state, new Veto(label + " is " + state.word(), Veto.Kind.UNSETTLED));
      }
      byState.add(vetoes);
    }
  }

  /** Watches a raw frame, unless it is blanked. Returns whether any channel's state changed. */
  public boolean push(long rawSample, Frame raw) {
    return !isBlanked.test(rawSample) && watch.push(raw);
  }

  /** How long before it was noticed the channel's present state began. */
  public int onsetSamplesAgo(int channel) {
    return watch.onsetSamplesAgo(channel);
  }

  /** A stimulus that rails the amplifier is no fault of an electrode. Call before any frame. */
  void overlook(LongPredicate blanked) {
    isBlanked = blanked;
  }

  /** Returns whether that changed anything. Any thread may call it. */
  public boolean setMarkedBad(int channel, boolean bad) {
    int change = (bad ? 1 : 0) - markedBad.getAndSet(channel, bad ? 1 : 0);
    markedCount.addAndGet(change);
    return change != 0;
  }

  public boolean isMarkedBad(int channel) {
    return markedBad.get(channel) != 0;
  }

  public boolean isAnyMarkedBad() {
    return markedCount.get() > 0;
  }

  /** The end of a veto's words: railed, flat, missing or marked bad. */
  public static String faultIn(Veto veto, String label) {
    return veto.words().substring((label + " is ").length());
  }

  /** Null for a good one. */
  public @Nullable Veto veto(int channel) {
    return isMarkedBad(channel)
        ? byOperator[channel]
        : byState.get(channel).get(watch.state(channel));
  }

  /** As {@link #veto}, but a flat line counts at once. Only the sample thread may ask. */
  @Nullable Veto promptVeto(int channel) {
    Veto veto = veto(channel);
    return veto == null && watch.wasStill(channel)
        ? byState.get(channel).get(ElectrodeWatch.State.FLAT)
        : veto;
  }

  /** What is wrong with each one that is not good, by label. */
  public Map<String, String> bad() {
    Map<String, String> bad = new LinkedHashMap<>();
    for (int channel = 0; channel < labels.size(); channel++) {
      Veto veto = veto(channel);
      if (veto != null) {
        bad.put(labels.get(channel), faultIn(veto, labels.get(channel)));
      }
    }
    return bad;
  }
}
