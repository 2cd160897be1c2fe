package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import dev.trough.core.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * How one channel's spectrum turns after an event.
 *
 * @param rejectedTrials those that overlap a rejected event
 * @param incompleteTrials those that reach into a break, missing values or beyond the recording
 * @param typical of the baseline and the activation, unless lines were fitted to the fractal parts
 * @param controlRotation the rotation that the peaks alone cause; 0 where there is no peak
 */
public record ChannelRotation(
    String label,
    List<Trial> trials,
    int rejectedTrials,
    int incompleteTrials,
    SplitSpectrum baselineSpectrum,
    SplitSpectrum activationSpectrum,
    List<TypicalSpectrum> typical,
    PowerChange powerChange,
    List<Peak> peaks,
    double controlRotation) {
  private static final double HIGHEST_HZ = 1000;
  private static final double STEP_HZ = 0.25;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;
  private static final double KERNEL_REACH = 5;
  private static final int FEWEST_RESPONSE_BINS = 3;

  public ChannelRotation {
    // Stored results of the first release have none.
    typical = Objects.requireNonNullElse(typical, List.of());
  }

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

  /**
   * The mean change of raw power over what was tested of a band, in dB; NaN if that is under 3
   * bins.
   */
  double responseDecibels(Band band) {
    Spectrum bins = baselineSpectrum.rawSpectrum();
    double[] changes =
        powerChange
            .testedBins()
            .filter(bin -> bin >= bins.firstBin(band) && bin < bins.endBin(band))
            .mapToDouble(
                bin -> 10 * Math.log10(activationSpectrum.raw()[bin] / baselineSpectrum.raw()[bin]))
            .toArray();
    return changes.length < FEWEST_RESPONSE_BINS ? Double.NaN : Statistics.mean(changes);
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
