package dev.trough.core.internal.filter;

/** Symmetric tapers for filter design. */
public final class Windows {
  private static final double HAMMING_MEAN = 0.54;
  private static final double SERIES_PRECISION = 1e-17;

  private Windows() {}

  public static double[] hamming(int length) {
    double[] window = new double[length];
    for (int i = 0; i < length; i++) {
      window[i] = HAMMING_MEAN + (1 - HAMMING_MEAN) * Math.cos(Math.PI * position(i, length));
    }
    return window;
  }

  /** The Kaiser window that gives a windowed sinc this stop-band attenuation. */
  public static double[] kaiser(int length, double attenuationDb) {
    double beta = kaiserBeta(attenuationDb);
    double peak = besselI0(beta);
    double[] window = new double[length];
    for (int i = 0; i < length; i++) {
      double position = position(i, length);
      window[i] = besselI0(beta * Math.sqrt(1 - position * position)) / peak;
    }
    return window;
  }

  /** Kaiser's empirical formula for the order. */
  public static double kaiserOrder(double attenuationDb, double transitionCyclesPerSample) {
    return (attenuationDb - 7.95) / (14.36 * transitionCyclesPerSample);
  }

  /** Kaiser's empirical formula for the shape. */
  private static double kaiserBeta(double attenuationDb) {
    if (attenuationDb > 50) {
      return 0.1102 * (attenuationDb - 8.7);
    }
    double excessDb = Math.max(0, attenuationDb - 21);
    return 0.5842 * Math.pow(excessDb, 0.4) + 0.07886 * excessDb;
  }

  /** From −1 at the first point to 1 at the last. */
  private static double position(int index, int length) {
    return length == 1 ? 0 : 2.0 * index / (length - 1) - 1;
  }

  private static double besselI0(double argument) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > SERIES_PRECISION * sum; k++) {
      term *= argument * argument / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
