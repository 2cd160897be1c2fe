package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.link.NativeBindings;
import org.agrona.concurrent.UnsafeBuffer;

/** Publishes a marker stream. One thread at a time pushes and closes it. */
public final class LslMarkerOutlet implements AutoCloseable {
  /** A type, a description and a slash, at three bytes a character. */
  private static final int MOST_BYTES = 6 * MarkerText.MAX_TEXT_CHARS + 1;

  private final UnsafeBuffer text = NativeBindings.memory(MOST_BYTES + 1);
  private final UnsafeBuffer pointer = NativeBindings.memory(Long.BYTES);
  private long outlet;

  public LslMarkerOutlet(String name) {
    outlet = Outlet.open(name, "Markers", 1, Lsl.IRREGULAR_RATE, _ -> {});
    pointer.putLong(0, text.addressOffset());
  }

  /** Sends a text, stamped with a time of {@link System#nanoTime}. It allocates nothing. */
  public void push(byte[] utf8, long hostNanos) {
    double stamp = prepare(utf8, hostNanos);
    if (outlet != 0) {
      Lsl.pushSampleStrt(outlet, pointer.addressOffset(), stamp);
    }
  }

  /** All of a push but the sending. Returns the stamp. */
  double prepare(byte[] utf8, long hostNanos) {
    int length = Math.min(utf8.length, MOST_BYTES);
    text.putBytes(0, utf8, 0, length);
    text.putByte(length, (byte) 0);
    return Lsl.toLslSeconds(hostNanos);
  }

  @Override
  public void close() {
    Outlet.close(outlet);
    outlet = 0;
  }
}
