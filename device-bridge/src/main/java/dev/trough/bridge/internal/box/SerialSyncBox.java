package dev.trough.bridge.internal.box;

import dev.trough.bridge.internal.device.Amplifier;
import dev.trough.bridge.internal.device.EventSink;
import dev.trough.bridge.internal.device.SyncBox;
import dev.trough.bridge.internal.serial.SerialLink;
import dev.trough.core.BadInputException;
import java.util.function.Supplier;

/** A box that reports events over a serial port. A subclass may add a handshake. */
class SerialSyncBox implements SyncBox {
  final SerialLink link;
  private final Supplier<EventDecoder> decoders;
  private final EventDecoder understudy;
  private final byte[] rehearsalTraffic;
  private final byte[] input = new byte[SerialLink.READ_BYTES];
  private EventDecoder decoder;

  SerialSyncBox(SerialLink link, Supplier<EventDecoder> decoders) {
    this.link = link;
    this.decoders = decoders;
    decoder = decoders.get();
    understudy = decoders.get();
    rehearsalTraffic = understudy.sampleTraffic();
  }

  /** Sets the box up over the open link, or throws {@link BadInputException}. */
  void handshake() {}

  @Override
  public final void open() {
    decoder = decoders.get();
    link.open(this::handshake);
  }

  @Override
  public final void rehearse(EventSink sink) {
    decode(understudy, rehearsalTraffic, rehearsalTraffic.length, sink);
  }

  @Override
  public final int poll(EventSink sink) {
    int count = link.read(input);
    return count < 0 ? Amplifier.LINK_LOST : decode(decoder, input, count, sink);
  }

  @Override
  public void close() {
    link.close();
  }

  private static int decode(EventDecoder decoder, byte[] bytes, int count, EventSink sink) {
    long arrivalNanos = System.nanoTime();
    int events = 0;
    for (int index = 0; index < count; index++) {
      events += decoder.onByte(Byte.toUnsignedInt(bytes[index]), arrivalNanos, sink);
    }
    return events;
  }
}
