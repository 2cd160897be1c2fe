package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.link.NativeBindings;
import org.agrona.concurrent.UnsafeBuffer;

/** Publishes a marker stream. One thread at a time pushes and closes it. */
public final class LslMarkerOutlet implements AutoCloseable {
  private final UnsafeBuffer text = NativeBindings.memory(2 * (MarkerText.MAX_TEXT_BYTES + 1));
  private final UnsafeBuffer pointer = NativeBindings.memory(Long.BYTES);
  private long outlet;

  public LslMarkerOutlet(String name) {
    outlet = Outlet.open(name, "Markers", 1, Lsl.IRREGULAR_RATE, _ -> {});
    pointer.putLong(0, text.addressOffset());
  }

  /**
   * Sends {@code Type/Description}, stamped with a time of {@link System#nanoTime}. It allocates
   * nothing.
   */
  public void push(MarkerText marker, long hostNanos) {
    double stamp = prepare(marker, hostNanos);
    if (outlet != 0) {
      Lsl.pushSampleStrt(outlet, pointer.addressOffset(), stamp);
    }
  }

  /** All of a push but the sending. Returns the stamp. */
  double prepare(MarkerText marker, long hostNanos) {
    int length = marker.type().length();
    text.putBytes(0, marker.type().bytes(), 0, length);
    if (length > 0) {
      text.putByte(length++, (byte) '/');
    }
    text.putBytes(length, marker.description().bytes(), 0, marker.description().length());
    text.putByte(length + marker.description().length(), (byte) 0);
    return Lsl.toLslSeconds(hostNanos);
  }

  @Override
  public void close() {
    Outlet.close(outlet);
    outlet = 0;
  }
}
