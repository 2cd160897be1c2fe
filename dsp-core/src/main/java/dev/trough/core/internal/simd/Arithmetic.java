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

  /** Puts input − previous into the output, and then the input into {@code previous}. */
  public static void difference(Frame input, Frame previous, Frame out) {
    if (Simd.ENABLED) {
      ArithmeticVectors.difference(
          out.addressOf(input), out.addressOf(previous), out.address(), out.memoryBytes());
    } else {
      subtract(input, previous, out);
      previous.copyFrom(input);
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
