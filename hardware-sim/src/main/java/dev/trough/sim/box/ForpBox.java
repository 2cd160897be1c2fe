package dev.trough.sim.box;

import dev.trough.sim.wire.World;

/** A Current Designs fORP in its bitwise mode: one state byte for each change. */
final class ForpBox extends SimulatedBox {
  private static final int BAUD = 19_200;
  private static final int TRIGGER_BIT = 0x10;

  ForpBox(World world) {
    super(world, "forp", world.serial(BAUD, true));
  }

  @Override
  void onByte(int received, long arrivalNanos) {}

  @Override
  void sendPulse() {
    wire.send((char) TRIGGER_BIT + "\0");
  }

  @Override
  void sendButton(int button) {
    wire.send((char) (1 << (button - 1)) + "\0");
  }
}
