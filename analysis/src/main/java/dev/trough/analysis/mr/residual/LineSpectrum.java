package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The lines that stand out of the channels' mean spectrum in a band, beyond what chance allows. */
final class LineSpectrum {
  static final double SHORTEST_SECONDS = 4;

  private static final double WINDOW_SECONDS = 16;
  private static final int WINDOWS_PER_READ = 4;
  private static final int MOST_READS = 6;
  private static final double BACKGROUND_HALF_WIDTH_HZ = 3;
  private static final double BACKGROUND_QUANTILE = 0.4;
  private static final double LEAST_PROMINENCE = 3;
  private static final double CHANCE_DEVIATIONS = 12;

  private final double binHz;
  private final int firstBin;
  private final double[] relative;
  private final int margin;
  private final double leastProminence;

  LineSpectrum(List<DiskTrace> traces, Span span, Band band) {
    DiskTrace first = traces.getFirst();
    int window =
        Math.min(Integer.highestOneBit(span.length()), fastWindow(first.samples(WINDOW_SECONDS)));
    List<Span> all = span.split(2 * WINDOWS_PER_READ * window);
    List<Span> reads = new ArrayList<>();
    for (int i = 0; i < all.size(); i += Math.ceilDiv(all.size(), MOST_READS)) {
      reads.add(all.get(i));
    }
    binHz = first.rateHz() / window;
    margin = (int) (BACKGROUND_HALF_WIDTH_HZ / binHz);
    firstBin = Math.max(0, (int) (band.lowHz() / binHz) - margin);
    int endBin = Math.min(window / 2, (int) Math.ceil(band.highHz() / binHz) + margin + 1);
    relative = new double[Math.max(0, endBin - firstBin)];
    traces.parallelStream()
        .map(trace -> density(trace, reads, window))
        .forEachOrdered(this::addRelative);
    int windows = reads.stream().mapToInt(read -> 2 * read.length() / window - 1).sum();
    leastProminence = Math.max(LEAST_PROMINENCE, 1 + CHANCE_DEVIATIONS / Math.sqrt(windows));
  }

  private static int fastWindow(int samples) {
    return Integer.highestOneBit(samples + samples / 2);
  }

  private double[] density(DiskTrace trace, List<Span> reads, int window) {
    double[] sum = new double[relative.length];
    for (Span read : reads) {
      Spectrum spectrum = Welch.of(trace.read(read), trace.rateHz(), window);
      ArrayMath.addScaled(
          sum, 1, Arrays.copyOfRange(spectrum.density(), firstBin, firstBin + sum.length));
    }
    return sum;
  }

  /** Each channel counts relative to its own background, so that a noisy one hides nothing. */
  private void addRelative(double[] density) {
    double background = Statistics.median(density);
    if (background > 0) {
      ArrayMath.addScaled(relative, 1 / background, density);
    }
  }

  /** The lines' frequencies, between bins, in rising order. */
  List<Double> linesHz() {
    List<Double> lines = new ArrayList<>();
    for (int bin = Math.max(1, margin); bin < relative.length - Math.max(1, margin); bin++) {
      if (relative[bin] > relative[bin - 1]
          && relative[bin] >= relative[bin + 1]
          && relative[bin] > leastProminence * background(bin)) {
        lines.add((firstBin + bin + offsetOfPeak(bin)) * binHz);
      }
    }
    return lines;
  }

  private double background(int bin) {
    return Statistics.quantile(
        Arrays.copyOfRange(relative, bin - margin, bin + margin + 1), BACKGROUND_QUANTILE);
  }

  /** Exact for one tone under a Hann window. */
  private double offsetOfPeak(int bin) {
    double before = Math.sqrt(relative[bin - 1]);
    double after = Math.sqrt(relative[bin + 1]);
    return 2 * (after - before) / (before + 2 * Math.sqrt(relative[bin]) + after);
  }
}
