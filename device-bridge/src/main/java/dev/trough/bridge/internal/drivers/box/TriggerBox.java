package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SerialLink;
import dev.trough.bridge.internal.link.SerialPorts;
import java.time.Duration;

/** Brain Products' TriggerBox as an output: one raw byte sets its eight lines. */
public final class TriggerBox implements TriggerOutput {
  public static final Driver DRIVER =
      Driver.of("triggerbox:PORT", "Brain Products TriggerBox", "trigger", "idle", "exit", "baud")
          .lacking(SerialPorts::lack)
          .asSyncBox(
              (uri, host) -> new SerialSyncBox(link(uri, host), () -> new TriggerBoxInput(uri)))
          .asTriggerOutput(TriggerBox::new);

  private static final int BAUD = 2_000_000;

  /** The box's own default state, which its maker asks to have restored. */
  private static final int DEFAULT_STATE = 0xFF;

  private final DeviceUri uri;
  private final SerialLink link;
  private final int exitCode;
  private final byte[] lines = new byte[1];

  private TriggerBox(DeviceUri uri, Host host) {
    this.uri = uri;
    link = link(uri, host);
    exitCode = uri.integer("exit", DEFAULT_STATE, 0, 0xFF);
  }

  private static SerialLink link(DeviceUri uri, Host host) {
    return new SerialLink(uri, host, BAUD);
  }

  @Override
  public void open(Duration pulse) {
    link.open(
        () -> {
          if (!lower()) {
            throw uri.problem("the box takes no data; plug it in again");
          }
        });
  }

  @Override
  public boolean isConnected() {
    return link.isConnected();
  }

  @Override
  public boolean raise(int code) {
    lines[0] = (byte) code;
    return link.write(lines, 1);
  }

  @Override
  public boolean lower() {
    return raise(0);
  }

  @Override
  public void close() {
    if (lines[0] != 0) {
      lower();
    }
    raise(exitCode);
    link.close();
  }
}
