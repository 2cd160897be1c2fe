package dev.trough.analysis.numeric;

import dev.trough.core.internal.filter.SincKernel;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** FIR filtering and resampling of whole signals. The input must be finite. */
public final class Filtering {
  private static final int BLOCK_PER_TAPS = 4;
  private static final int SHORTEST_BLOCK = 512;

  private static final SincKernel RESAMPLER = SincKernel.blackman(28, 0.45);

  private Filtering() {}

  /** The full convolution, by overlap-add: {@code signal.length + taps.length − 1} values. */
  public static double[] convolve(double[] signal, double[] taps) {
    double[] result = new double[signal.length + taps.length - 1];
    int wanted = Math.max(SHORTEST_BLOCK, Math.min(BLOCK_PER_TAPS * taps.length, result.length));
    int size = Integer.highestOneBit(wanted - 1) * 2;
    int step = size - taps.length + 1;
    DoubleFFT_1D fft = Fft.plan(size);
    double[] response = Arrays.copyOf(taps, size);
    fft.realForward(response);
    double[] block = new double[size];
    for (int start = 0; start < signal.length; start += step) {
      int count = Math.min(step, signal.length - start);
      System.arraycopy(signal, start, block, 0, count);
      Arrays.fill(block, count, size, 0);
      fft.realForward(block);
      multiplyPacked(block, response);
      fft.realInverse(block, true);
      for (int i = 0; i < count + taps.length - 1; i++) {
        result[start + i] += block[i];
      }
    }
    return result;
  }

  /**
   * Applies an odd number of taps with their centre on each sample, so that a linear-phase filter
   * shifts nothing. The ends are extended with their edge values.
   */
  public static double[] zeroPhase(double[] signal, double[] taps) {
    if (taps.length % 2 == 0) {
      throw new IllegalArgumentException(taps.length + " taps have no centre");
    }
    if (signal.length == 0) {
      return signal;
    }
    int half = taps.length / 2;
    double[] extended = new double[signal.length + 2 * half];
    Arrays.fill(extended, 0, half, signal[0]);
    System.arraycopy(signal, 0, extended, half, signal.length);
    Arrays.fill(extended, half + signal.length, extended.length, signal[signal.length - 1]);
    return Arrays.copyOfRange(convolve(extended, taps), 2 * half, 2 * half + signal.length);
  }

  /**
   * Changes the rate by any ratio, flat to 0.8 of the lower Nyquist frequency and 74 dB down from
   * that frequency on. Output sample n lies at {@code n / toHz} seconds. The ends hold their edge
   * values.
   */
  public static double[] resample(double[] signal, double fromHz, double toHz) {
    if (fromHz == toHz) {
      return signal.clone();
    }
    double stretch = Math.max(1, fromHz / toHz);
    double[] result = new double[(int) Math.ceil(signal.length * toHz / fromHz)];
    Arrays.setAll(result, n -> RESAMPLER.valueAt(signal, n * fromHz / toHz, stretch));
    return result;
  }

  /** The first two values of a packed spectrum are the real bins at 0 and at Nyquist. */
  private static void multiplyPacked(double[] block, double[] response) {
    block[0] *= response[0];
    block[1] *= response[1];
    for (int i = 2; i < block.length; i += 2) {
      double real = block[i] * response[i] - block[i + 1] * response[i + 1];
      block[i + 1] = block[i] * response[i + 1] + block[i + 1] * response[i];
      block[i] = real;
    }
  }
}
