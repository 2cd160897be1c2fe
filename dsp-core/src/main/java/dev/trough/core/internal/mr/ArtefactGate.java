package dev.trough.core.internal.mr;

/**
 * Decides, block by block, whether subtracting helps. When a scan stops, the template would
 * otherwise write the artefact into clean EEG. The gate sums the evidence against its choice, and
 * closes once that amounts to 3 ms of the usual artefact; it opens again far sooner.
 */
final class ArtefactGate {
  private static final double BENEFIT_OF_DOUBT = 1.5;
  private static final double SECONDS_TO_CLOSE = 0.003;
  private static final double SECONDS_TO_OPEN = 0.0001;

  /** So that no single spike can close it. */
  private static final int FEWEST_BLOCKS_TO_CLOSE = 2;

  private static final double USUAL_SECONDS = 4;

  private final double blocksPerSecond;
  private final double usualBlocks;
  private boolean open;
  private double evidence;
  private double usualEnergy;
  private long blocks;

  ArtefactGate(double blocksPerSecond) {
    this.blocksPerSecond = blocksPerSecond;
    usualBlocks = USUAL_SECONDS * blocksPerSecond;
  }

  /** Takes the step energies of the input and of the residual, and returns whether to subtract. */
  boolean push(double inputEnergy, double residualEnergy) {
    blocks++;
    double rate = blocks < usualBlocks ? 1.0 / blocks : 1 / usualBlocks;
    usualEnergy += rate * (inputEnergy + residualEnergy - usualEnergy);
    double limit = usualEnergy * blocksPerSecond * (open ? SECONDS_TO_CLOSE : SECONDS_TO_OPEN);
    evidence +=
        open
            ? Math.min(
                residualEnergy - BENEFIT_OF_DOUBT * inputEnergy, limit / FEWEST_BLOCKS_TO_CLOSE)
            : inputEnergy - BENEFIT_OF_DOUBT * residualEnergy;
    if (evidence < 0) {
      evidence = 0;
    } else if (evidence >= limit && limit > 0) {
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
    blocks = 0;
  }
}
