package dev.trough.core.internal.mr;

/**
 * Decides, frame by frame, whether subtracting helps. When a scan stops, the template would
 * otherwise write the artefact into clean EEG. The gate sums the evidence against its choice, and
 * closes once that amounts to 4 ms of the usual artefact; it opens again far sooner.
 */
final class ArtefactGate {
  private static final double BENEFIT_OF_DOUBT = 1.5;
  private static final double SECONDS_TO_CLOSE = 0.004;
  private static final double SECONDS_TO_OPEN = 0.00002;

  /** So that no single spike can close it. */
  private static final int FEWEST_FRAMES_TO_CLOSE = 8;

  private static final double USUAL_SECONDS = 4;

  private final double rateHz;
  private final double usualSamples;
  private boolean open;
  private double evidence;
  private double usualEnergy;
  private long samples;

  ArtefactGate(double rateHz) {
    this.rateHz = rateHz;
    usualSamples = USUAL_SECONDS * rateHz;
  }

  /** Takes the roughness of the input and of the residual, and returns whether to subtract. */
  boolean push(double inputEnergy, double residualEnergy) {
    samples++;
    double rate = samples < usualSamples ? 1.0 / samples : 1 / usualSamples;
    usualEnergy += rate * (inputEnergy + residualEnergy - usualEnergy);
    double limit = usualEnergy * rateHz * (open ? SECONDS_TO_CLOSE : SECONDS_TO_OPEN);
    evidence +=
        open
            ? Math.min(
                residualEnergy - BENEFIT_OF_DOUBT * inputEnergy, limit / FEWEST_FRAMES_TO_CLOSE)
            : inputEnergy - BENEFIT_OF_DOUBT * residualEnergy;
    if (evidence < 0) {
      evidence = 0;
    } else if (evidence > limit) {
      open = !open;
      evidence = 0;
    }
    return open;
  }

  /** A template has just been found to fit. */
  void reset() {
    open = true;
    evidence = 0;
    usualEnergy = 0;
    samples = 0;
  }
}
