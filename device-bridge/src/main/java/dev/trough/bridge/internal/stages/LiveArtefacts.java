package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.bridge.stage.TriggerHold;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.artefact.Artefact;
import dev.trough.core.internal.artefact.ArtefactDetector;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The artefact detector in a run: it has a card in the monitor, and may mark and hold triggers. */
@SuppressWarnings("EnumOrdinal") // Arrays by kind keep the sample path free of allocation.
public final class LiveArtefacts implements LiveStage {
  private static final Artefact[] KINDS = Artefact.values();
  private static final long NONE = -1;

  /** The card is polled, and would miss a blink that it did not keep for this long. */
  private static final double SHOWN_SECONDS = 2;

  private final SignalInfo info;
  private final ArtefactDetector detector;
  private final Measurements measurements;
  private final @Nullable MarkerWriter markers;
  private final @Nullable TriggerHold hold;
  private final long holdSamples;
  private final long[] starts = new long[KINDS.length];
  private final AtomicLongArray counts = new AtomicLongArray(KINDS.length);
  private final AtomicLongArray lastSeen = new AtomicLongArray(KINDS.length);
  private final AtomicLongArray spoiledSamples;
  private final AtomicLong judgedSamples = new AtomicLong();
  private long samples;
  private long heldUntil;

  /** With a hold of 0, triggers are left alone. */
  public static void attach(LiveSetup setup, boolean marks, double holdSeconds) {
    if (setup.info().rateHz() < ArtefactDetector.LOWEST_RATE_HZ) {
      if (!marks && holdSeconds == 0) {
        return;
      }
      throw new BadInputException("artefacts cannot be found below 40 Hz; add --artefacts off");
    }
    LiveArtefacts stage = new LiveArtefacts(setup, marks, holdSeconds);
    setup.add(stage);
    setup.panel(new Panel("Artefacts", _ -> stage.panel()));
    if (marks) {
      setup.atEnd(stage::conclude);
    }
  }

  private LiveArtefacts(LiveSetup setup, boolean marks, double holdSeconds) {
    info = setup.info();
    detector = new ArtefactDetector(info, (_, _, _, _) -> {});
    measurements = new Measurements(info.channelCount());
    markers = marks ? setup.markers() : null;
    hold = holdSeconds > 0 ? setup.triggerHold("artefact, or its detector is starting") : null;
    holdSamples = (long) Math.ceil(holdSeconds * info.rateHz());
    spoiledSamples = new AtomicLongArray(info.channelCount());
    reset();
  }

  @Override
  public void onFrame(LiveFrames frames) {
    samples++;
    if (!detector.push(measurements.of(frames))) {
      return;
    }
    boolean any = false;
    for (Artefact kind : KINDS) {
      any |= follow(kind, frames.sample());
    }
    if (any) {
      countSpoiled(samples - judgedSamples.getPlain());
      heldUntil = Math.max(heldUntil, samples + holdSamples);
    }
    judgedSamples.setRelease(samples);
    if (hold != null) {
      hold.set(samples < heldUntil);
    }
  }

  /** One marker for each, however many channels it reaches. */
  private boolean follow(Artefact kind, long sample) {
    int index = kind.ordinal();
    boolean seen = detector.sees(kind);
    if (seen) {
      lastSeen.setRelease(index, samples);
      if (starts[index] == NONE) {
        starts[index] = Math.max(0, sample - detector.leadSamples(kind));
        counts.incrementAndGet(index);
      }
    } else if (starts[index] != NONE) {
      if (markers != null) {
        long start = starts[index];
        markers.mark(
            start, sample - start, Artefact.MARKER_TYPE, kind.words(), Marker.ALL_CHANNELS);
      }
      starts[index] = NONE;
    }
    return seen;
  }

  private void countSpoiled(long tickSamples) {
    for (int channel = 0; channel < spoiledSamples.length(); channel++) {
      boolean spoiled = false;
      for (Artefact kind : KINDS) {
        spoiled |= detector.sees(kind, channel);
      }
      spoiledSamples.setRelease(
          channel, spoiledSamples.getPlain(channel) + (spoiled ? tickSamples : 0));
    }
  }

  /** A detector that cannot see yet cannot vouch for a trigger, so the hold starts on. */
  @Override
  public void reset() {
    detector.reset();
    Arrays.fill(starts, NONE);
    for (int index = 0; index < KINDS.length; index++) {
      counts.set(index, 0);
      lastSeen.set(index, NONE);
    }
    for (int channel = 0; channel < spoiledSamples.length(); channel++) {
      spoiledSamples.set(channel, 0);
    }
    samples = 0;
    judgedSamples.set(0);
    heldUntil = detector.warmUpSamples();
    if (hold != null) {
      hold.set(true);
    }
  }

  private void conclude(LiveSetup.Conclusion end) {
    Map<String, Long> byKind = new LinkedHashMap<>();
    for (Artefact kind : KINDS) {
      byKind.put(kind.words(), counts.get(kind.ordinal()));
    }
    end.put("artefacts", byKind);
    end.say(
        byKind.entrySet().stream()
            .map(each -> each.getKey() + " " + each.getValue())
            .collect(Collectors.joining(", ", "Artefacts marked: ", "")));
  }

  private PanelContent panel() {
    long judged = judgedSamples.get();
    if (judged < detector.warmUpSamples()) {
      return new PanelContent().note("Learning the quiet level.");
    }
    PanelContent content = new PanelContent();
    for (Artefact kind : KINDS) {
      long last = lastSeen.get(kind.ordinal());
      long count = counts.get(kind.ordinal());
      String name = Character.toUpperCase(kind.words().charAt(0)) + kind.words().substring(1);
      if (kind == Artefact.BLINK && !ArtefactDetector.seesBlinks(info)) {
        content.fact(name, "no channel beside the eyes");
      } else if (last != NONE && judged - last < SHOWN_SECONDS * info.rateHz()) {
        content.alert(name, count + ", one just now");
      } else {
        content.fact(name, Long.toString(count));
      }
    }
    double[] percent = new double[spoiledSamples.length()];
    Arrays.setAll(percent, channel -> 100.0 * spoiledSamples.get(channel) / judged);
    return content.channelMap("% of the time with an artefact", percent);
  }
}
