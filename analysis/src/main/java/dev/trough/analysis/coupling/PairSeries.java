package dev.trough.analysis.coupling;

import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;

/** One phase band and one amplitude band through time. */
public final class PairSeries {
  /** A window with less of its signal than this has no value. */
  private static final double LEAST_SHARE_PRESENT = 0.4;

  private final UsablePoints timeline;
  private final int firstPoint;
  private final Phase phase;
  private final int[] bins;
  private final float[] amplitude;

  public PairSeries(UsablePoints timeline, Phase phase, float[] amplitude) {
    this(timeline, 0, phase, amplitude);
  }

  /** For bands that are known from {@code firstPoint} on only. */
  PairSeries(UsablePoints timeline, int firstPoint, Phase phase, float[] amplitude) {
    this.timeline = timeline;
    this.firstPoint = firstPoint;
    this.phase = phase;
    this.amplitude = amplitude;
    bins = phase.bins(Measure.PHASE_BINS);
  }

  /** The measure in a window centred on each of the given times. */
  public double[] course(Measure measure, double[] centreSeconds, double windowSeconds) {
    double leastPoints = LEAST_SHARE_PRESENT * windowSeconds * timeline.pointsPerSecond();
    return Arrays.stream(centreSeconds)
        .mapToObj(
            centre -> timeline.between(centre - windowSeconds / 2, centre + windowSeconds / 2))
        .mapToDouble(window -> window.length() < leastPoints ? Double.NaN : value(measure, window))
        .toArray();
  }

  double value(Measure measure, Span points) {
    if (measure == Measure.TORT) {
      PhaseBins byPhase = new PhaseBins();
      addTo(byPhase, points);
      return Measure.modulationIndex(byPhase.means());
    }
    Span window = new Span(points.start() - firstPoint, points.end() - firstPoint);
    double along = 0;
    double across = 0;
    double power = 0;
    for (int i = window.start(); i < window.end(); i++) {
      along += amplitude[i] * phase.cosine()[i];
      across += amplitude[i] * phase.sine()[i];
      power += amplitude[i] * amplitude[i];
    }
    double canolty = Math.hypot(along, across) / window.length();
    return measure == Measure.CANOLTY ? canolty : canolty / Math.sqrt(power / window.length());
  }

  void addTo(PhaseBins byPhase, Span points) {
    for (int i = points.start() - firstPoint; i < points.end() - firstPoint; i++) {
      byPhase.sums[bins[i]] += amplitude[i];
      byPhase.counts[bins[i]]++;
    }
  }

  /** The amplitude in 18 bins of phase from 0 to 2π. */
  static final class PhaseBins {
    private final double[] sums = new double[Measure.PHASE_BINS];
    private final int[] counts = new int[Measure.PHASE_BINS];

    /** In µV. */
    double[] means() {
      double[] means = new double[sums.length];
      Arrays.setAll(means, bin -> sums[bin] / counts[bin]);
      return means;
    }
  }
}
