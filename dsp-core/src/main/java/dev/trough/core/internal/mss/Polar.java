package dev.trough.core.internal.mss;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Simd;

/** The power and phase of a complex frame. */
public final class Polar {
  /** The largest float below 2π. */
  static final float LAST_PHASE = Math.nextDown((float) (2 * Math.PI));

  private Polar() {}

  /** The squared magnitude. */
  public static void power(Frame real, Frame imaginary, Frame out) {
    if (Simd.ENABLED) {
      PolarVectors.power(
          out.addressOf(real), out.addressOf(imaginary), out.address(), out.memoryBytes());
      return;
    }
    for (int channel = 0; channel < out.channels(); channel++) {
      float inPhase = real.get(channel);
      float quadrature = imaginary.get(channel);
      out.set(channel, inPhase * inPhase + quadrature * quadrature);
    }
  }

  /** The angle, from 0 up to 2π and within 2 µrad. That of zero is 0. */
  public static void phase(Frame real, Frame imaginary, Frame out) {
    if (Simd.ENABLED) {
      PolarVectors.phase(
          out.addressOf(real), out.addressOf(imaginary), out.address(), out.memoryBytes());
      return;
    }
    for (int channel = 0; channel < out.channels(); channel++) {
      // Adding zero turns −0 into 0.
      double angle = Math.atan2(imaginary.get(channel) + 0.0, real.get(channel) + 0.0);
      out.set(channel, Math.min((float) (angle < 0 ? angle + 2 * Math.PI : angle), LAST_PHASE));
    }
  }
}
