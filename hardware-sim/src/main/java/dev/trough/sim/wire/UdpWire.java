package dev.trough.sim.wire;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;

/**
 * Sends datagrams to a port of the loopback interface. The system reports each one that nobody
 * takes, so repeating a greeting until one is taken shows when a host has come.
 */
final class UdpWire implements Wire {
  private static final long GREETING_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
  private static final int INPUT_BYTES = 256;

  private final DatagramChannel channel;
  private final int hostPort;
  private final ByteBuffer greeting;
  private final ByteBuffer input = ByteBuffer.allocateDirect(INPUT_BYTES);
  private long greetedNanos = System.nanoTime() - GREETING_NANOS;
  private boolean hasHost;
  private boolean plugged = true;
  private int connections;

  /** With {@code wantedPort} 0, it sends to one that is free now. */
  UdpWire(int wantedPort, byte[] greeting) {
    this.greeting = ByteBuffer.allocateDirect(greeting.length).put(greeting);
    try {
      channel = open();
      hostPort = wantedPort == 0 ? freePort() : wantedPort;
      channel.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), hostPort));
      channel.configureBlocking(false);
    } catch (IOException failure) {
      throw new BadInputException(
          "cannot send on the loopback interface (" + failure.getMessage() + "); bring it up",
          failure);
    }
  }

  private static DatagramChannel open() throws IOException {
    return DatagramChannel.open(StandardProtocolFamily.INET)
        .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  private static int freePort() throws IOException {
    try (DatagramChannel trial = open()) {
      return trial.socket().getLocalPort();
    }
  }

  @Override
  public String address() {
    return "//127.0.0.1:" + hostPort;
  }

  @Override
  public int ownPort() {
    return channel.socket().getLocalPort();
  }

  @Override
  public boolean hasHost() {
    if (!hasHost && plugged && System.nanoTime() - greetedNanos >= GREETING_NANOS) {
      greetedNanos = System.nanoTime();
      hasHost = true;
      send(greeting.clear());
      read();
      connections += hasHost ? 1 : 0;
    }
    return hasHost;
  }

  @Override
  public int receive(byte[] buffer, int waitMillis) {
    int count = Math.min(read(), buffer.length);
    input.get(0, buffer, 0, count);
    return count;
  }

  private int read() {
    try {
      return channel.read(input.clear());
    } catch (IOException nobodyListens) {
      hasHost = false;
      return 0;
    }
  }

  @Override
  public void send(ByteBuffer bytes) {
    try {
      if (hasHost && plugged) {
        channel.write(bytes);
      }
    } catch (IOException nobodyListens) {
      hasHost = false;
    }
  }

  @Override
  public int connections() {
    return connections;
  }

  /** There is no connection to hang up, so the host only hears nothing. */
  @Override
  public void unplug() {
    plugged = false;
  }

  @Override
  public void replug() {
    plugged = true;
  }

  @Override
  public void close() {
    CloseHelper.quietClose(channel);
  }
}
