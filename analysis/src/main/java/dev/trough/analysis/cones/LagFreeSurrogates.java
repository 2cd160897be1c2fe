package dev.trough.analysis.cones;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Fft;
import dev.trough.core.Band;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Copies of a piece of analytic signal that keep each electrode's spectrum and the correlation
 * between electrodes at every frequency, but no steady lag between them.
 *
 * <p>Two neighbouring Fourier bins hold four real vectors over the electrodes. Without steady lags
 * these are alike in distribution, so one random rotation of the four, shared by all electrodes,
 * gives a signal that is just as likely. A shared random phase alone would not do: it keeps the
 * lags, and with them any cone.
 */
final class LagFreeSurrogates {
  private static final int MIXED = 4;
  private static final double TAPERED_SHARE = 0.1;

  /** Past the filter's transition, as a share of the band's low edge. */
  private static final double MARGIN_PER_LOW_EDGE = 0.25;

  private final double[][] spectra;
  private final int frames;
  private final int firstBin;
  private final int endBin;

  /** By channel, with real and imaginary parts alternating. */
  LagFreeSurrogates(double[][] analytic, Band band, double rateHz) {
    frames = analytic[0].length / 2;
    double marginHz = MARGIN_PER_LOW_EDGE * band.lowHz();
    firstBin = (int) ((band.lowHz() - marginHz) * frames / rateHz);
    endBin = (int) Math.ceil((band.highHz() + marginHz) * frames / rateHz);
    spectra = Arrays.stream(analytic).map(this::spectrum).toArray(double[][]::new);
  }

  /** Overwrites {@code analytic}, which has the original's shape. Any thread may call this. */
  void draw(SplittableRandom random, double[][] analytic) {
    Arrays.stream(analytic).forEach(channel -> Arrays.fill(channel, 0));
    for (int first = 2 * firstBin; first < 2 * endBin; first += MIXED) {
      double[][] rotation = rotation(random);
      for (int channel = 0; channel < spectra.length; channel++) {
        for (int row = 0; row < MIXED; row++) {
          analytic[channel][first + row] =
              ArrayMath.dot(rotation[row], 0, spectra[channel], first, MIXED);
        }
      }
    }
    Arrays.stream(analytic).forEach(channel -> Fft.plan(frames).complexInverse(channel, true));
  }

  /** Untapered, the jump between the ends would leak out of the band. */
  private double[] spectrum(double[] signal) {
    double[] values = new double[signal.length];
    for (int index = 0; index < values.length; index++) {
      int frame = index / 2;
      double rise =
          Math.min(1, (Math.min(frame, frames - 1 - frame) + 0.5) / (TAPERED_SHARE * frames));
      values[index] = signal[index] * (1 - Math.cos(Math.PI * rise)) / 2;
    }
    Fft.plan(frames).complexForward(values);
    return values;
  }

  /** Uniform over all orthogonal matrices: Gram-Schmidt on Gaussian rows. */
  private static double[][] rotation(SplittableRandom random) {
    double[][] rows = new double[MIXED][MIXED];
    for (int row = 0; row < MIXED; row++) {
      double[] next = new double[MIXED];
      Arrays.setAll(next, _ -> random.nextGaussian());
      for (int earlier = 0; earlier < row; earlier++) {
        ArrayMath.addScaled(next, -ArrayMath.dot(next, rows[earlier]), rows[earlier]);
      }
      ArrayMath.addScaled(rows[row], 1 / Math.sqrt(ArrayMath.dot(next, next)), next);
    }
    return rows;
  }
}
