package dev.trough.bridge.internal.link;

import dev.trough.bridge.device.DatagramLink;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A UDP port with a bounded wait and without allocation. */
final class UdpLink implements DatagramLink {
  /** Seconds of a fast amplifier, if the system grants so much. */
  private static final int WANTED_BUFFER_BYTES = 16 << 20;

  private final DatagramChannel channel;
  private final Selector selector;
  private final long waitMillis;

  private UdpLink(DatagramChannel channel, Selector selector, Duration wait) {
    this.channel = channel;
    this.selector = selector;
    waitMillis = wait.toMillis();
  }

  static UdpLink bind(InetSocketAddress local, Duration wait) throws IOException {
    DatagramChannel channel =
        DatagramChannel.open(
            local.getAddress() instanceof Inet6Address
                ? StandardProtocolFamily.INET6
                : StandardProtocolFamily.INET);
    try {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, WANTED_BUFFER_BYTES);
      channel.bind(local).configureBlocking(false);
      Selector selector = Selector.open();
      channel.register(selector, SelectionKey.OP_READ);
      return new UdpLink(channel, selector, wait);
    } catch (IOException failure) {
      channel.close();
      throw failure;
    }
  }

  @Override
  public @Nullable InetSocketAddress receive(ByteBuffer space) {
    try {
      if (waitMillis > 0) {
        selector.select(readable -> {}, waitMillis);
      }
    } catch (IOException networkDown) {
      return null;
    }
    return receiveQueued(space);
  }

  @Override
  public @Nullable InetSocketAddress receiveQueued(ByteBuffer space) {
    try {
      return (InetSocketAddress) channel.receive(space);
    } catch (IOException networkDown) {
      return null; // Without a connection to lose, a failure is the same as silence.
    }
  }

  @Override
  public void send(ByteBuffer bytes, InetSocketAddress receiver) {
    try {
      channel.send(bytes, receiver);
    } catch (IOException unreachable) {
      bytes.position(bytes.limit()); // Lost, as any datagram may be.
    }
  }

  @Override
  public void close() {
    CloseHelper.quietCloseAll(selector, channel);
  }
}
