package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SerialLink;
import java.time.Duration;

/** Has a Cyton that is streaming in marker mode stamp each trigger into its own packets. */
final class CytonMarkerOutput implements TriggerOutput {
  /** The firmware's SD card handler sees every byte first, and would start or stop logging. */
  private static final String SD_CARD_COMMANDS = "ASFGHJKLaj";

  private final SerialLink link;
  private final byte[] command = {'`', 0};

  CytonMarkerOutput(DeviceUri uri, Host host) {
    link = new SerialLink(uri, host, Cyton.BAUD);
  }

  @Override
  public void open(Duration pulse) {
    link.open(() -> {});
  }

  @Override
  public boolean isConnected() {
    return link.isConnected();
  }

  @Override
  public boolean raise(int code) {
    command[1] = (byte) code;
    return SD_CARD_COMMANDS.indexOf(code) < 0 && link.write(command, command.length);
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
