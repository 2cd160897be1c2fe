package dev.trough.formats.internal.edf;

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

  private static final int STEPS_PER_SAMPLE = 512;
  private static final float[] KERNEL = kernel();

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
      double steps = Math.abs(tap - fraction) * STEPS_PER_SAMPLE;
      int step = (int) steps;
      double weight = KERNEL[step] + (steps - step) * (KERNEL[step + 1] - KERNEL[step]);
      sum += weight * samples[before + tap];
      weights += weight;
    }
    // Dividing by the weights keeps a large offset free of ripple.
    return (float) (sum / weights);
  }

  private static float[] kernel() {
    float[] kernel = new float[REACH * STEPS_PER_SAMPLE + 2];
    kernel[0] = 1;
    for (int step = 1; step < REACH * STEPS_PER_SAMPLE; step++) {
      double angle = Math.PI * step / STEPS_PER_SAMPLE;
      double window = 0.42 + 0.5 * Math.cos(angle / REACH) + 0.08 * Math.cos(2 * angle / REACH);
      kernel[step] = (float) (window * Math.sin(angle) / angle);
    }
    return kernel;
  }
}
