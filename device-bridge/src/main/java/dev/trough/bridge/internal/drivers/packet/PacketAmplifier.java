package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.serial.SerialLink;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import org.jspecify.annotations.Nullable;

/** A serial board that sends {@link PacketFormat} packets. A subclass adds what is its own. */
public abstract class PacketAmplifier implements Amplifier {
  protected final DeviceUri uri;
  protected final SerialLink link;
  private final PacketFormat format;
  private final byte[] input = new byte[SerialLink.READ_BYTES];
  private @Nullable PacketFramer framer;

  protected PacketAmplifier(DeviceUri uri, Host host, int baud, PacketFormat format) {
    this.uri = uri;
    this.format = format;
    link = new SerialLink(uri, host, baud);
  }

  /** Sets the board up over the open link, or throws {@link BadInputException}. */
  protected abstract void handshake();

  /** The channels, as the handshake found them. */
  protected abstract SignalInfo info();

  protected abstract PacketDecoder newDecoder();

  @Override
  public final SignalInfo open() {
    link.open(this::handshake);
    expectNewStream();
    try {
      return ChannelLabels.apply(uri, info());
    } catch (BadInputException wrongLabels) {
      close();
      throw wrongLabels;
    }
  }

  /** The next packet has nothing to do with the last. */
  protected final void expectNewStream() {
    framer = new PacketFramer(format, newDecoder());
  }

  @Override
  public void start() {}

  @Override
  public final int poll(SampleSink sink) {
    int count = link.read(input);
    if (count < 0 || framer == null) {
      return LINK_LOST;
    }
    return framer.accept(input, count, link.nanos(), sink);
  }

  @Override
  public void close() {
    link.close();
  }
}
