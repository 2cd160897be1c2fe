package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import java.time.Duration;

/** Brain Products' TriggerBox as an output: one raw byte sets its eight lines. */
public final class TriggerBox implements TriggerOutput {
  public static final Driver DRIVER =
      Driver.of("triggerbox:PORT", "Brain Products TriggerBox", "trigger", "idle", "exit", "baud")
          .onSerialPort()
          .asSyncBox(
              (uri, host) -> new SerialSyncBox(link(uri, host), () -> new TriggerBoxInput(uri)))
          .asTriggerOutput(TriggerBox::new);

  private static final int BAUD = 2_000_000;

  private final SerialLink link;
  private final int exitCode;
  private final byte[] lines = new byte[1];

  /** After a failure the lines' state is not known, and a close is only a step of reopening. */
  private boolean failed;

  private TriggerBox(DeviceUri uri, Host host) {
    link = link(uri, host);
    exitCode = uri.integer("exit", 0, 0, 0xFF);
  }

  private static SerialLink link(DeviceUri uri, Host host) {
    return new SerialLink(uri, host, BAUD);
  }

  @Override
  public void open(Duration pulse) {
    failed = false;
    link.open(() -> link.require(lower() && isConnected()));
  }

  @Override
  public boolean isConnected() {
    return noted(link.isConnected());
  }

  @Override
  public boolean raise(int code) {
    lines[0] = (byte) code;
    return noted(link.write(lines, 1));
  }

  @Override
  public boolean lower() {
    return raise(0);
  }

  @Override
  public void abort() {
    link.abort();
  }

  @Override
  public void close() {
    if (lines[0] != 0 || failed) {
      lower();
    }
    if (exitCode != 0 && !failed) {
      raise(exitCode);
    }
    link.close();
  }

  private boolean noted(boolean succeeded) {
    if (!succeeded) {
      failed = true;
    }
    return succeeded;
  }
}
