package dev.trough.sim.box;

import dev.trough.sim.wire.World;
import java.util.concurrent.TimeUnit;

/** A NordicNeuroLab SyncBox. Outside computer mode it acts as if started at its front panel. */
final class NnlBox extends SimulatedBox {
  private static final int BAUD = 57_600;
  private static final int FIELD_DIGITS = 4;
  private static final int CONFIGURATION_BYTES = 12 * FIELD_DIGITS;
  private static final int VOLUMES_FIELD = 1;
  private static final int TR_FIELD = 4;
  private static final int MODE_FIELD = 11;

  private final StringBuilder configuration = new StringBuilder();
  private boolean configuring;
  private boolean computerMode;
  private boolean started;
  private int run;

  NnlBox(World world) {
    super(world, "nnl", world.serial(BAUD, true));
  }

  @Override
  void onByte(int received, long arrivalNanos) {
    if (configuring) {
      configuring = configuration.append((char) received).length() < CONFIGURATION_BYTES;
      if (!configuring) {
        wire.send(configuration.toString());
      }
      return;
    }
    if (received != 'C' && !(computerMode && "DRSA".indexOf(received) >= 0)) {
      return;
    }
    wire.send(Character.toString(received));
    computerMode = received != 'D';
    started = received == 'S';
    run++;
    if (received == 'R') {
      configuration.setLength(0);
      configuring = true;
    } else if (started && makesOwnPulses()) {
      makePulses(run, arrivalNanos, field(VOLUMES_FIELD));
    }
  }

  @Override
  void sendPulse() {
    if (!computerMode || (started && !makesOwnPulses())) {
      wire.send("s");
    }
  }

  @Override
  void sendButton(int button) {
    wire.send(Character.toString('a' + button - 1));
  }

  private void makePulses(int ofRun, long dueNanos, int volumesLeft) {
    if (ofRun == run && volumesLeft > 0) {
      wire.send("s");
      long nextNanos = dueNanos + TimeUnit.MILLISECONDS.toNanos(field(TR_FIELD));
      schedule(() -> makePulses(ofRun, nextNanos, volumesLeft - 1), nextNanos);
    }
  }

  private boolean makesOwnPulses() {
    return configuration.toString().matches("\\d{" + CONFIGURATION_BYTES + "}")
        && field(MODE_FIELD) == 0;
  }

  private int field(int index) {
    return Integer.parseInt(configuration, index * FIELD_DIGITS, (index + 1) * FIELD_DIGITS, 10);
  }
}
