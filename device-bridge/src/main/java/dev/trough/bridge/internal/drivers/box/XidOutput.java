package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SerialLink;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The output lines of an XID device, which also ends each pulse by itself. */
final class XidOutput implements TriggerOutput {
  private static final byte[] RESET_LINES = {'m', 'z'};

  private final DeviceUri uri;
  private final SerialLink link;
  private final byte[] setLines = {'m', 'h', 0, 0};
  private @Nullable OldPadWriter oldPad;

  XidOutput(DeviceUri uri, Host host) {
    this.uri = uri;
    link = XidIdentity.link(uri, host);
  }

  @Override
  public void open(Duration pulse) {
    link.open(
        () -> {
          if (XidIdentity.of(link, uri).isOldPad()) {
            oldPad = new OldPadWriter(link);
          } else {
            int millis = (int) Math.ceilDiv(pulse.toNanos(), TimeUnit.MILLISECONDS.toNanos(1));
            ByteBuffer command =
                ByteBuffer.allocate(2 + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            command.put((byte) 'm').put((byte) 'p').putInt(millis);
            link.write(command.array(), command.capacity());
          }
          lower();
        });
  }

  @Override
  public boolean isConnected() {
    return link.isConnected();
  }

  @Override
  public boolean raise(int code) {
    setLines[2] = (byte) code;
    return oldPad == null ? link.write(setLines, setLines.length) : oldPad.set(code);
  }

  @Override
  public boolean lower() {
    return oldPad == null ? link.write(RESET_LINES, RESET_LINES.length) : oldPad.set(0);
  }

  @Override
  public void close() {
    lower();
    if (oldPad != null) {
      oldPad.close();
      oldPad = null;
    }
    link.close();
  }
}
