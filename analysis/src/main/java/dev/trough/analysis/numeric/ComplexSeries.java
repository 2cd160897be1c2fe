package dev.trough.analysis.numeric;

import java.util.Arrays;

/** Complex values, such as an analytic signal or a spectrum. The arrays are shared, not copied. */
public final class ComplexSeries {
  private final double[] real;
  private final double[] imaginary;

  public ComplexSeries(double[] real, double[] imaginary) {
    if (real.length != imaginary.length) {
      throw new IllegalArgumentException(real.length + " real, " + imaginary.length + " imaginary");
    }
    this.real = real;
    this.imaginary = imaginary;
  }

  public int length() {
    return real.length;
  }

  public double[] real() {
    return real;
  }

  public double[] imaginary() {
    return imaginary;
  }

  /** The squared modulus. */
  public double[] power() {
    double[] power = new double[real.length];
    for (int i = 0; i < power.length; i++) {
      power[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
    }
    return power;
  }

  /** The modulus: of an analytic signal, its envelope. */
  public double[] amplitude() {
    double[] amplitude = power();
    for (int i = 0; i < amplitude.length; i++) {
      amplitude[i] = Math.sqrt(amplitude[i]);
    }
    return amplitude;
  }

  /** In radians from −π to π; 0 is an analytic signal's peak. */
  public double[] phase() {
    double[] phase = new double[real.length];
    Arrays.setAll(phase, i -> Math.atan2(imaginary[i], real[i]));
    return phase;
  }
}
