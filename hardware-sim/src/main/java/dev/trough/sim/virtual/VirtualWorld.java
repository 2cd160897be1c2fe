package dev.trough.sim.virtual;

import dev.trough.bridge.device.DatagramLink;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.internal.engine.Computer;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.internal.record.Disk;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/**
 * Simulators and a run, joined by in-memory wires in virtual time. It is the run's host as well.
 */
public final class VirtualWorld implements World, Host {
  private static final int SERIAL_BYTES = 20_000;
  private static final int TCP_BYTES = 1 << 26;
  private static final int FIRST_PORT = 1024;
  private static final String LOOPBACK = "//127.0.0.1:";

  private final VirtualTime time;
  private final Map<String, MemoryWire> wires = new HashMap<>();
  private final Map<Integer, MemoryDatagrams> senders = new HashMap<>();

  public VirtualWorld(long seed) {
    time = new VirtualTime(seed);
  }

  public VirtualTime time() {
    return time;
  }

  /** What an engine needs to run here. */
  public Computer computer(Disk disk) {
    return new Computer(time, time, this, this, disk);
  }

  @Override
  public long nanos() {
    return time.nanos();
  }

  @Override
  public MemoryWire serial(int baud, boolean needsBaud) {
    return add("virtual" + wires.size(), SERIAL_BYTES, new byte[0]);
  }

  @Override
  public MemoryWire tcp(int port, byte[] greeting) {
    return add(LOOPBACK + (port == 0 ? FIRST_PORT + wires.size() : port), TCP_BYTES, greeting);
  }

  @Override
  public Wire udp(int port, byte[] greeting) {
    int hostPort = port == 0 ? FIRST_PORT + senders.size() : port;
    MemoryDatagrams sender = datagrams(hostPort, greeting);
    senders.put(hostPort, sender);
    return sender;
  }

  @Override
  public DatagramLink udp(String address, int port) throws IOException {
    if (!LOOPBACK.equals("//" + address + ":")) {
      throw new BindException("Cannot assign requested address");
    }
    return senders.getOrDefault(port, datagrams(port, new byte[0])).bind();
  }

  private MemoryDatagrams datagrams(int port, byte[] greeting) {
    return new MemoryDatagrams(
        new MemoryWire(time, LOOPBACK + port, TCP_BYTES, new byte[0], pollWait()), greeting);
  }

  @Override
  public Activity repeat(String name, LongSupplier step) {
    AtomicBoolean running = new AtomicBoolean(true);
    time.at(
        nanos(),
        new Runnable() {
          @Override
          public void run() {
            if (running.get()) {
              time.at(step.getAsLong(), this);
            }
          }
        });
    return () -> running.set(false);
  }

  @Override
  public Activity listen(Wire wire, Listener listener) {
    MemoryWire own = (MemoryWire) wire;
    own.listen(listener);
    return () -> own.listen(null);
  }

  @Override
  public void schedule(Runnable action, long atNanos) {
    time.at(atNanos, action);
  }

  @Override
  public void pause(Duration duration) {
    time.pause(duration);
  }

  @Override
  public Duration pollWait() {
    return SystemHost.WAITING.pollWait();
  }

  @Override
  public Link serial(DeviceUri uri, int baud) {
    return connect(uri.address())
        .orElseThrow(() -> uri.problem("there is no such port; plug the device in"));
  }

  @Override
  public Link tcp(String host, int port) throws IOException {
    return connect("//" + host + ":" + port)
        .orElseThrow(() -> new ConnectException("Connection refused"));
  }

  private Optional<Link> connect(String address) {
    return Optional.ofNullable(wires.get(address)).flatMap(MemoryWire::connect);
  }

  private MemoryWire add(String address, int capacityBytes, byte[] greeting) {
    MemoryWire wire = new MemoryWire(time, address, capacityBytes, greeting, pollWait());
    wires.put(address, wire);
    return wire;
  }
}
