package dev.trough.bridge.internal.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Link;
import dev.trough.core.BadInputException;
import java.io.File;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** An open port and the count of its users. The system lets a process open each port once. */
final class SharedPort implements Link {
  private static final Map<String, SharedPort> OPEN = new ConcurrentHashMap<>();
  private static final Duration EXIT_GRACE = Duration.ofSeconds(5);
  private static final Duration SHORT_PAUSE = Duration.ofMillis(5);

  /** Closing a port throws away what it has not yet sent, such as a last "stop". */
  private static final Duration LINGER = Duration.ofMillis(30);

  private static final int DATA_BITS = 8;
  private static final int LONGEST_WRITE_BYTES = 256;
  private static final int MOST_READS_TO_DISCARD = 64;

  static {
    // The library closes all ports when the JVM exits. On Ctrl-C their users must get there first,
    // to stop amplifiers and reset trigger lines.
    SerialPort.addShutdownHook(new Thread(SharedPort::awaitAllReleased, "serial-exit"));
  }

  private final SerialPort port;
  private final AtomicInteger users = new AtomicInteger();
  private final byte[] input = new byte[SerialLink.READ_BYTES];
  private final byte[] output = new byte[LONGEST_WRITE_BYTES];
  private volatile boolean unplugged;

  private SharedPort(SerialPort port) {
    this.port = port;
  }

  static synchronized SharedPort acquire(DeviceUri uri, int baud, Duration wait) {
    SerialPort port = find(uri);
    SharedPort shared = OPEN.get(port.getSystemPortPath());
    if (shared != null && shared.port.bytesAvailable() < 0) {
      shared.unplugged = true;
    }
    if (shared == null || shared.unplugged) {
      if (shared != null) {
        shared.port.closePort();
      }
      open(port, uri, baud, wait);
      shared = new SharedPort(port);
      OPEN.put(shared.path(), shared);
    }
    shared.users.incrementAndGet();
    return shared;
  }

  private static SerialPort find(DeviceUri uri) {
    String name = uri.address().replaceFirst("^//(?!\\.)", "");
    // Given a path that does not exist, the library would try its last part under /dev.
    boolean missing = name.startsWith("/") && !name.startsWith("//") && !new File(name).exists();
    try {
      if (!missing) {
        return SerialPort.getCommPort(name);
      }
    } catch (SerialPortInvalidPortException invalid) {
      throw noSuchPort(uri);
    }
    throw noSuchPort(uri);
  }

  private static BadInputException noSuchPort(DeviceUri uri) {
    return uri.problem("there is no such port; plug the device in and see 'trough devices'");
  }

  private static void open(SerialPort port, DeviceUri uri, int baud, Duration wait) {
    port.setComPortParameters(baud, DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(
        wait.isZero() ? SerialPort.TIMEOUT_NONBLOCKING : SerialPort.TIMEOUT_READ_SEMI_BLOCKING,
        (int) wait.toMillis(),
        0);
    if (!port.openPort()) {
      String cure =
          SerialPorts.accessProblem(port.getSystemPortPath())
              .orElse("check that it is a serial port and that no other program has it open");
      throw uri.problem("the port cannot be opened; " + cure);
    }
  }

  String path() {
    return port.getSystemPortPath();
  }

  boolean isShared() {
    return users.get() > 1;
  }

  boolean switchBaud(int baud) {
    return port.setBaudRate(baud);
  }

  @Override
  public int read(ByteBuffer space) {
    int count = port.readBytes(input, Math.min(input.length, space.remaining()));
    if (count < 0) {
      unplugged = true;
      return -1;
    }
    space.put(input, 0, count);
    return count;
  }

  @Override
  public synchronized boolean write(ByteBuffer bytes) {
    boolean sent = true;
    while (sent && bytes.hasRemaining()) {
      int count = Math.min(output.length, bytes.remaining());
      bytes.get(output, 0, count);
      sent = port.writeBytes(output, count) == count;
    }
    return sent;
  }

  @Override
  public boolean isConnected() {
    return !unplugged && port.bytesAvailable() >= 0;
  }

  /** The library's flush would also drop another user's output, so a shared port is only read. */
  void discardInput() {
    if (!isShared()) {
      port.flushIOBuffers();
    }
    ByteBuffer buffer = ByteBuffer.allocate(SerialLink.READ_BYTES);
    for (int reads = 0; reads < MOST_READS_TO_DISCARD && port.bytesAvailable() > 0; reads++) {
      if (read(buffer.clear()) > buffer.capacity() / 2) {
        Pause.atLeast(SHORT_PAUSE); // The kernel has more, and is moving it up.
      }
    }
  }

  @Override
  public void close() {
    synchronized (SharedPort.class) {
      if (users.decrementAndGet() == 0) {
        if (!unplugged) {
          Pause.atLeast(LINGER);
        }
        port.closePort();
        OPEN.remove(path(), this);
      }
    }
  }

  private static void awaitAllReleased() {
    long startNanos = System.nanoTime();
    while (!OPEN.isEmpty() && System.nanoTime() - startNanos < EXIT_GRACE.toNanos()) {
      Pause.atLeast(SHORT_PAUSE);
    }
  }
}
