package dev.trough.bridge.internal.process;

import dev.trough.bridge.internal.ring.MarkerRouter;
import dev.trough.bridge.internal.trigger.Electrodes;
import dev.trough.bridge.internal.trigger.Veto;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.Frame;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the raw electrodes, marks each change, and blanks those that the operator has marked bad.
 */
public final class ElectrodeMarks {
  private static final long GOOD = -1;
  private static final int MOST_NAMED = 8;

  /** Any further ones are in the markers only. */
  private static final int MOST_VERDICTS = 4096;

  /**
   * An electrode's faults over a run.
   *
   * @param fault the latest one
   * @param seconds of all of them
   * @param mixed whether they were of several kinds
   */
  public record Faults(String fault, double seconds, boolean mixed) {
    private String describe(String label) {
      String time = String.format(Locale.ROOT, " for %.1f s", seconds);
      return mixed ? label + " bad" + time + " (last " + fault + ")" : label + " " + fault + time;
    }
  }

  /** The operator marked a channel bad, or good again, at this time on the run's timeline. */
  public record Verdict(String label, boolean bad, double seconds) {}

  private final SignalInfo raw;
  private final Electrodes electrodes;
  private final MarkerRouter markers;
  private final AtomicLong faultCount;
  private final String[] goodAgain;
  private final @Nullable Veto[] marked;
  private final @Nullable Veto[] latestFault;
  private final boolean[] hadMixedFaults;
  private final long[] badSince;
  private final long[] badSamples;
  private final boolean[] blanked;
  private final long[] verdictSamples = new long[MOST_VERDICTS];
  private final int[] verdictChannels = new int[MOST_VERDICTS];
  private final boolean[] verdictIsBad = new boolean[MOST_VERDICTS];
  private final AtomicInteger verdicts = new AtomicInteger();
  private boolean anyBlanked;
  private long samples;

  public ElectrodeMarks(
      SignalInfo raw, Electrodes electrodes, MarkerRouter markers, AtomicLong faultCount) {
    this.raw = raw;
    this.electrodes = electrodes;
    this.markers = markers;
    this.faultCount = faultCount;
    goodAgain = raw.labels().stream().map(label -> label + " is good").toArray(String[]::new);
    marked = new Veto[goodAgain.length];
    latestFault = new Veto[goodAgain.length];
    hadMixedFaults = new boolean[goodAgain.length];
    badSince = new long[goodAgain.length];
    Arrays.fill(badSince, GOOD);
    badSamples = new long[goodAgain.length];
    blanked = new boolean[goodAgain.length];
  }

  /** Takes a raw frame that has been recorded, and so may be changed. */
  void push(Frame frame) {
    boolean changed = electrodes.push(samples, frame);
    if (changed || anyBlanked || electrodes.isAnyMarkedBad()) {
      anyBlanked = false;
      for (int channel = 0; channel < marked.length; channel++) {
        follow(channel);
        if (blanked[channel]) {
          anyBlanked = true;
          frame.set(channel, Float.NaN);
        }
      }
    }
    samples++;
  }

  /** Ends the stretches that are still bad. */
  void end() {
    for (int channel = 0; channel < marked.length; channel++) {
      endStretch(channel, samples);
    }
  }

  /** By label, for those that had any. */
  public Map<String, Faults> faults() {
    Map<String, Faults> faults = new LinkedHashMap<>();
    for (int channel = 0; channel < marked.length; channel++) {
      Veto fault = latestFault[channel];
      long since = badSince[channel];
      if (fault != null) {
        String label = raw.labels().get(channel);
        long total = badSamples[channel] + (since == GOOD ? 0 : samples - since);
        double seconds = (double) total / raw.rateHz();
        faults.put(
            label, new Faults(Electrodes.faultIn(fault, label), seconds, hadMixedFaults[channel]));
      }
    }
    return faults;
  }

  /** In order of time. */
  public List<Verdict> verdicts() {
    return IntStream.range(0, verdicts.get())
        .mapToObj(
            index ->
                new Verdict(
                    raw.labels().get(verdictChannels[index]),
                    verdictIsBad[index],
                    (double) verdictSamples[index] / raw.rateHz()))
        .toList();
  }

  /** One line that names the first few. */
  public static String describe(Map<String, Faults> faults) {
    String named =
        faults.entrySet().stream()
            .limit(MOST_NAMED)
            .map(each -> each.getValue().describe(each.getKey()))
            .collect(Collectors.joining(", "));
    return "bad electrodes: "
        + named
        + (faults.size() > MOST_NAMED ? " and " + (faults.size() - MOST_NAMED) + " more" : "");
  }

  @SuppressWarnings("ReferenceEquality") // Each veto is made once.
  private void follow(int channel) {
    Veto now = electrodes.veto(channel);
    if (now == marked[channel]) {
      return;
    }
    boolean byOperator = electrodes.isMarkedBad(channel);
    long noticedAfter =
        byOperator || blanked[channel] ? 0 : electrodes.onsetSamplesAgo(channel) - 1;
    long sample = Math.max(Math.max(0, badSince[channel]), samples - noticedAfter);
    endStretch(channel, sample);
    markers.markRaw(
        sample,
        1,
        RunMarkers.ELECTRODE_TYPE,
        now == null ? goodAgain[channel] : now.words(),
        channel);
    int verdict = verdicts.get();
    if (byOperator != blanked[channel] && verdict < MOST_VERDICTS) {
      verdictSamples[verdict] = sample;
      verdictChannels[verdict] = channel;
      verdictIsBad[verdict] = byOperator;
      verdicts.incrementAndGet();
    }
    marked[channel] = now;
    blanked[channel] = byOperator;
    if (now != null) {
      hadMixedFaults[channel] |= latestFault[channel] != null && latestFault[channel] != now;
      latestFault[channel] = now;
      badSince[channel] = sample;
      faultCount.addAndGet(byOperator ? 0 : 1);
    }
  }

  /**
   * What the operator marked is stored as other programs expect it. The rest shows in the values.
   */
  private void endStretch(int channel, long end) {
    long since = badSince[channel];
    Veto fault = marked[channel];
    if (since != GOOD && fault != null) {
      badSamples[channel] += end - since;
      badSince[channel] = GOOD;
      if (blanked[channel] && end > since) {
        markers.markRaw(since, end - since, BadIntervals.MARKER_TYPE, fault.words(), channel);
      }
    }
  }
}
