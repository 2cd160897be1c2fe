package dev.trough.analysis.coupling;

/**
 * A fast band's amplitude, in µV. Sums over it stay precise in float32 because its mean is kept
 * apart.
 */
record Envelope(float[] deviations, double mean, double rms) {
  /** Takes the array over. */
  static Envelope of(float[] amplitude) {
    double sum = 0;
    double squares = 0;
    for (float value : amplitude) {
      sum += value;
      squares += (double) value * value;
    }
    float mean = (float) (sum / amplitude.length);
    for (int i = 0; i < amplitude.length; i++) {
      amplitude[i] -= mean;
    }
    return new Envelope(amplitude, mean, Math.sqrt(squares / amplitude.length));
  }
}
