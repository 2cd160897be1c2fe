package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.FilteredSamples;
import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.filter.FirDesign;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Power spectral densities, averaged over the sites. They are NaN if no Welch window fits.
 *
 * @param mss in µV⁴/Hz, as are the surrogate and gamma power alone
 * @param bands of each rectified band, in µV²/Hz
 */
record Spectra(
    double[] hz, double[] mss, double[] surrogate, double[] gammaPower, List<Curve> bands) {
  /** Frequencies below the first of the Welch windows come from windows of this length. */
  private static final double LONG_WINDOW_SECONDS = 10;

  /** The long windows are made of means over a tenth of a second. */
  private static final int LONG_WINDOW_POINTS = 100;

  /**
   * Removing a Hann window's mean takes a sixth from its first bin, which would make a peak of the
   * second.
   */
  private static final double FIRST_BIN_GAIN = 5 / 6.0;

  private static final double HIGHEST_HZ = 20;
  private static final Band THETA = new Band(4, 8);
  private static final Band ALPHA = new Band(8, 12);
  private static final Band BETA = new Band(12, 30);

  Spectra {
    // Stored results of the first release have none.
    gammaPower = Objects.requireNonNullElse(gammaPower, ArrayMath.filled(hz.length, Double.NaN));
  }

  record Curve(String name, double[] density) {}

  static Spectra of(Traces traces, PipelineSettings pipeline, double welchSeconds) {
    Estimator estimator = new Estimator(traces, welchSeconds);
    List<Curve> bands =
        List.of(
            estimator.rectified("delta", pipeline.delta()),
            estimator.rectified("theta", THETA),
            estimator.rectified("alpha", ALPHA),
            estimator.rectified("beta", BETA),
            estimator.rectified("gamma", pipeline.gamma()));
    return new Spectra(
        DoubleStream.concat(
                IntStream.rangeClosed(1, estimator.slowBins())
                    .mapToDouble(bin -> bin / LONG_WINDOW_SECONDS),
                IntStream.rangeClosed(1, estimator.bins()).mapToDouble(bin -> bin / welchSeconds))
            .toArray(),
        estimator.density(site -> List.of(site.derived().mss())),
        estimator.density(site -> Surrogate.allOf(site.derived(), traces.stretches())),
        estimator.density(site -> List.of(site.derived().gammaPower())),
        bands);
  }

  /** The MSS's power in a band over the surrogate's, in dB. */
  double excessDecibels(Band band) {
    return 10 * Math.log10(meanIn(mss, band) / meanIn(surrogate, band));
  }

  private double meanIn(double[] density, Band band) {
    return Statistics.mean(
        IntStream.range(0, hz.length)
            .filter(bin -> hz[bin] >= band.lowHz() && hz[bin] <= band.highHz())
            .mapToDouble(bin -> density[bin])
            .toArray());
  }

  boolean exist() {
    return Arrays.stream(mss).anyMatch(Double::isFinite);
  }

  private record Estimator(Traces traces, double welchSeconds) {
    int bins() {
      return (int) (HIGHEST_HZ * welchSeconds);
    }

    int slowBins() {
      return (int) Math.ceil(LONG_WINDOW_SECONDS / welchSeconds) - 1;
    }

    /** The mean over the sites, each of which gives one signal or several. */
    double[] density(Function<Traces.Site, List<? extends Samples>> signals) {
      return Curves.mean(
          traces.sites().parallelStream()
              .flatMap(site -> signals.apply(site).stream())
              .map(this::densityOf)
              .toList());
    }

    private double[] densityOf(Samples signal) {
      Welch welch = new Welch(traces.rateHz(), (int) Math.round(welchSeconds * traces.rateHz()));
      int pooled =
          (int) Math.max(1, Math.round(LONG_WINDOW_SECONDS * traces.rateHz() / LONG_WINDOW_POINTS));
      double slowRateHz = traces.rateHz() / pooled;
      Welch slow = new Welch(slowRateHz, (int) Math.round(LONG_WINDOW_SECONDS * slowRateHz));
      for (Span stretch : traces.stretches()) {
        welch.startStretch();
        slow.startStretch();
        int block = pooled * LONG_WINDOW_POINTS;
        for (int from = stretch.start(); from < stretch.end(); from += block) {
          double[] values = signal.read(stretch.common(new Span(from, from + block)));
          welch.add(values);
          slow.add(means(values, pooled));
        }
      }
      return DoubleStream.concat(firstBins(slow, slowBins()), firstBins(welch, bins())).toArray();
    }

    private static double[] means(double[] values, int pooled) {
      double[] means = new double[values.length / pooled];
      Arrays.setAll(
          means, i -> Statistics.mean(Arrays.copyOfRange(values, i * pooled, (i + 1) * pooled)));
      return means;
    }

    private static DoubleStream firstBins(Welch welch, int bins) {
      double[] all = welch.spectrum().density();
      all[1] /= FIRST_BIN_GAIN;
      return IntStream.rangeClosed(1, bins)
          .mapToDouble(bin -> bin < all.length ? all[bin] : Double.NaN);
    }

    Curve rectified(String name, Band band) {
      if (band.highHz() >= traces.rateHz() / 2) {
        return new Curve(name, ArrayMath.filled(slowBins() + bins(), Double.NaN));
      }
      double[] taps = FirDesign.bandPass(traces.rateHz(), band);
      return new Curve(name, density(site -> List.of(rectify(site, taps))));
    }

    /** Filters the whole segment, so that the filter has settled within the trimmed stretch. */
    private Samples rectify(Traces.Site site, double[] taps) {
      Samples filtered = new FilteredSamples(site.eeg(), traces.segments(), taps);
      return span -> {
        double[] values = filtered.read(span);
        double[] mss = site.derived().mss().read(span);
        for (int i = 0; i < values.length; i++) {
          values[i] = Double.isNaN(mss[i]) ? Double.NaN : Math.abs(values[i]);
        }
        return values;
      };
    }
  }
}
