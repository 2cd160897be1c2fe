package dev.trough.analysis.coupling;

import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;

/** One phase band and one amplitude band through time. */
public final class PairSeries {
  /** A window with less of its signal than this has no value. */
  private static final double LEAST_SHARE_PRESENT = 0.4;

  private final UsablePoints timeline;
  private final Phase phase;
  private final int[] bins;
  private final float[] amplitude;

  public PairSeries(UsablePoints timeline, Phase phase, float[] amplitude) {
    this.timeline = timeline;
    this.phase = phase;
    this.amplitude = amplitude;
    bins = phase.bins(Measure.PHASE_BINS);
  }

  /** The mean amplitude in 18 bins from 0 to 2π, in µV. */
  public double[] amplitudeByPhase() {
    return amplitudeByPhase(new Span(0, timeline.points()));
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

  double value(Measure measure, Span window) {
    if (measure == Measure.TORT) {
      return Measure.modulationIndex(amplitudeByPhase(window));
    }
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

  private double[] amplitudeByPhase(Span window) {
    double[] sums = new double[Measure.PHASE_BINS];
    int[] counts = new int[Measure.PHASE_BINS];
    for (int i = window.start(); i < window.end(); i++) {
      sums[bins[i]] += amplitude[i];
      counts[bins[i]]++;
    }
    Arrays.setAll(sums, bin -> sums[bin] / counts[bin]);
    return sums;
  }
}
