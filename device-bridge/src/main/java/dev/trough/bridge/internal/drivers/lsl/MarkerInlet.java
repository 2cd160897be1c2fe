package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.link.NativeBindings;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads a marker stream, one marker at a time. Its first channel becomes the description. */
final class MarkerInlet implements AutoCloseable {
  private final LslInlet inlet;
  private final UnsafeBuffer pointers;
  private final UnsafeBuffer text = new UnsafeBuffer();
  private final byte[] bytes = new byte[4 * MarkerText.MAX_TEXT_CHARS];
  private final MarkerText marker = MarkerText.of(MarkerText.STIMULUS, "");
  private double seconds = LslInlet.NO_SAMPLE;

  MarkerInlet(LslInlet inlet) {
    this.inlet = inlet;
    pointers = NativeBindings.memory(Math.max(1, inlet.channels()) * Long.BYTES);
  }

  /** Whether a marker is waiting. It goes on waiting until it is taken. */
  boolean hasMarker(double timeoutSeconds) {
    if (seconds == LslInlet.NO_SAMPLE && !inlet.isLost()) {
      pointers.setMemory(0, pointers.capacity(), (byte) 0);
      seconds = inlet.pullStrings(pointers, timeoutSeconds);
      if (seconds != LslInlet.NO_SAMPLE) {
        copyText(pointers.getLong(0));
      }
      for (int channel = 0; channel < inlet.channels(); channel++) {
        long string = pointers.getLong(channel * Long.BYTES);
        if (string != 0) {
          Lsl.destroyString(string); // Even a pull that times out makes empty strings.
        }
      }
    }
    return isWaiting();
  }

  boolean isWaiting() {
    return seconds != LslInlet.NO_SAMPLE;
  }

  /** The waiting marker's time, on this computer's LSL clock. */
  double seconds() {
    return seconds;
  }

  MarkerText take() {
    seconds = LslInlet.NO_SAMPLE;
    return marker;
  }

  boolean isLost() {
    return inlet.isLost();
  }

  @Override
  public void close() {
    inlet.close();
  }

  private void copyText(long address) {
    text.wrap(address, bytes.length);
    int length = 0;
    while (length < text.capacity() && text.getByte(length) != 0) {
      bytes[length] = text.getByte(length);
      length++;
    }
    marker.withDescription(bytes, 0, length);
  }
}
