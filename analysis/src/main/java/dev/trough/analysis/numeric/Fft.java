package dev.trough.analysis.numeric;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Fourier transforms of any length. Every method may be called from any thread. */
public final class Fft {
  private static final int MOST_PLANS = 16;
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    // Studies run channels in parallel themselves, and the library's pool would outlive them.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Fft() {}

  /** The shared transform of this length, for callers that reuse their own buffers. */
  public static DoubleFFT_1D plan(int length) {
    if (PLANS.size() >= MOST_PLANS && !PLANS.containsKey(length)) {
      PLANS.clear();
    }
    return PLANS.computeIfAbsent(length, key -> new DoubleFFT_1D(key));
  }

  /** The shortest even length of at least {@code length} with no prime factor above 5. */
  public static int fastLength(int length) {
    long best = Long.MAX_VALUE;
    for (long fives = 2; fives < 5L * Math.max(2, length); fives *= 5) {
      for (long threes = fives; threes < 5L * Math.max(2, length); threes *= 3) {
        long candidate = threes;
        while (candidate < length) {
          candidate *= 2;
        }
        best = Math.min(best, candidate);
      }
    }
    return Math.toIntExact(best);
  }

  /** Bins 0 to {@code length / 2} of the signal, zero-padded or cut to {@code length}. Unscaled. */
  public static ComplexSeries spectrum(double[] signal, int length) {
    double[] packed = Arrays.copyOf(signal, length);
    plan(length).realForward(packed);
    int last = length / 2;
    double[] real = new double[last + 1];
    double[] imaginary = new double[last + 1];
    real[0] = packed[0];
    for (int bin = 1; bin < last; bin++) {
      real[bin] = packed[2 * bin];
      imaginary[bin] = packed[2 * bin + 1];
    }
    if (length % 2 == 0) {
      real[last] = packed[1];
    } else if (last > 0) {
      real[last] = packed[length - 1];
      imaginary[last] = packed[1];
    }
    return new ComplexSeries(real, imaginary);
  }
}
