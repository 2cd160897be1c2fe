package dev.trough.analysis.numeric;

/** Complex values, such as an analytic signal or a spectrum. The arrays are shared, not copied. */
public record ComplexSeries(double[] real, double[] imaginary) {

  public ComplexSeries {
    if (real.length != imaginary.length) {
      throw new IllegalArgumentException(real.length + " real, " + imaginary.length + " imaginary");
    }
  }

  public int length() {
    return real.length;
  }

  /** The squared modulus. */
  public double[] power() {
    double[] power = new double[real.length];
    for (int i = 0; i < power.length; i++) {
      power[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
    }
    return power;
  }
}
