package dev.trough.core.internal.multirate;

import dev.trough.core.filter.FirDesign;
import java.util.ArrayList;
import java.util.List;

/**
 * The way from a band's working rate back to the input rate: a B-spline, shifted up to {@code
 * centreHz}. For its length it lets through the weakest images, and the band's FIR undoes its
 * droop.
 *
 * @param factor how many input samples lie between two of the band's
 */
record Ascent(double inputRateHz, int factor, double centreHz, double[] spline) {
  /** Weighs this many of the band's samples for each output. */
  static Ascent of(double inputRateHz, int factor, double centreHz, int points) {
    int half = factor == 1 ? 0 : (points * factor - 1) / 2;
    double[] spline = new double[2 * half + 1];
    for (int tap = 0; tap < spline.length; tap++) {
      spline[tap] = half == 0 ? 1 : basis(points, points / 2.0 + (double) (tap - half) / factor);
    }
    return new Ascent(inputRateHz, factor, centreHz, spline);
  }

  int delaySamples() {
    return spline.length / 2;
  }

  double gain(double frequencyHz) {
    return FirDesign.gain(spline, (frequencyHz - centreHz) / inputRateHz) / factor;
  }

  /**
   * The sums for one part of a period's outputs, over the band's real and imaginary samples in
   * turn. A sample of the band first counts {@code waitSamples} after the end of its stretch.
   */
  List<Sum> sums(int periodSamples, int waitSamples, boolean imaginary) {
    List<Sum> sums = new ArrayList<>();
    for (int phase = 0; phase < periodSamples; phase++) {
      int newest = Math.floorDiv(phase - waitSamples, factor) - 1;
      int firstTap = Math.floorMod(phase - waitSamples, factor);
      double[] taps = new double[2 * Math.ceilDiv(spline.length - firstTap, factor)];
      for (int age = 0; 2 * age < taps.length; age++) {
        int tap = firstTap + age * factor;
        double angle = 2 * Math.PI * centreHz / inputRateHz * (tap - delaySamples());
        double cosine = spline[tap] * Math.cos(angle);
        double sine = spline[tap] * Math.sin(angle);
        taps[2 * age] = imaginary ? cosine : -sine;
        taps[2 * age + 1] = imaginary ? sine : cosine;
      }
      sums.add(new Sum(2 * newest + 1, taps));
    }
    return sums;
  }

  /** The B-spline that spans 0 to {@code points}, by the recurrence of Cox and de Boor. */
  private static double basis(int points, double x) {
    if (points == 1) {
      return x >= 0 && x < 1 ? 1 : 0;
    }
    return (x * basis(points - 1, x) + (points - x) * basis(points - 1, x - 1)) / (points - 1);
  }
}
