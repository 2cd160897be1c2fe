package dev.trough.formats.internal.edf;

import dev.trough.core.internal.filter.SincKernel;
import dev.trough.core.signal.ChannelType;

/** Ways to find a signal's value between two of its samples. */
enum Interpolation {
  /** For codes, which must not blend. */
  HOLD,
  /** For sensors, which must not overshoot. */
  LINEAR,
  /** A Blackman-windowed sinc, for electrodes: straight lines would add false high frequencies. */
  BAND_LIMITED;

  /** How many samples on either side may be used. */
  static final int REACH = 16;

  private static final SincKernel KERNEL = SincKernel.blackman(REACH, 0.5);

  static Interpolation of(ChannelType type) {
    return switch (type) {
      case TRIGGER -> HOLD;
      case OTHER -> LINEAR;
      case EEG, EOG, ECG, EMG -> BAND_LIMITED;
    };
  }

  /** The value {@code fraction} of the way from {@code samples[before]} to the next. */
  float between(float[] samples, int before, double fraction) {
    if (this == HOLD || fraction == 0) {
      return samples[before];
    }
    if (this == LINEAR) {
      return (float) (samples[before] + fraction * (samples[before + 1] - samples[before]));
    }
    double sum = 0;
    double weights = 0;
    for (int tap = 1 - REACH; tap <= REACH; tap++) {
      double weight = KERNEL.weight(tap - fraction);
      sum += weight * samples[before + tap];
      weights += weight;
    }
    return (float) (sum / weights);
  }
}
