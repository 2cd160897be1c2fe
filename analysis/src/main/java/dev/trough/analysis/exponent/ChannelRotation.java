package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.TTest;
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
    return hz <= IntersectionDensity.HIGHEST_HZ ? hz : Double.NaN;
  }

  /** The paper's estimate, which scatters more: the peak of the trials' own intersections. */
  public double intersectionModeHz() {
    return IntersectionDensity.peakHz(trials.stream().mapToDouble(Trial::intersectionHz).toArray());
  }
}
