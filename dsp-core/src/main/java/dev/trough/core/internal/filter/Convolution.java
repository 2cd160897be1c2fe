package dev.trough.core.internal.filter;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.DelayLine;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.internal.simd.VectorLanes;
import java.util.Objects;

/**
 * The sum under every FIR: out = Σ taps[k] · line[age + k], on all channels. Outputs are the
 * addresses of rows as wide as the line's.
 */
public final class Convolution {
  private Convolution() {}

  /** Whether rows this wide are summed one vector at a time, which leaves the multipliers idle. */
  public static boolean isNarrow(Rows rows) {
    return rows.rowBytes() < ConvolutionVectors.TILE_BYTES;
  }

  public static void real(DelayLine line, int age, float[] taps, long out) {
    Objects.checkFromIndexSize(age, taps.length, line.length());
    if (Simd.ENABLED) {
      realInVectors(line.rows(), line.address(age), taps, out);
    } else {
      scalar(line, age, taps, 0, 1, out);
    }
  }

  /** As {@link #real}, for taps that hold real and imaginary parts in turn. */
  public static void complex(DelayLine line, int age, float[] taps, long real, long imaginary) {
    Objects.checkFromIndexSize(age, taps.length / 2, line.length());
    if (Simd.ENABLED) {
      complexInVectors(line.rows(), line.address(age), taps, real, imaginary);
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

  /** Real and imaginary parts in turn, as {@link #complex} takes them. */
  public static float[] interleaved(double[] real, double[] imaginary) {
    float[] pairs = new float[2 * real.length];
    for (int tap = 0; tap < real.length; tap++) {
      pairs[2 * tap] = (float) real[tap];
      pairs[2 * tap + 1] = (float) imaginary[tap];
    }
    return pairs;
  }

  private static void realInVectors(Rows ring, long first, float[] taps, long out) {
    int lane = 0;
    for (;
        lane + ConvolutionVectors.WIDE_TILE_BYTES <= ring.rowBytes();
        lane += ConvolutionVectors.WIDE_TILE_BYTES) {
      ConvolutionVectors.realWideTile(ring, first, lane, taps, out);
    }
    for (;
        lane + ConvolutionVectors.TILE_BYTES <= ring.rowBytes();
        lane += ConvolutionVectors.TILE_BYTES) {
      ConvolutionVectors.realTile(ring, first, lane, taps, out);
    }
    for (; lane < ring.channels() * Float.BYTES; lane += VectorLanes.BYTES) {
      ConvolutionVectors.realVector(ring, first, lane, taps, out);
    }
  }

  private static void complexInVectors(
      Rows ring, long first, float[] taps, long real, long imaginary) {
    int lane = 0;
    for (;
        lane + ConvolutionVectors.TILE_BYTES <= ring.rowBytes();
        lane += ConvolutionVectors.TILE_BYTES) {
      ConvolutionVectors.complexTile(ring, first, lane, taps, real, imaginary);
    }
    for (; lane < ring.channels() * Float.BYTES; lane += VectorLanes.BYTES) {
      ConvolutionVectors.complexVector(ring, first, lane, taps, real, imaginary);
    }
  }

  /** Four channels at a time, so that the additions do not wait for one another. */
  private static void scalar(DelayLine line, int age, float[] taps, int first, int step, long out) {
    Rows rows = line.rows();
    int rowBytes = rows.rowBytes();
    long start = rows.firstAddress();
    long last = rows.lastAddress();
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
