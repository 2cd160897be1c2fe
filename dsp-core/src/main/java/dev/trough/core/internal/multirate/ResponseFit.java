package dev.trough.core.internal.multirate;

import dev.trough.core.filter.ComplexTaps;

/**
 * Finds the complex FIR that, fed with decimated differences, comes closest to a band's target on a
 * signal with the 1/f² spectrum of EEG. Its taps sum to zero, so a steady drift gives no output.
 */
final class ResponseFit {
  private static final int GRID_POINTS_PER_TAP = 4;

  /** The assumed spectrum is flat below this frequency. */
  private static final double KNEE_HZ = 0.7;

  /** The assumed power of mains, over that of the EEG beside it. */
  private static final double MAINS_POWER = 1e4;

  /** Droop is made up for down to these gains; below them lie aliases, which must stay small. */
  private static final double LEAST_DESCENT_GAIN = 0.1;

  private static final double LEAST_ASCENT_GAIN = 0.5;

  private ResponseFit() {}

  /** {@code centre} is the wanted delay, in taps. */
  static ComplexTaps taps(
      BandTarget target, Descent descent, Ascent ascent, int length, double centre) {
    // The unknowns act on the second difference, whose response is −4·sin²(ω/2)·e^(−jω).
    int unknowns = length - 1;
    int points = GRID_POINTS_PER_TAP * length;
    double[] autocorrelation = new double[unknowns];
    double[] unusedSines = new double[unknowns];
    double[] crossReal = new double[unknowns];
    double[] crossImaginary = new double[unknowns];
    for (int point = 0; point < points; point++) {
      double angle = Math.PI * (point + 0.5) / points;
      double frequencyHz = angle / (2 * Math.PI) * descent.rateHz();
      double curvature = 2 * Math.cos(angle) - 2;
      double power =
          (target.isMains(frequencyHz) ? MAINS_POWER : 1)
              / (frequencyHz * frequencyHz + KNEE_HZ * KNEE_HZ);
      double wanted =
          target.gain(frequencyHz)
              * inverse(descent.gain(frequencyHz), LEAST_DESCENT_GAIN)
              * inverse(ascent.gain(frequencyHz), LEAST_ASCENT_GAIN);
      // Negative frequencies have the same power and no target: they double the first sum only.
      addWave(2 * power * curvature * curvature, angle, 0, autocorrelation, unusedSines);
      addWave(power * curvature * wanted, angle, centre - 1, crossReal, crossImaginary);
    }
    return new ComplexTaps(
        difference(solveToeplitz(autocorrelation, crossReal)),
        difference(solveToeplitz(autocorrelation, crossImaginary)));
  }

  private static double inverse(double gain, double leastGain) {
    return gain / Math.max(gain * gain, leastGain * leastGain);
  }

  /** Adds amplitude · e^(j·angle·(k − origin)) to each element k. */
  private static void addWave(
      double amplitude, double angle, double origin, double[] real, double[] imaginary) {
    double stepCosine = Math.cos(angle);
    double stepSine = Math.sin(angle);
    double cosine = amplitude * Math.cos(angle * origin);
    double sine = -amplitude * Math.sin(angle * origin);
    for (int k = 0; k < real.length; k++) {
      real[k] += cosine;
      imaginary[k] += sine;
      double nextCosine = cosine * stepCosine - sine * stepSine;
      sine = sine * stepCosine + cosine * stepSine;
      cosine = nextCosine;
    }
  }

  private static double[] difference(double[] values) {
    double[] steps = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      steps[i] += values[i];
      steps[i + 1] -= values[i];
    }
    return steps;
  }

  /** Levinson's recursion for a symmetric, positive definite Toeplitz system. */
  private static double[] solveToeplitz(double[] firstRow, double[] rightSide) {
    double[] predictor = new double[firstRow.length];
    double[] solution = new double[firstRow.length];
    predictor[0] = 1;
    double error = firstRow[0];
    solution[0] = rightSide[0] / error;
    for (int order = 1; order < firstRow.length; order++) {
      double reflection = -lastRowTimes(firstRow, predictor, order) / error;
      for (int i = 0; i <= order / 2; i++) {
        double front = predictor[i];
        double back = predictor[order - i];
        predictor[i] = front + reflection * back;
        predictor[order - i] = back + reflection * front;
      }
      error *= 1 - reflection * reflection;
      double correction = (rightSide[order] - lastRowTimes(firstRow, solution, order)) / error;
      for (int i = 0; i <= order; i++) {
        solution[i] += correction * predictor[order - i];
      }
    }
    return solution;
  }

  private static double lastRowTimes(double[] firstRow, double[] vector, int order) {
    double sum = 0;
    for (int i = 0; i < order; i++) {
      sum += firstRow[order - i] * vector[i];
    }
    return sum;
  }
}
