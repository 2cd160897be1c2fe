package dev.trough.bridge.internal.rda;

import dev.trough.bridge.internal.device.Amplifier;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.agrona.CloseHelper;

/** A TCP connection that is only read, with a bounded wait and without allocation. */
final class TcpLink implements AutoCloseable {
  private static final int CONNECT_MILLIS = 3000;

  private final SocketChannel channel;
  private final Selector selector;

  private TcpLink(SocketChannel channel, Selector selector) {
    this.channel = channel;
    this.selector = selector;
  }

  static TcpLink connect(InetSocketAddress server) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.socket().connect(server, CONNECT_MILLIS);
      channel.configureBlocking(false);
      Selector selector = Selector.open();
      channel.register(selector, SelectionKey.OP_READ);
      return new TcpLink(channel, selector);
    } catch (IOException failure) {
      channel.close();
      throw failure;
    }
  }

  /** The number of bytes read, or -1 once the connection has ended. */
  int read(ByteBuffer space, boolean wait) {
    try {
      if (wait) {
        selector.select(readable -> {}, Amplifier.POLL_MILLIS);
      }
      return channel.read(space);
    } catch (IOException reset) {
      return -1;
    }
  }

  @Override
  public void close() {
    CloseHelper.quietCloseAll(selector, channel);
  }
}
