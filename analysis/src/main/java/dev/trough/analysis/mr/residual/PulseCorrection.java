package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.internal.mr.RPeakDetector;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Removes the pulse artefact: the mean of the nearest heartbeats, cut at the ECG's R peaks. */
public final class PulseCorrection {
  private static final double LEAD_SECONDS = 0.05;
  private static final double LONGEST_BEAT_SECONDS = 1.6;
  private static final double CHUNK_SECONDS = 30;
  private static final int FEWEST_BEATS = 10;

  /** The mean beat must have this many times the power that EEG alone would leave in it. */
  private static final double LEAST_POWER_OVER_CHANCE = 4;

  private final List<Span> beats = new ArrayList<>();
  private final int longestBeat;
  private final int usualBeat;
  private final int templateBeats;

  /** Finds the beats in an ECG from which the gradient artefact is gone. */
  public PulseCorrection(DiskTrace ecg, int templateBeats) {
    this.templateBeats = templateBeats;
    longestBeat = ecg.samples(LONGEST_BEAT_SECONDS);
    List<Integer> peaks = peaks(ecg);
    int lead = ecg.samples(LEAD_SECONDS);
    for (int beat = 0; beat < peaks.size(); beat++) {
      int start = peaks.get(beat) - lead;
      int end = beat + 1 < peaks.size() ? peaks.get(beat + 1) - lead : ecg.length();
      beats.add(new Span(start, Math.min(end, start + longestBeat)));
    }
    usualBeat = (int) Statistics.median(beats.stream().mapToDouble(Span::length).toArray());
  }

  /** The detector first listens to the start, so that it knows the ECG from the first beat on. */
  private static List<Integer> peaks(DiskTrace ecg) {
    RPeakDetector detector = new RPeakDetector(ecg.rateHz());
    double[] start = ecg.read(0, Math.min(ecg.length(), detector.learningSamples()));
    IntStream.range(0, start.length).forEach(i -> detector.push(start[start.length - 1 - i]));
    List<Integer> peaks = new ArrayList<>();
    for (Span chunk : new Span(0, ecg.length()).split(ecg.samples(CHUNK_SECONDS))) {
      double[] values = ecg.read(chunk);
      for (int i = 0; i < values.length; i++) {
        int peak = chunk.start() + i - detector.delaySamples();
        if (detector.push(values[i]) && peak >= 0) {
          peaks.add(peak);
        }
      }
    }
    return peaks;
  }

  public int beats() {
    return beats.size();
  }

  /**
   * Measures the artefact in {@code trace}, and subtracts it from {@code target}.
   *
   * @return whether there was one; if not, the target is left untouched
   */
  public boolean apply(DiskTrace trace, DiskTrace target) {
    if (beats.size() < FEWEST_BEATS || !isWorthRemoving(trace)) {
      return false;
    }
    int count = Math.min(templateBeats, beats.size());
    BeatSum window = new BeatSum();
    Deque<double[]> members = new ArrayDeque<>();
    int next = 0;
    for (int beat = 0; beat < beats.size(); beat++) {
      for (; next < Math.clamp(beat + count / 2 + 1L, count, beats.size()); next++) {
        members.addLast(cut(trace, beats.get(next)));
        window.add(members.getLast(), 1);
        if (members.size() > count) {
          window.add(members.removeFirst(), -1);
        }
      }
      target.subtract(beats.get(beat).start(), window.mean(beats.get(beat).length(), count));
    }
    return true;
  }

  /** The artefact must be real, and larger than the EEG that a template would take with it. */
  private boolean isWorthRemoving(DiskTrace trace) {
    BeatSum all = new BeatSum();
    double[] powers = new double[beats.size()];
    for (int beat = 0; beat < powers.length; beat++) {
      double[] values = cut(trace, beats.get(beat));
      all.add(values, 1);
      powers[beat] = variance(values);
    }
    double locked = variance(all.mean(usualBeat, beats.size()));
    double rest = Math.max(0, Statistics.mean(powers) - locked);
    return locked > rest * (LEAST_POWER_OVER_CHANCE / beats.size() + 1.0 / templateBeats);
  }

  /** One beat without the line between the local means at its two ends. */
  private double[] cut(DiskTrace trace, Span beat) {
    double[] around = trace.read(beat.start() - usualBeat, beat.length() + 2 * usualBeat);
    double first = Arrays.stream(around, 0, 2 * usualBeat).sum() / (2 * usualBeat);
    double last = Arrays.stream(around, beat.length(), around.length).sum() / (2 * usualBeat);
    double[] values = new double[beat.length()];
    Arrays.setAll(values, i -> around[usualBeat + i] - first - (last - first) * i / values.length);
    return values;
  }

  private static double variance(double[] values) {
    double mean = Statistics.mean(values);
    return ArrayMath.power(values) - mean * mean;
  }

  /** Beats of different lengths, added up. */
  private final class BeatSum {
    private static final int FADING_SHARE = 3;

    private final double[] sums = new double[longestBeat];
    private final int[] counts = new int[longestBeat];

    void add(double[] beat, int sign) {
      for (int i = 0; i < beat.length; i++) {
        sums[i] += sign * beat[i];
        counts[i] += sign;
      }
    }

    /** The late part, which few beats reach, fades out rather than repeat their EEG. */
    double[] mean(int length, int total) {
      double[] mean = new double[length];
      Arrays.setAll(mean, i -> sums[i] / Math.max(counts[i], Math.ceilDiv(total, FADING_SHARE)));
      return mean;
    }
  }
}
