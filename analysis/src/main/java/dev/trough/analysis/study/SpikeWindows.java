package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.numeric.Samples;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
      Troughs troughs, Samples mss, Moments level, Traces traces, StudySettings settings) {
    double rateHz = traces.rateHz();
    Moments power = new Moments();
    IntStream.range(0, troughs.count()).mapToDouble(troughs::meanGammaPower).forEach(power::add);
    List<Window> windows = new ArrayList<>();
    List<Span> spans = new ArrayList<>();
    for (int trough = 0; trough < troughs.count(); trough++) {
      double score = (troughs.meanGammaPower(trough) - power.mean()) / power.standardDeviation();
      if (score > settings.windowZ()) {
        Span span = troughs.span(trough);
        windows.add(new Window(span.start() / rateHz, span.length() / rateHz, score));
        spans.add(span);
      }
    }
    double threshold = level.mean() + settings.peakZ() * level.standardDeviation();
    Agreement found = Agreement.of(spans, mss, threshold, traces.stretches());
    return new SpikeWindows(
        windows,
        level.count() / rateHz,
        found.withPeak(),
        found.peaks(),
        found.peaksInside(),
        threshold);
  }

  static double perMinute(int count, double seconds) {
    return SECONDS_PER_MINUTE * count / seconds;
  }

  int count() {
    return windows.size();
  }

  Agreement agreement() {
    return new Agreement(count(), withPeak, peaks, peaksInside);
  }
}
