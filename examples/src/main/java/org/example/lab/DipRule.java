package org.example.lab;

import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.BadInputException;

/** A trigger rule: it is met once each time that the signal falls far below its recent mean. */
final class DipRule implements TriggerRule {
  private static final double MEAN_SECONDS = 1;

  private final double weight;
  private final double depthMicrovolts;
  private double meanMicrovolts = Double.NaN;
  private boolean wasBelow;

  private DipRule(double rateHz, double depthMicrovolts) {
    weight = 1 / (MEAN_SECONDS * rateHz);
    this.depthMicrovolts = depthMicrovolts;
  }

  static DipRule of(double rateHz, String depth) {
    if (!depth.matches("(\\d+(\\.\\d+)?)?")) {
      throw new BadInputException("'" + depth + "' is no depth; give it in µV, as in dip:Cz:75");
    }
    return new DipRule(rateHz, depth.isEmpty() ? 75 : Double.parseDouble(depth));
  }

  /** Runs on the sample thread, so it must not allocate or wait. */
  @Override
  public boolean isMet(float microvolts) {
    meanMicrovolts =
        Double.isNaN(meanMicrovolts)
            ? microvolts
            : meanMicrovolts + weight * (microvolts - meanMicrovolts);
    boolean isBelow = microvolts < meanMicrovolts - depthMicrovolts;
    boolean hasFallen = isBelow && !wasBelow;
    wasBelow = isBelow;
    return hasFallen;
  }
}
