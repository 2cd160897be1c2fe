package dev.trough.sim.virtual;

import dev.trough.bridge.device.Link;
import dev.trough.bridge.internal.context.Workers;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A cable in virtual time, with a device at one end and the host's link at the other. */
public final class MemoryWire implements Wire {
  private final VirtualTime time;
  private final String address;
  private final int capacityBytes;
  private final byte[] greeting;
  private final Duration pollWait;
  private final List<HostEnd> open = new ArrayList<>();
  private ByteBuffer toHost = ByteBuffer.allocate(1 << 12);
  private int readBytes;
  private final ByteArrayOutputStream toDevice = new ByteArrayOutputStream();
  private World.@Nullable Listener listener;
  private Workers.@Nullable Worker waiting;
  private LongConsumer overflow = _ -> {};
  private boolean plugged = true;
  private int connections;
  private long refusesUntilNanos;
  private long hangsUntilNanos;
  private boolean canAbort;
  private boolean aborted;
  private boolean hasHung;

  MemoryWire(
      VirtualTime time, String address, int capacityBytes, byte[] greeting, Duration pollWait) {
    this.time = time;
    this.address = address;
    this.capacityBytes = capacityBytes;
    this.greeting = greeting.clone();
    this.pollWait = pollWait;
  }

  /** The device stops reading, and a write fails at once, as on a serial port. */
  public void refuseUntil(long endNanos) {
    refusesUntilNanos = endNanos;
  }

  /**
   * A write hangs, as in a driver without a timeout. Unless it can be aborted, it then arrives
   * late.
   */
  public void hangUntil(long endNanos, boolean abortable) {
    hangsUntilNanos = endNanos;
    canAbort = abortable;
  }

  /** Whether the latest write has hung. */
  public boolean hasHung() {
    return hasHung;
  }

  /** Hears of the time of each packet that the host's buffer had no room for. */
  public void onOverflow(LongConsumer hearer) {
    overflow = hearer;
  }

  void listen(World.@Nullable Listener hearer) {
    listener = hearer;
  }

  /** Empty while the cable is out. */
  Optional<Link> connect() {
    if (!plugged) {
      return Optional.empty();
    }
    open.add(new HostEnd());
    if (open.size() == 1) {
      connections++;
      toHost.clear();
      readBytes = 0;
      send(ByteBuffer.wrap(greeting));
    }
    return Optional.of(open.getLast());
  }

  @Override
  public String address() {
    return address;
  }

  @Override
  public boolean hasHost() {
    return !open.isEmpty();
  }

  @Override
  public int connections() {
    return connections;
  }

  @Override
  public int receive(byte[] buffer, int waitMillis) {
    if (toDevice.size() == 0) {
      return 0;
    }
    byte[] waitingBytes = toDevice.toByteArray();
    int count = Math.min(buffer.length, waitingBytes.length);
    System.arraycopy(waitingBytes, 0, buffer, 0, count);
    toDevice.reset();
    toDevice.write(waitingBytes, count, waitingBytes.length - count);
    return count;
  }

  @Override
  public void send(String text) {
    send(ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1)));
  }

  @Override
  public void send(ByteBuffer bytes) {
    int count = hasHost() ? Math.min(bytes.remaining(), capacityBytes - unreadBytes()) : 0;
    if (count < bytes.remaining()) {
      overflow.accept(time.nanos());
    }
    if (count > toHost.remaining()) {
      toHost =
          ByteBuffer.allocate(2 * (unreadBytes() + count)).put(toHost.flip().position(readBytes));
      readBytes = 0;
    }
    toHost
        .put(toHost.position(), bytes, bytes.position(), count)
        .position(toHost.position() + count);
    wakeReader();
  }

  @Override
  public void unplug() {
    plugged = false;
    open.clear();
    wakeReader();
  }

  @Override
  public void replug() {
    plugged = true;
  }

  @Override
  public void close() {
    unplug();
  }

  int unreadBytes() {
    return toHost.position() - readBytes;
  }

  private void wakeReader() {
    if (waiting != null) {
      waiting.wake();
      waiting = null;
    }
  }

  private final class HostEnd implements Link {
    @Override
    public int read(ByteBuffer space) {
      if (isOpen() && unreadBytes() == 0) {
        awaitBytes();
      }
      if (!isOpen()) {
        return -1;
      }
      int count = Math.min(space.remaining(), unreadBytes());
      space.put(toHost.array(), readBytes, count);
      readBytes += count;
      if (unreadBytes() == 0) {
        toHost.clear();
        readBytes = 0;
      }
      return count;
    }

    private void awaitBytes() {
      Workers.Worker poller = time.poller();
      if (poller == null) {
        time.waitFor(() -> !isOpen() || unreadBytes() > 0, time.nanos() + pollWait.toNanos());
      } else {
        waiting = poller;
        time.park(pollWait.toNanos());
      }
    }

    @Override
    public boolean write(ByteBuffer bytes) {
      aborted = false;
      hasHung = time.nanos() < hangsUntilNanos;
      if (hasHung) {
        time.block(() -> aborted || !isOpen(), hangsUntilNanos);
      }
      if (aborted || !isConnected()) {
        return false;
      }
      byte[] sent = new byte[bytes.remaining()];
      bytes.get(sent);
      if (listener == null) {
        toDevice.writeBytes(sent);
      } else {
        listener.onBytes(sent, sent.length, time.nanos());
      }
      return true;
    }

    @Override
    public void abort() {
      aborted = canAbort;
    }

    @Override
    public boolean isConnected() {
      return isOpen() && time.nanos() >= refusesUntilNanos;
    }

    @Override
    public void close() {
      open.remove(this);
    }

    private boolean isOpen() {
      return open.contains(this);
    }
  }
}
