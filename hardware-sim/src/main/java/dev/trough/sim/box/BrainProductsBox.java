package dev.trough.sim.box;

import dev.trough.sim.wire.World;

/** Brain Products' TriggerBox: a byte from the host sets the lines, one to it shows the inputs. */
final class BrainProductsBox extends SimulatedBox {
  private static final int BAUD = 2_000_000;
  private static final int SCANNER_CODE = 128;

  BrainProductsBox(World world) {
    super(world, "triggerbox", world.serial(BAUD, false));
  }

  @Override
  void onByte(int received, long arrivalNanos) {
    setLines(received, arrivalNanos);
  }

  @Override
  void sendPulse() {
    wire.send((char) SCANNER_CODE + "\0");
  }

  @Override
  void sendButton(int button) {
    wire.send((char) button + "\0");
  }
}
