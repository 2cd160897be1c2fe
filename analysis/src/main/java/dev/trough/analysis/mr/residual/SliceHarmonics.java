package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far each multiple of the slice rate stands above the spectrum beside it, in one channel. */
public final class SliceHarmonics {
  private static final double WINDOW_SECONDS = 4;
  private static final double PEAK_SHARE_OF_RATE = 0.06;
  private static final double NEAR_FLANK_SHARE_OF_RATE = 0.15;
  private static final double FAR_FLANK_SHARE_OF_RATE = 0.3;
  private static final int MOST_HARMONICS = 40;
  private static final double LEAST_PROMINENCE = 1.6;
  private static final double CHANCE_DEVIATIONS = 6;

  private final double sliceHz;
  private final int count;
  private final Spectrum spectrum;
  private final double chance;

  /** Measures over {@code spans}, and up to {@code topHz}. */
  public SliceHarmonics(DiskTrace trace, List<Span> spans, double sliceHz, double topHz) {
    this.sliceHz = sliceHz;
    count = (int) Math.clamp(topHz / sliceHz - FAR_FLANK_SHARE_OF_RATE, 0, MOST_HARMONICS);
    int window = trace.samples(WINDOW_SECONDS);
    Welch welch = new Welch(trace.rateHz(), window);
    for (Span span : spans) {
      welch.startStretch();
      Samples.blocks(span).forEach(block -> welch.add(trace.read(block)));
    }
    spectrum = welch.spectrum();
    double windows = 2.0 * Spans.length(spans) / window;
    chance = Math.max(LEAST_PROMINENCE, 1 + CHANCE_DEVIATIONS / Math.sqrt(windows));
  }

  /** The highest density near each harmonic over its background, from the first harmonic up. */
  public List<Double> decibels() {
    return IntStream.rangeClosed(1, count)
        .mapToObj(harmonic -> 10 * Math.log10(prominence(harmonic)))
        .toList();
  }

  double sliceHz() {
    return sliceHz;
  }

  /** Those that stand out by more than chance allows. */
  int[] prominent() {
    return IntStream.rangeClosed(1, count).filter(each -> prominence(each) > chance).toArray();
  }

  /** The median density on both flanks. */
  double background(int harmonic) {
    return Statistics.median(
        DoubleStream.concat(
                within(harmonic - FAR_FLANK_SHARE_OF_RATE, harmonic - NEAR_FLANK_SHARE_OF_RATE),
                within(harmonic + NEAR_FLANK_SHARE_OF_RATE, harmonic + FAR_FLANK_SHARE_OF_RATE))
            .toArray());
  }

  private double prominence(int harmonic) {
    double peak =
        within(harmonic - PEAK_SHARE_OF_RATE, harmonic + PEAK_SHARE_OF_RATE)
            .max()
            .orElse(Double.NaN);
    return background(harmonic) > 0 ? peak / background(harmonic) : Double.NaN;
  }

  private DoubleStream within(double fromHarmonic, double toHarmonic) {
    Band band = new Band(fromHarmonic * sliceHz, toHarmonic * sliceHz);
    return Arrays.stream(spectrum.density(), spectrum.firstBin(band), spectrum.endBin(band));
  }
}
