package dev.trough.bridge.internal.link;

import dev.trough.bridge.device.Link;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.agrona.CloseHelper;

/** A TCP connection with a bounded wait and without allocation. */
final class TcpLink implements Link {
  private static final int CONNECT_MILLIS = 3000;

  private final SocketChannel channel;
  private final Selector selector;
  private final long waitMillis;
  private volatile boolean ended;

  private TcpLink(SocketChannel channel, Selector selector, Duration wait) {
    waitMillis = wait.toMillis();
    this.channel = channel;
    this.selector = selector;
  }

  static TcpLink connect(InetSocketAddress server, Duration wait) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.socket().connect(server, CONNECT_MILLIS);
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
      Selector selector = Selector.open();
      channel.register(selector, SelectionKey.OP_READ);
      return new TcpLink(channel, selector, wait);
    } catch (IOException failure) {
      channel.close();
      throw failure;
    }
  }

  @Override
  public int read(ByteBuffer space) {
    try {
      if (waitMillis > 0) {
        selector.select(readable -> {}, waitMillis);
      }
      int count = channel.read(space);
      ended = count < 0;
      return count;
    } catch (IOException reset) {
      ended = true;
      return -1;
    }
  }

  @Override
  public boolean write(ByteBuffer bytes) {
    try {
      channel.write(bytes);
      return !bytes.hasRemaining();
    } catch (IOException reset) {
      ended = true;
      return false;
    }
  }

  @Override
  public boolean isConnected() {
    return !ended;
  }

  @Override
  public void close() {
    CloseHelper.quietCloseAll(selector, channel);
  }
}
