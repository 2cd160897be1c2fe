package dev.trough.core.internal.simd;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.Frame;

/**
 * Arithmetic on whole rows of one width, given by their addresses; and the kernels' scalar twins.
 */
public record Arithmetic(int rowBytes) {
  /** As many taps as the kernel holds in registers. */
  public static final int TAP_GROUP = 6;

  /** target = firstWeight × first + secondWeight × second. */
  public void mix(long target, float firstWeight, long first, float secondWeight, long second) {
    if (Simd.ENABLED) {
      ArithmeticVectors.mix(target, firstWeight, first, secondWeight, second, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(
          target + lane,
          firstWeight * getFloat(first + lane) + secondWeight * getFloat(second + lane));
    }
  }

  /** target = weight × source. */
  public void scale(long target, float weight, long source) {
    mix(target, weight, source, 0, source);
  }

  /** target = base + sign × first × second. */
  public void addProduct(long target, long base, float sign, long first, long second) {
    if (Simd.ENABLED) {
      ArithmeticVectors.addProduct(target, base, sign, first, second, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(
          target + lane,
          getFloat(base + lane) + sign * getFloat(first + lane) * getFloat(second + lane));
    }
  }

  /** sum += first × second. */
  public void accumulate(long sum, long first, long second) {
    addProduct(sum, sum, 1, first, second);
  }

  /** Σ weights × values². */
  public float energy(long values, long weights) {
    if (Simd.ENABLED) {
      return ArithmeticVectors.energy(values, weights, rowBytes);
    }
    float sum = 0;
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      sum += getFloat(weights + lane) * getFloat(values + lane) * getFloat(values + lane);
    }
    return sum;
  }

  /**
   * target row r = Σ taps[t] × source row r + t, for {@code rows} rows and whole groups of taps.
   */
  public void interpolate(long target, long source, float[] taps, int rows) {
    if (Simd.ENABLED) {
      for (int first = 0; first < taps.length; first += TAP_GROUP) {
        long from = source + (long) first * rowBytes;
        ArithmeticVectors.addTaps(
            target, Math.min(first, 1), from, taps, first, rows * rowBytes, rowBytes);
      }
      return;
    }
    for (int lane = 0; lane < rows * rowBytes; lane += Float.BYTES) {
      float sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        sum += taps[tap] * getFloat(source + lane + (long) tap * rowBytes);
      }
      putFloat(target + lane, sum);
    }
  }

  /** Takes from successive rows a line, whose level and slope are two rows at {@code line}. */
  public void detrend(long signal, long line, float firstTime, int rows) {
    if (Simd.ENABLED) {
      ArithmeticVectors.detrend(signal, line, firstTime, rows, rowBytes);
      return;
    }
    for (int row = 0; row < rows; row++) {
      long at = signal + (long) row * rowBytes;
      mix(at, 1, at, -1, line);
      mix(at, 1, at, -(firstTime + row), line + rowBytes);
    }
  }

  /**
   * Puts rows into a slot of a moving sum: sum = keep × sum − evict × slot + fresh; slot = fresh.
   */
  public void fold(long fresh, long slot, float evict, long sum, float keep, int rows) {
    if (Simd.ENABLED) {
      ArithmeticVectors.fold(fresh, slot, evict, sum, keep, rows * rowBytes);
      return;
    }
    for (int lane = 0; lane < rows * rowBytes; lane += Float.BYTES) {
      float value = getFloat(fresh + lane);
      putFloat(sum + lane, keep * getFloat(sum + lane) + (value - evict * getFloat(slot + lane)));
      putFloat(slot + lane, value);
    }
  }

  public void fill(float value, long out) {
    if (Simd.ENABLED) {
      ArithmeticVectors.fill(value, rowBytes, out);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      putFloat(out + lane, value);
    }
  }

  /** out += Σ first[i] · second[i], over {@code count} consecutive rows of each. */
  public void addDot(long first, long second, int count, long out) {
    if (Simd.ENABLED) {
      ArithmeticVectors.addDot(first, second, count, rowBytes, out);
      return;
    }
    for (int row = 0; row < count * rowBytes; row += rowBytes) {
      for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
        float product = getFloat(first + row + lane) * getFloat(second + row + lane);
        putFloat(out + lane, getFloat(out + lane) + product);
      }
    }
  }

  /** (x, y) = (x − k·y, y − k·x). The two may be the same row. */
  public void reflect(long k, long x, long y) {
    if (Simd.ENABLED) {
      ArithmeticVectors.reflect(k, x, y, rowBytes);
      return;
    }
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      float reflection = getFloat(k + lane);
      float first = getFloat(x + lane);
      float second = getFloat(y + lane);
      putFloat(x + lane, first - reflection * second);
      putFloat(y + lane, second - reflection * first);
    }
  }

  /** out = from − amount, on frames of one width. The output may be one of the inputs. */
  public static void subtract(Frame from, Frame amount, Frame out) {
    if (Simd.ENABLED) {
      ArithmeticVectors.mix(
          out.address(), 1, out.addressOf(from), -1, out.addressOf(amount), out.memoryBytes());
      return;
    }
    for (int channel = 0; channel < out.channels(); channel++) {
      out.set(channel, from.get(channel) - amount.get(channel));
    }
  }

  public static void subtract(Frame from, float amount, Frame out) {
    if (Simd.ENABLED) {
      ArithmeticVectors.subtractScalar(
          out.addressOf(from), amount, out.address(), out.memoryBytes());
      return;
    }
    for (int channel = 0; channel < out.channels(); channel++) {
      out.set(channel, from.get(channel) - amount);
    }
  }
}
