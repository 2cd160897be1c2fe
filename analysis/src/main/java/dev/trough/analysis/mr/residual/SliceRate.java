package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds how many slices a scan takes each second, from the comb in its raw spectrum. */
public final class SliceRate {
  private static final double JUDGED_SECONDS = 30;
  private static final double WINDOW_SECONDS = 4;
  private static final int MOST_CHANNELS = 4;
  private static final Band COMB = new Band(10, 400);
  private static final double SHORTEST_SLICE_SECONDS = 0.02;
  private static final double LONGEST_SLICE_SECONDS = 0.25;
  private static final double COARSE_STEP_SECONDS = 2e-4;
  private static final int FINE_STEPS = 50;
  private static final double LEAST_REPEATING_SHARE = 0.3;
  private static final double NEARLY_BEST = 0.85;

  private final double binHz;
  private final int firstBin;
  private final double[] amplitudes;

  private SliceRate(List<DiskTrace> raw, Span scan) {
    DiskTrace first = raw.getFirst();
    Span judged = scan.middle(first.samples(JUDGED_SECONDS));
    int window = Math.min(first.samples(WINDOW_SECONDS), judged.length());
    double[] density = new double[window / 2 + 1];
    raw.stream()
        .limit(MOST_CHANNELS)
        .map(trace -> Welch.of(trace.read(judged), trace.rateHz(), window))
        .forEach(spectrum -> ArrayMath.addScaled(density, 1, spectrum.density()));
    Spectrum sum = new Spectrum(first.rateHz() / window, density);
    binHz = sum.binHz();
    firstBin = sum.firstBin(COMB);
    amplitudes = Arrays.stream(density, firstBin, sum.endBin(COMB)).map(Math::sqrt).toArray();
  }

  /** From 4 to 50 Hz; empty if the artefact does not repeat that fast. */
  public static OptionalDouble findHz(List<DiskTrace> raw, Span scan) {
    return new SliceRate(raw, scan).find();
  }

  /** The shortest lag that repeats about as well as the best. */
  private OptionalDouble find() {
    double[] lags =
        DoubleStream.iterate(
                SHORTEST_SLICE_SECONDS,
                lag -> lag <= LONGEST_SLICE_SECONDS,
                lag -> lag + COARSE_STEP_SECONDS)
            .toArray();
    double[] repeats = Arrays.stream(lags).map(this::repeats).toArray();
    double best = Arrays.stream(repeats).max().orElseThrow();
    if (!(best > LEAST_REPEATING_SHARE * repeats(0))) {
      return OptionalDouble.empty();
    }
    int step = 0;
    while (repeats[step] < NEARLY_BEST * best
        || (step + 1 < lags.length && repeats[step + 1] > repeats[step])) {
      step++;
    }
    double coarse = lags[step];
    double[] fine =
        IntStream.rangeClosed(-FINE_STEPS, FINE_STEPS)
            .mapToDouble(i -> coarse + i * COARSE_STEP_SECONDS / FINE_STEPS)
            .toArray();
    return OptionalDouble.of(
        1 / fine[Statistics.indexOfLargest(Arrays.stream(fine).map(this::repeats).toArray())]);
  }

  /** An autocorrelation of amplitudes, not powers, so that no one harmonic decides. */
  private double repeats(double lagSeconds) {
    double sum = 0;
    for (int i = 0; i < amplitudes.length; i++) {
      sum += amplitudes[i] * Math.cos(2 * Math.PI * (firstBin + i) * binHz * lagSeconds);
    }
    return sum;
  }
}
