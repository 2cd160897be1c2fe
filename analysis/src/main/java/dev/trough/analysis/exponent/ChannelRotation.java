package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import java.util.Arrays;
import java.util.List;

/**
 * How one channel's spectrum turns after an event.
 *
 * @param rejectedTrials those that overlap a rejected event
 * @param incompleteTrials those that reach into a break, missing values or beyond the recording
 * @param controlRotation the rotation that the peaks alone cause; 0 where there is no peak
 */
public record ChannelRotation(
    String label,
    List<Trial> trials,
    int rejectedTrials,
    int incompleteTrials,
    SplitSpectrum baselineSpectrum,
    SplitSpectrum activationSpectrum,
    PowerChange powerChange,
    List<Peak> peaks,
    double controlRotation) {
  private static final double HIGHEST_HZ = 1000;
  private static final double STEP_HZ = 0.25;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;
  private static final double KERNEL_REACH = 5;

  /** The two fits of one trial. */
  public record Trial(double onsetSeconds, PowerLaw baseline, PowerLaw activation) {
    public double rotation() {
      return baseline.exponent() - activation.exponent();
    }

    public double intersectionHz() {
      return baseline.intersectionHz(activation);
    }
  }

  /** The trial means of both fits. */
  public Trial meanTrial() {
    return new Trial(
        Double.NaN,
        PowerLaw.mean(trials.stream().map(Trial::baseline).toList()),
        PowerLaw.mean(trials.stream().map(Trial::activation).toList()));
  }

  /** Its mean difference is the rotation. */
  public TTest test() {
    return TTest.againstZero(trials.stream().mapToDouble(Trial::rotation).toArray());
  }

  /** Where the two trial-mean lines cross; NaN beyond 1000 Hz. */
  public double intersectionHz() {
    double hz = meanTrial().intersectionHz();
    return hz <= HIGHEST_HZ ? hz : Double.NaN;
  }

  /** The paper's estimate, which scatters more: the peak of the trials' own intersections. */
  public double intersectionModeHz() {
    return densityPeakHz(trials.stream().mapToDouble(Trial::intersectionHz).toArray());
  }

  /** The peak of a normal kernel density from 0 to 1000 Hz; NaN with under two values there. */
  private static double densityPeakHz(double[] intersectionsHz) {
    double[] values = Arrays.stream(intersectionsHz).filter(hz -> hz <= HIGHEST_HZ).toArray();
    if (values.length < 2) {
      return Double.NaN;
    }
    double bandwidthHz = Math.max(STEP_HZ, bandwidth(values));
    double[] density = new double[(int) (HIGHEST_HZ / STEP_HZ) + 1];
    for (double hz : values) {
      int first = (int) Math.max(0, (hz - KERNEL_REACH * bandwidthHz) / STEP_HZ);
      int end = (int) Math.min(density.length, (hz + KERNEL_REACH * bandwidthHz) / STEP_HZ);
      for (int step = first; step < end; step++) {
        double distance = (step * STEP_HZ - hz) / bandwidthHz;
        density[step] += Math.exp(-distance * distance / 2);
      }
    }
    return Statistics.indexOfLargest(density) * STEP_HZ;
  }

  /** Silverman's rule, on a spread that outliers do not move. */
  private static double bandwidth(double[] values) {
    double median = Statistics.median(values);
    double[] deviations = Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
    double spread = Statistics.median(deviations) / NORMAL_MEDIAN_DEVIATION;
    return spread * Math.pow(4 / (3.0 * values.length), 0.2);
  }
}
