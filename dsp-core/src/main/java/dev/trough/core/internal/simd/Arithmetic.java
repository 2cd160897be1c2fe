package dev.trough.core.internal.simd;

import dev.trough.core.Frame;

/** Channel-by-channel sums on frames of one width. The output may be one of the inputs. */
public final class Arithmetic {
  private Arithmetic() {}

  public static void subtract(Frame from, Frame amount, Frame out) {
    if (Simd.ENABLED) {
      ArithmeticVectors.subtract(
          out.addressOf(from), out.addressOf(amount), out.address(), out.memoryBytes());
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
