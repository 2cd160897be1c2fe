package dev.trough.sim.amplifier;

import java.nio.ByteBuffer;

/** A 24-bit converter whose values go out big-endian. */
final class Converter24 {
  static final int MOST = (1 << 23) - 1;

  private Converter24() {}

  static int counts(float microvolts, double fullScaleMicrovolts) {
    return Math.clamp(Math.round(microvolts / fullScaleMicrovolts * MOST), -MOST - 1, MOST);
  }

  static void put(ByteBuffer packet, int counts) {
    packet.put((byte) (counts >> 16)).put((byte) (counts >> 8)).put((byte) counts);
  }
}
