package dev.trough.bridge.internal.drivers.net;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DatagramLink;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.Received;
import dev.trough.bridge.plugin.Catalogue;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A host in virtual time whose peers follow a script. Each read takes a millisecond. */
final class ScriptedNetwork implements Host, DatagramLink {
  /** A TCP server, which keeps what it hears. */
  static final class Server {
    final List<byte[]> heard = new ArrayList<>();
    final Queue<byte[]> unread = new ArrayDeque<>();
    Function<byte[], byte[]> answer = _ -> new byte[0];

    void send(byte[]... parts) {
      unread.addAll(List.of(parts));
    }

    List<String> lines() {
      return heard.stream().map(bytes -> new String(bytes, StandardCharsets.US_ASCII)).toList();
    }
  }

  record Datagram(InetSocketAddress peer, byte[] bytes) {}

  final Map<Integer, Server> servers = new HashMap<>();
  final Queue<Datagram> incoming = new ArrayDeque<>();
  final List<Datagram> sent = new ArrayList<>();
  final List<String> bound = new ArrayList<>();
  final Received received = new Received();
  private long nowNanos;

  /** Spaces and line ends are ignored. */
  static byte[] hex(String... parts) {
    return HexFormat.of().parseHex(String.join("", parts).replaceAll("\\s", ""));
  }

  Server server(int port) {
    return servers.computeIfAbsent(port, _ -> new Server());
  }

  Amplifier amplifier(String uri) {
    return Catalogue.standard().amplifier(DeviceUri.parse(uri), this);
  }

  /** Polls so often, or until the link is lost, and returns the last result. */
  int poll(Amplifier amplifier, int times) {
    int result = 0;
    for (int round = 0; round < times && result >= 0; round++) {
      result = amplifier.poll(received);
    }
    return result;
  }

  /** One channel as received, with NaN for a lost sample. */
  double[] channel(int index) {
    return received.frames.stream()
        .mapToDouble(frame -> frame == null ? Double.NaN : frame[index])
        .toArray();
  }

  @Override
  public long nanos() {
    return nowNanos;
  }

  @Override
  public void pause(Duration duration) {
    nowNanos += duration.toNanos();
  }

  @Override
  public Duration pollWait() {
    return Duration.ofMillis(1);
  }

  @Override
  public Link serial(DeviceUri uri, int baud) {
    throw uri.problem("no serial ports");
  }

  @Override
  public Link tcp(String host, int port) throws IOException {
    Server server = servers.get(port);
    if (server == null) {
      throw new ConnectException("Connection refused");
    }
    return new Link() {
      @Override
      public int read(ByteBuffer space) {
        pause(pollWait());
        byte[] next = Objects.requireNonNullElse(server.unread.poll(), new byte[0]);
        space.put(next);
        return next.length;
      }

      @Override
      public boolean write(ByteBuffer bytes) {
        server.heard.add(copy(bytes));
        server.send(server.answer.apply(server.heard.getLast()));
        return true;
      }

      @Override
      public boolean isConnected() {
        return true;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public DatagramLink udp(String address, int port) {
    bound.add(address + ":" + port);
    return this;
  }

  @Override
  public @Nullable InetSocketAddress receive(ByteBuffer space) {
    pause(pollWait());
    return receiveQueued(space);
  }

  @Override
  public @Nullable InetSocketAddress receiveQueued(ByteBuffer space) {
    Datagram next = incoming.poll();
    if (next == null) {
      return null;
    }
    space.put(next.bytes());
    return next.peer();
  }

  @Override
  public void send(ByteBuffer bytes, InetSocketAddress receiver) {
    sent.add(new Datagram(receiver, copy(bytes)));
  }

  @Override
  public void close() {}

  private static byte[] copy(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return copy;
  }
}
