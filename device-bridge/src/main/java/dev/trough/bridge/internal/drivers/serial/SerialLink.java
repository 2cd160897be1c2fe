package dev.trough.bridge.internal.drivers.serial;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One user's hold on a serial port, 8N1. A box that is both input and output has two users, who
 * share the port: one thread may read while another writes.
 */
public final class SerialLink implements AutoCloseable {
  /** The most that one read yields. */
  public static final int READ_BYTES = 4096;

  private static final Duration CHECK_TIME = Duration.ofMillis(1);
  private static final int LOWEST_BAUD = 50;
  private static final int HIGHEST_BAUD = 12_000_000;

  private final DeviceUri uri;
  private final int baud;
  private final Host host;
  private final ByteBuffer input = ByteBuffer.allocate(READ_BYTES);
  private final ByteBuffer output = ByteBuffer.allocate(READ_BYTES);
  private volatile @Nullable Link port;

  /** Not yet open. The setting {@code baud} overrides {@code usualBaud}. */
  public SerialLink(DeviceUri uri, Host host, int usualBaud) {
    if (uri.address().isBlank()) {
      throw uri.problem("no port is named; add one that 'trough devices' lists");
    }
    this.uri = uri;
    this.host = host;
    baud = uri.integer("baud", usualBaud, LOWEST_BAUD, HIGHEST_BAUD);
  }

  public long nanos() {
    return host.nanos();
  }

  public void pause(Duration duration) {
    host.pause(duration);
  }

  public boolean isConnected() {
    Link open = port;
    return open != null && open.isConnected();
  }

  /** For any thread; see {@link Link#abort}. */
  public void abort() {
    Link open = port;
    if (open != null) {
      open.abort();
    }
  }

  /** Fails a handshake whose bytes were not taken. */
  public void require(boolean wasTaken) {
    if (!wasTaken) {
      throw uri.problem("the device takes no data; unplug it and plug it in again");
    }
  }

  /** Opens the port and runs {@code handshake}; if that throws, the port is closed again. */
  public void open(Runnable handshake) {
    close();
    port = host.serial(uri, baud);
    try {
      handshake.run();
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /** See {@link Link#shared}. */
  public <T> T sharedState(Class<T> type, Supplier<T> first) {
    Link open = port;
    return open == null ? first.get() : open.shared(type, first);
  }

  /** Tries another rate; false if the port does not take it. */
  public boolean switchBaud(int newBaud) {
    Link open = port;
    return open == null || open.setBaud(newBaud);
  }

  /** Returns as soon as any bytes are in: their number, 0 after 100 ms, or -1 when unplugged. */
  public int read(byte[] buffer) {
    Link open = port;
    int count = open == null ? -1 : open.read(input.clear());
    input.get(0, buffer, 0, Math.max(0, count));
    return count;
  }

  /** Sends the first {@code count} bytes now; see {@link Link#write}. */
  public boolean write(byte[] bytes, int count) {
    return write(bytes, 0, count);
  }

  public boolean write(byte[] bytes, int offset, int count) {
    Link open = port;
    return open != null && open.write(output.clear().put(bytes, offset, count).flip());
  }

  /** Sends a command of one byte per character. */
  public boolean send(String command) {
    return write(command.getBytes(StandardCharsets.ISO_8859_1), command.length());
  }

  /** Sends a command to a device that needs time between bytes. */
  public boolean sendSlowly(String command, Duration betweenBytes) {
    for (int index = 0; index < command.length(); index++) {
      if (!send(command.substring(index, index + 1))) {
        return false;
      }
      host.pause(betweenBytes);
    }
    return true;
  }

  /**
   * Reads until the latest few thousand bytes, as Latin-1, satisfy {@code complete}.
   *
   * @return that text, or nothing if the time ran out or the device went away first
   */
  public Optional<String> await(Predicate<String> complete, Duration limit) {
    byte[] buffer = new byte[READ_BYTES];
    String text = "";
    long startNanos = host.nanos();
    while (host.nanos() - startNanos < limit.toNanos()) {
      int count = read(buffer);
      if (count < 0) {
        break;
      }
      if (count == 0) {
        host.pause(CHECK_TIME); // A read need not have waited.
      }
      String kept = text.substring(Math.max(0, text.length() - READ_BYTES));
      text = kept + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
      if (complete.test(text)) {
        return Optional.of(text);
      }
    }
    return Optional.empty();
  }

  /** Drops what has arrived and not been read. */
  public void discardInput() {
    Link open = port;
    if (open != null) {
      open.discardInput();
    }
  }

  public List<String> warnings() {
    Link open = port;
    return open == null ? List.of() : open.warnings();
  }

  @Override
  public void close() {
    Link open = port;
    port = null;
    if (open != null) {
      open.close();
    }
  }
}
