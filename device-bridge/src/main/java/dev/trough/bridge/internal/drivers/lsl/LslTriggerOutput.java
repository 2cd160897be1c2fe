package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.TriggerOutput;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.IntStream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Triggers as a marker stream: each is its code, in decimal. A marker has no end to send. */
final class LslTriggerOutput implements TriggerOutput {
  private static final byte[][] CODES =
      IntStream.range(0, 256)
          .mapToObj(code -> Integer.toString(code).getBytes(StandardCharsets.UTF_8))
          .toArray(byte[][]::new);

  private final DeviceUri uri;
  private @Nullable LslMarkerOutlet outlet;

  LslTriggerOutput(DeviceUri uri) {
    this.uri = uri;
  }

  @Override
  public void open(Duration pulse) {
    close();
    outlet = new LslMarkerOutlet(uri.address());
    outlet.prepare(CODES[1], System.nanoTime()); // A first call allocates.
  }

  @Override
  public boolean raise(int code) {
    if (outlet != null) {
      outlet.push(CODES[code], System.nanoTime());
    }
    return outlet != null;
  }

  @Override
  public boolean lower() {
    return outlet != null;
  }

  @Override
  public void close() {
    CloseHelper.close(outlet);
    outlet = null;
  }
}
