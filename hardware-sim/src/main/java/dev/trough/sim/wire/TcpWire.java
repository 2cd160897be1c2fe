package dev.trough.sim.wire;

import com.sun.jna.Platform;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.CloseHelper;

/** A server on the loopback interface that greets each client and then sends all the same. */
public final class TcpWire implements Wire {
  private static final int QUEUE_BYTES = 16 << 20;
  private static final int INPUT_BYTES = 4096;

  private final byte[] greeting;
  private final Queue<SocketChannel> newcomers = new ConcurrentLinkedQueue<>();
  private final List<Client> clients = new ArrayList<>();
  private final int port;
  private ServerSocketChannel server;
  private Thread acceptor;
  private int connections;

  /** Listens on {@code wantedPort}, or on a free one if that is 0. */
  public TcpWire(int wantedPort, byte[] greeting) {
    this.greeting = greeting.clone();
    server = listen(wantedPort);
    acceptor = startAccepting(server, newcomers);
    port = server.socket().getLocalPort();
  }

  private static ServerSocketChannel listen(int port) {
    try {
      ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.INET);
      server.setOption(StandardSocketOptions.SO_REUSEADDR, !Platform.isWindows());
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));

      return server;
    } catch (IOException failure) {
      throw new BadInputException(
          "cannot listen on port " + port + " (" + failure.getMessage() + "); choose another",
          failure);
    }
  }

  private static Thread startAccepting(ServerSocketChannel server, Queue<SocketChannel> newcomers) {
    return Thread.ofPlatform().name("sim-accept").daemon().start(() -> accept(server, newcomers));
  }

  private static void accept(ServerSocketChannel server, Queue<SocketChannel> newcomers) {
    try {
      while (server.isOpen()) {
        SocketChannel channel = server.accept();
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        newcomers.add(channel);
      }
    } catch (IOException unplugged) {
      CloseHelper.quietClose(server);
    }
  }

  @Override
  public String address() {
    return "//127.0.0.1:" + port;
  }

  @Override
  public boolean hasHost() {
    for (SocketChannel channel = newcomers.poll(); channel != null; channel = newcomers.poll()) {
      Client client = new Client(channel);
      if (client.send(ByteBuffer.wrap(greeting))) {
        clients.add(client);
        connections++;
      }
    }
    return !clients.isEmpty();
  }

  @Override
  public int connections() {
    return connections;
  }

  /** From the first client that has said anything. Only the thread that sends may call it. */
  @Override
  public int receive(byte[] buffer, int waitMillis) {
    for (int index = 0; index < clients.size(); index++) {
      int count = clients.get(index).receive(buffer);
      if (count > 0) {
        return count;
      }
    }
    if (waitMillis > 0) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(waitMillis));
    }
    return 0;
  }

  @Override
  public void send(ByteBuffer bytes) {
    int start = bytes.position();
    for (int index = clients.size() - 1; index >= 0; index--) {
      if (!clients.get(index).send(bytes.position(start))) {
        clients.remove(index);
      }
    }
  }

  @Override
  public void unplug() {
    CloseHelper.quietClose(server);
    RealWorld.finish(acceptor); // The port goes on listening until that thread lets go of it.
    checkHost();
    clients.forEach(client -> CloseHelper.quietClose(client.channel));
    clients.clear();
  }

  @Override
  public void replug() {
    server = listen(port);
    acceptor = startAccepting(server, newcomers);
  }

  @Override
  public void close() {
    unplug();
  }

  /** A slow client has messages queued for it, and then loses whole ones. */
  private static final class Client {
    private final SocketChannel channel;
    private final ByteBuffer queue = ByteBuffer.allocateDirect(QUEUE_BYTES);

    private final ByteBuffer input = ByteBuffer.allocateDirect(INPUT_BYTES);

    Client(SocketChannel channel) {
      this.channel = channel;
    }

    /** One that has gone is found out by the next message to it. */
    int receive(byte[] buffer) {
      try {
        flush(); // A client that waits for the rest of a reply says nothing more.
        channel.read(input.clear().limit(Math.min(buffer.length, INPUT_BYTES)));
      } catch (IOException gone) {
        return 0;
      }
      input.get(0, buffer, 0, input.position());
      return input.position();
    }

    private void flush() throws IOException {
      if (queue.position() > 0) {
        try {
          channel.write(queue.flip());
        } finally {
          queue.compact();
        }
      }
    }

    boolean send(ByteBuffer message) {
      try {
        flush();
        if (queue.position() == 0) {
          channel.write(message);
        }
        if (message.remaining() <= queue.remaining()) {
          queue.put(message);
        }
        return true;
      } catch (IOException gone) {
        CloseHelper.quietClose(channel);
        return false;
      }
    }
  }
}
