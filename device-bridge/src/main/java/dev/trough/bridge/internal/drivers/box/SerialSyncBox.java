package dev.trough.bridge.internal.drivers.box;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import dev.trough.core.BadInputException;
import java.util.function.Supplier;

/** A box that reports events over a serial port. A subclass may add a handshake. */
class SerialSyncBox implements SyncBox {
  final SerialLink link;
  private final Supplier<EventDecoder> decoders;
  private final byte[] input = new byte[SerialLink.READ_BYTES];
  private EventDecoder decoder;

  SerialSyncBox(SerialLink link, Supplier<EventDecoder> decoders) {
    this.link = link;
    this.decoders = decoders;
    decoder = decoders.get();
  }

  /** Sets the box up over the open link, or throws {@link BadInputException}. */
  void handshake() {}

  @Override
  public final void open() {
    link.open(this::handshake);
    decoder = decoders.get();
  }

  @Override
  public final int poll(EventSink sink) {
    int count = link.read(input);
    long arrivalNanos = link.nanos();
    int events = 0;
    for (int index = 0; index < count; index++) {
      events += decoder.onByte(Byte.toUnsignedInt(input[index]), arrivalNanos, sink);
    }
    return count < 0 ? Amplifier.LINK_LOST : events;
  }

  @Override
  public void close() {
    link.close();
  }
}
