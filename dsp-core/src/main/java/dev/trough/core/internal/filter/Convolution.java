package dev.trough.core.internal.filter;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.DelayLine;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import java.util.Objects;

/**
 * The sum under every FIR: out = Σ taps[k] · line[age + k], on all channels. Outputs are the
 * addresses of rows as wide as the line's.
 */
public final class Convolution {
  private Convolution() {}

  public static void real(DelayLine line, int age, float[] taps, long out) {
    Objects.checkFromIndexSize(age, taps.length, line.length());
    if (Simd.ENABLED) {
      ConvolutionVectors.real(line.rows(), line.address(age), taps, out);
    } else {
      scalar(line, age, taps, 0, 1, out);
    }
  }

  /** As {@link #real}, for taps that hold real and imaginary parts in turn. */
  public static void complex(DelayLine line, int age, float[] taps, long real, long imaginary) {
    Objects.checkFromIndexSize(age, taps.length / 2, line.length());
    if (Simd.ENABLED) {
      ConvolutionVectors.complex(line.rows(), line.address(age), taps, real, imaginary);
    } else {
      scalar(line, age, taps, 0, 2, real);
      scalar(line, age, taps, 1, 2, imaginary);
    }
  }

  public static float[] toFloats(double[] taps) {
    float[] rounded = new float[taps.length];
    for (int tap = 0; tap < taps.length; tap++) {
      rounded[tap] = (float) taps[tap];
    }
    return rounded;
  }

  /** Four channels at a time, so that the additions do not wait for one another. */
  private static void scalar(DelayLine line, int age, float[] taps, int first, int step, long out) {
    Rows rows = line.rows();
    int rowBytes = rows.rowBytes();
    long start = rows.address(0);
    long last = rows.address(rows.count() - 1);
    for (int lane = 0; lane < rows.channels() * Float.BYTES; lane += 4 * Float.BYTES) {
      float sum0 = 0;
      float sum1 = 0;
      float sum2 = 0;
      float sum3 = 0;
      long row = line.address(age);
      for (int tap = first; tap < taps.length; tap += step) {
        sum0 += taps[tap] * getFloat(row + lane);
        sum1 += taps[tap] * getFloat(row + lane + Float.BYTES);
        sum2 += taps[tap] * getFloat(row + lane + 2 * Float.BYTES);
        sum3 += taps[tap] * getFloat(row + lane + 3 * Float.BYTES);
        row = row == last ? start : row + rowBytes;
      }
      putFloat(out + lane, sum0);
      putFloat(out + lane + Float.BYTES, sum1);
      putFloat(out + lane + 2 * Float.BYTES, sum2);
      putFloat(out + lane + 3 * Float.BYTES, sum3);
    }
  }
}
