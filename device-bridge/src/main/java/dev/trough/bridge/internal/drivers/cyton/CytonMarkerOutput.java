package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import java.time.Duration;

/** Has a Cyton that is streaming in marker mode stamp each trigger into its own packets. */
final class CytonMarkerOutput implements TriggerOutput {
  /** The firmware's SD card handler sees every byte first, and would start or stop logging. */
  private static final String SD_CARD_COMMANDS = "ASFGHJKLaj";

  /** A board that got a backtick alone takes the next byte as its code, for a second. */
  private static final Duration FORGET_TIME = Duration.ofMillis(1100);

  private final SerialLink link;
  private final byte[] command = {'`', 0};
  private boolean mayHoldPart;

  CytonMarkerOutput(DeviceUri uri, Host host) {
    link = new SerialLink(uri, host, Cyton.BAUD);
  }

  @Override
  public void open(Duration pulse) {
    link.open(
        () -> {
          link.require(link.isConnected());
          if (mayHoldPart) {
            link.pause(FORGET_TIME);
            mayHoldPart = false;
          }
          link.write(command, 0); // Links the classes of a write, which allocates.
        });
  }

  @Override
  public boolean isConnected() {
    return !mayHoldPart && link.isConnected();
  }

  @Override
  public boolean raise(int code) {
    if (mayHoldPart || SD_CARD_COMMANDS.indexOf(code) >= 0) {
      return false;
    }
    command[1] = (byte) code;
    mayHoldPart = !link.write(command, command.length);
    return !mayHoldPart;
  }

  @Override
  public void abort() {
    link.abort();
  }

  @Override
  public boolean lower() {
    return true;
  }

  @Override
  public void close() {
    link.close();
  }
}
