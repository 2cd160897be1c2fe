package org.example.lab;

import dev.trough.sim.kit.AmplifierContract;
import dev.trough.sim.kit.TestAmplifier;

/** Inherits the tests of scale, framing, gaps, reconnection and zero allocation. */
class AcmeAmplifierTest extends AmplifierContract {
  @Override
  protected TestAmplifier farEnd() {
    return AcmeWire.AMPLIFIER;
  }
}
