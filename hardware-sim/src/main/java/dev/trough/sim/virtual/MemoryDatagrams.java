package dev.trough.sim.virtual;

import dev.trough.bridge.device.DatagramLink;
import dev.trough.bridge.device.Link;
import dev.trough.sim.wire.Wire;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** UDP in virtual time: datagrams, each after its length, on a wire that never hangs up. */
final class MemoryDatagrams implements Wire {
  private static final InetSocketAddress DEVICE =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1023);

  private final MemoryWire wire;
  private final byte[] greeting;
  private boolean plugged = true;
  private int greeted;

  MemoryDatagrams(MemoryWire wire, byte[] greeting) {
    this.wire = wire;
    this.greeting = greeting.clone();
  }

  DatagramLink bind() {
    Link link = wire.connect().orElseThrow();
    ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);
    return new DatagramLink() {
      @Override
      public @Nullable InetSocketAddress receive(ByteBuffer space) {
        if (link.read(length.clear()) <= 0) {
          return null;
        }
        ByteBuffer datagram = ByteBuffer.allocate(length.getInt(0));
        if (datagram.hasRemaining()) {
          link.read(datagram);
        }
        space.put(datagram.array(), 0, Math.min(datagram.capacity(), space.remaining()));
        return DEVICE;
      }

      @Override
      public @Nullable InetSocketAddress receiveQueued(ByteBuffer space) {
        return wire.unreadBytes() > 0 ? receive(space) : null;
      }

      @Override
      public void send(ByteBuffer bytes, InetSocketAddress receiver) {
        if (plugged && receiver.equals(DEVICE)) {
          link.write(bytes);
        }
      }

      @Override
      public void close() {
        link.close();
      }
    };
  }

  @Override
  public String address() {
    return wire.address();
  }

  @Override
  public int ownPort() {
    return DEVICE.getPort();
  }

  @Override
  public boolean hasHost() {
    if (wire.hasHost() && plugged && greeted != wire.connections()) {
      greeted = wire.connections();
      send(ByteBuffer.wrap(greeting));
    }
    return wire.hasHost();
  }

  @Override
  public int receive(byte[] buffer, int waitMillis) {
    return wire.receive(buffer, waitMillis);
  }

  @Override
  public void send(ByteBuffer bytes) {
    if (plugged) {
      int count = bytes.remaining();
      wire.send(ByteBuffer.allocate(Integer.BYTES + count).putInt(count).put(bytes).flip());
    }
  }

  @Override
  public int connections() {
    return wire.connections();
  }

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
    unplug();
  }
}
