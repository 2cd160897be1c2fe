package dev.trough.core.internal.mss;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.internal.simd.Simd;

/** The power and phase of complex values, given by address. Lengths are whole cache lines. */
final class Polar {
  /** The largest float below 2π. */
  static final float LAST_PHASE = Math.nextDown((float) (2 * Math.PI));

  private Polar() {}

  /** The squared magnitude. */
  static void power(long real, long imaginary, long out, int bytes) {
    if (Simd.ENABLED) {
      PolarVectors.power(real, imaginary, out, bytes);
      return;
    }
    for (int lane = 0; lane < bytes; lane += Float.BYTES) {
      putFloat(out + lane, power(getFloat(real + lane), getFloat(imaginary + lane)));
    }
  }

  static float power(float inPhase, float quadrature) {
    return inPhase * inPhase + quadrature * quadrature;
  }

  /** The angle, from 0 up to 2π and within 2 µrad. That of zero is 0. */
  static void phase(long real, long imaginary, long out, int bytes) {
    if (Simd.ENABLED) {
      PolarVectors.phase(real, imaginary, out, bytes);
      return;
    }
    for (int lane = 0; lane < bytes; lane += Float.BYTES) {
      // Adding zero turns −0 into 0.
      double angle = Math.atan2(getFloat(imaginary + lane) + 0.0, getFloat(real + lane) + 0.0);
      putFloat(out + lane, Math.min((float) (angle < 0 ? angle + 2 * Math.PI : angle), LAST_PHASE));
    }
  }
}
