package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.internal.spectral.LowPassEdge;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/** How far up a recording holds signal. Above its low-pass, rounding alone can look like lines. */
public final class HeldBand {
  private static final double JUDGED_SECONDS = 60;
  private static final double HIGHEST_SHARE_OF_RATE = 0.45;
  private static final double NOISE_DECIBELS = 0.5;
  private static final double LOST_DECIBELS = 15;
  private static final int MOST_CHANNELS = 8;

  private HeldBand() {}

  /** By the median channel in the middle of a span; half the rate if no low-pass shows. */
  public static double topHz(List<DiskTrace> traces, Span span) {
    double rateHz = traces.getFirst().rateHz();
    Span judged = span.middle(traces.getFirst().samples(JUDGED_SECONDS));
    List<Spectrum> spectra =
        traces.stream()
            .limit(MOST_CHANNELS)
            .map(trace -> Welch.of(trace.read(judged), rateHz, trace.samples(1)))
            .toList();
    double[] hz = new double[(int) (HIGHEST_SHARE_OF_RATE * rateHz)];
    double[] decibels = new double[hz.length];
    for (int i = 0; i < hz.length; i++) {
      int bin = i + 1;
      hz[i] = bin * spectra.getFirst().binHz();
      double[] densities = spectra.stream().mapToDouble(each -> each.density()[bin]).toArray();
      decibels[i] = 10 * Math.log10(Statistics.median(densities) + Double.MIN_NORMAL);
    }
    int corner = Arrays.binarySearch(hz, new LowPassEdge(hz).find(decibels, NOISE_DECIBELS));
    if (corner < 0) {
      return rateHz / 2;
    }
    int top = hz.length - 1;
    while (top > corner && decibels[top] < decibels[corner] - LOST_DECIBELS) {
      top--;
    }
    return hz[top];
  }
}
