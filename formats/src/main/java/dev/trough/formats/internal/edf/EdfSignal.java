package dev.trough.formats.internal.edf;

import dev.trough.formats.internal.Calibration;

/**
 * One signal as the header describes it.
 *
 * @param firstValue how many values of other signals precede it in each data record
 */
record EdfSignal(
    String label,
    String transducer,
    String unit,
    Range physical,
    Range digital,
    String prefiltering,
    int samplesPerRecord,
    long firstValue) {
  /** The physical minimum is above the maximum where the amplifier inverts. */
  record Range(double min, double max) {
    double span() {
      return max - min;
    }
  }

  boolean isAnnotations() {
    return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
  }

  boolean isCalibrated() {
    return Double.isFinite(physical.span() / digital.span()) && physical.span() != 0;
  }

  Calibration scale(double unitGain) {
    if (!isCalibrated()) {
      return Calibration.of(unitGain);
    }
    double gain = physical.span() / digital.span();
    return new Calibration(gain * unitGain, (physical.min() - digital.min() * gain) * unitGain);
  }
}
