package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.study.Traces.Trough;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One channel's spike windows, and how they agree with the peaks of its MSS.
 *
 * @param seconds the time that was searched
 * @param withPeak how many windows hold a sample above the peak threshold
 * @param peaksInside how many peaks have their top in a window
 * @param peakThreshold in µV²
 */
record SpikeWindows(
    List<Window> windows,
    double seconds,
    int withPeak,
    int peaks,
    int peaksInside,
    double peakThreshold) {
  private static final double SECONDS_PER_MINUTE = 60;

  /** In seconds, with the z-score of its gamma power. */
  record Window(double onset, double duration, double z) {}

  static SpikeWindows of(
      List<Trough> troughs, double[] mss, double rateHz, StudySettings settings) {
    double[] powers = troughs.stream().mapToDouble(Trough::meanGammaPower).toArray();
    double meanPower = Statistics.mean(powers);
    double powerSpread = Statistics.standardDeviation(powers);
    double[] measured = Statistics.finite(mss);
    double threshold =
        Statistics.mean(measured) + settings.peakZ() * Statistics.standardDeviation(measured);
    List<Window> windows = new ArrayList<>();
    BitSet inside = new BitSet();
    int withPeak = 0;
    for (Trough trough : troughs) {
      double score = (trough.meanGammaPower() - meanPower) / powerSpread;
      Span span = trough.span();
      if (score > settings.windowZ()) {
        windows.add(new Window(span.start() / rateHz, span.length() / rateHz, score));
        inside.set(span.start(), span.end());
        withPeak += mss[highest(mss, span)] > threshold ? 1 : 0;
      }
    }
    List<Span> peaks = new Span(0, mss.length).runs(i -> mss[i] > threshold);
    int topsInside = (int) peaks.stream().filter(peak -> inside.get(highest(mss, peak))).count();
    return new SpikeWindows(
        windows, measured.length / rateHz, withPeak, peaks.size(), topsInside, threshold);
  }

  private static int highest(double[] values, Span span) {
    int top = span.start();
    for (int i = top; i < span.end(); i++) {
      top = values[i] > values[top] ? i : top;
    }
    return top;
  }

  static double perMinute(int count, double seconds) {
    return SECONDS_PER_MINUTE * count / seconds;
  }

  int count() {
    return windows.size();
  }

  double secondsInside() {
    return windows.stream().mapToDouble(Window::duration).sum();
  }
}
