package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.filter.FirDesign;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Power spectral densities, averaged over the sites. They are NaN if no Welch window fits.
 *
 * @param mss in µV⁴/Hz, as is the surrogate
 * @param bands of each rectified band, in µV²/Hz
 */
record Spectra(double[] hz, double[] mss, double[] surrogate, List<Curve> bands) {
  private static final double HIGHEST_HZ = 20;
  private static final Band THETA = new Band(4, 8);
  private static final Band ALPHA = new Band(8, 12);
  private static final Band BETA = new Band(12, 30);

  /** How far the surrogate's phase is moved against the power, as shares of each stretch. */
  private static final double[] SHIFTS = {0.29, 0.47, 0.71};

  record Curve(String name, double[] density) {}

  static Spectra of(Traces traces, PipelineSettings pipeline, double welchSeconds) {
    Estimator estimator = new Estimator(traces, welchSeconds);
    List<double[]> surrogates = new ArrayList<>();
    for (double shift : SHIFTS) {
      surrogates.add(estimator.density((site, span) -> surrogate(site, span, shift)));
    }
    List<Curve> bands =
        List.of(
            estimator.rectified("delta", pipeline.delta()),
            estimator.rectified("theta", THETA),
            estimator.rectified("alpha", ALPHA),
            estimator.rectified("beta", BETA),
            estimator.rectified("gamma", pipeline.gamma()));
    return new Spectra(
        IntStream.rangeClosed(1, estimator.bins()).mapToDouble(bin -> bin / welchSeconds).toArray(),
        estimator.density((site, span) -> Traces.cut(site.mss(), span)),
        Curves.mean(surrogates),
        bands);
  }

  /** The MSS with the same power and the same weights, but no relation in time between them. */
  private static double[] surrogate(Traces.Site site, Span span, double shift) {
    double[] mss = Traces.cut(site.mss(), span);
    double[] power = Traces.cut(site.gammaPower(), span);
    double[] shifted = new double[mss.length];
    int lag = (int) (shift * mss.length);
    for (int i = 0; i < shifted.length; i++) {
      int other = (i + lag) % shifted.length;
      shifted[i] = power[i] * mss[other] / power[other];
    }
    return shifted;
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

    double[] density(BiFunction<Traces.Site, Span, double[]> signal) {
      int windowSamples = (int) Math.round(welchSeconds * traces.rateHz());
      List<double[]> perSite = new ArrayList<>();
      for (Traces.Site site : traces.sites()) {
        List<double[]> pieces =
            traces.stretches().stream().map(span -> signal.apply(site, span)).toList();
        double[] all = Welch.of(pieces, traces.rateHz(), windowSamples).density();
        double[] kept = new double[bins()];
        Arrays.setAll(kept, bin -> bin + 1 < all.length ? all[bin + 1] : Double.NaN);
        perSite.add(kept);
      }
      return Curves.mean(perSite);
    }

    Curve rectified(String name, Band band) {
      if (band.highHz() >= traces.rateHz() / 2) {
        return new Curve(name, ArrayMath.filled(bins(), Double.NaN));
      }
      double[] taps = FirDesign.bandPass(traces.rateHz(), band);
      return new Curve(name, density((site, span) -> rectify(site, span, taps)));
    }

    /** Filters the whole segment, so that the filter has settled within the trimmed stretch. */
    private double[] rectify(Traces.Site site, Span stretch, double[] taps) {
      Span segment = traces.segmentAt(stretch.start());
      double[] filtered = Filtering.zeroPhase(Traces.cut(site.eeg(), segment), taps);
      double[] rectified = new double[stretch.length()];
      for (int i = 0; i < rectified.length; i++) {
        int sample = stretch.start() + i;
        boolean measured = !Float.isNaN(site.mss()[sample]);
        rectified[i] = measured ? Math.abs(filtered[sample - segment.start()]) : Double.NaN;
      }
      return rectified;
    }
  }
}
