package dev.trough.core.filter;

import dev.trough.core.BadInputException;

/** The coefficients of a complex FIR. Index k weighs the input k samples back. */
public record ComplexTaps(double[] real, double[] imaginary) {
  public ComplexTaps {
    if (real.length != imaginary.length) {
      throw new BadInputException(
          real.length
              + " real taps do not pair with "
              + imaginary.length
              + " imaginary ones; give as many of each");
    }
  }

  public int length() {
    return real.length;
  }
}
