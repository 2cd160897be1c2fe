package org.example.lab;

import dev.trough.sim.kit.TestAmplifier;
import dev.trough.sim.kit.WireProtocol;
import java.nio.ByteBuffer;
import java.util.List;

/** The amplifier's side of the wire. The kit paces it, and injects the faults. */
final class AcmeWire implements WireProtocol {
  /** Four channels at 500 Hz, in packets of 10 ms. */
  static final TestAmplifier AMPLIFIER = TestAmplifier.overTcp(4, 500, AcmeWire::new).withBlock(5);

  @Override
  public String uri(String address) {
    return "acme:" + address;
  }

  @Override
  public void encode(long firstSample, List<float[]> frames, ByteBuffer packet) {
    int number = (int) firstSample;
    for (float[] frame : frames) {
      packet.putInt(number++);
      for (float microvolts : frame) {
        packet.putInt(Math.round(1000 * microvolts));
      }
    }
  }
}
