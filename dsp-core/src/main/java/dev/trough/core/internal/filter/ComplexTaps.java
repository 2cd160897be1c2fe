package dev.trough.core.internal.filter;

/** The coefficients of a complex FIR. Index k weighs the input k samples back. */
public record ComplexTaps(double[] real, double[] imaginary) {
  public ComplexTaps {
    if (real.length != imaginary.length) {
      throw new IllegalArgumentException(
          real.length + " real taps do not pair with " + imaginary.length + " imaginary ones");
    }
  }

  public int length() {
    return real.length;
  }

  /** Real and imaginary parts in turn, as {@link Convolution#complex} takes them. */
  public float[] interleaved() {
    float[] pairs = new float[2 * length()];
    for (int tap = 0; tap < length(); tap++) {
      pairs[2 * tap] = (float) real[tap];
      pairs[2 * tap + 1] = (float) imaginary[tap];
    }
    return pairs;
  }
}
