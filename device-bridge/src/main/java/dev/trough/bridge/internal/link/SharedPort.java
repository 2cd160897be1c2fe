package dev.trough.bridge.internal.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import com.sun.jna.Platform;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.core.BadInputException;
import java.io.File;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** An open port and the count of its users. The system lets a process open each port once. */
final class SharedPort implements Link {
  private static final Map<String, SharedPort> OPEN = new ConcurrentHashMap<>();
  private static final Duration EXIT_GRACE = Duration.ofSeconds(5);
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(1);
  private static final Duration SHORT_PAUSE = Duration.ofMillis(5);

  /** Closing a port throws away what the adapter has not yet sent, such as a last "stop". */
  private static final Duration LINGER = Duration.ofMillis(30);

  private static final int DATA_BITS = 8;
  private static final int MOST_READS_TO_DISCARD = 64;

  private static final String TIMER_UNKNOWN =
      "the FTDI latency timer cannot be read on this system; unless it is 1 ms in the port's"
          + " driver settings, samples come late and in clumps";

  /** The library copies the whole array on each read, and a terminal yields no more than this. */
  private static final int READ_BYTES = 4096;

  private static volatile boolean exiting;

  static {
    SerialPorts.loadLibrary();
    // The library closes all ports when the JVM exits. On Ctrl-C their users must get there first,
    // to stop amplifiers and reset trigger lines.
    SerialPort.addShutdownHook(new Thread(SharedPort::awaitAllReleased, "serial-exit"));
  }

  private final SerialPort port;
  private final SendQueue queue;
  private final PromptWriter writer;
  private final AtomicInteger users = new AtomicInteger();
  private final Map<Class<?>, Object> states = new ConcurrentHashMap<>();
  private final byte[] input = new byte[READ_BYTES];
  private final CountDownLatch released = new CountDownLatch(1);
  private volatile boolean ended;
  private volatile boolean stalled;
  private boolean closing;

  private SharedPort(SerialPort port, SendQueue queue, Host host) {
    this.port = port;
    this.queue = queue;
    writer = new PromptWriter(queue, host, port.getBaudRate());
  }

  static synchronized SharedPort acquire(DeviceUri uri, int baud, Host host) {
    SerialPort port = find(uri);
    SharedPort shared = OPEN.get(port.getSystemPortPath());
    if (shared != null && shared.isGone()) {
      if (!shared.release()) {
        throw uri.problem("the device takes no data; unplug it and plug it in again");
      }
      shared = null;
    }
    if (shared == null) {
      shared = new SharedPort(port, open(port, uri, baud, host.pollWait()), host);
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

  private static SendQueue open(SerialPort port, DeviceUri uri, int baud, Duration wait) {
    port.setComPortParameters(baud, DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(
        wait.isZero() ? SerialPort.TIMEOUT_NONBLOCKING : SerialPort.TIMEOUT_READ_SEMI_BLOCKING,
        (int) wait.toMillis(),
        WindowsQueue.WRITE_MILLIS);
    if (port.openPort()) {
      Optional<SendQueue> queue =
          Platform.isWindows() ? Optional.of(new WindowsQueue(port)) : PosixQueue.of(port);
      if (queue.isPresent()) {
        return queue.get();
      }
      port.closePort();
    }
    String cure =
        SerialPorts.accessProblem(port.getSystemPortPath())
            .orElse("check that it is a serial port and that no other program has it open");
    throw uri.problem("the port cannot be opened; " + cure);
  }

  @Override
  public List<String> warnings() {
    return Platform.isLinux()
        ? LatencyTimer.warning(path()).stream().toList()
        : List.of(TIMER_UNKNOWN);
  }

  private String path() {
    return port.getSystemPortPath();
  }

  @Override
  public <T> T shared(Class<T> type, Supplier<T> first) {
    return type.cast(states.computeIfAbsent(type, _ -> first.get()));
  }

  @Override
  public boolean setBaud(int baud) {
    writer.setBaud(baud);
    return port.setBaudRate(baud);
  }

  @Override
  public int read(ByteBuffer space) {
    int count = ended ? -1 : port.readBytes(input, Math.min(input.length, space.remaining()));
    if (count < 0) {
      ended = true;
      return -1;
    }
    space.put(input, 0, count);
    return count;
  }

  @Override
  public boolean write(ByteBuffer bytes) {
    return writer.write(bytes);
  }

  @Override
  public void abort() {
    writer.abort();
  }

  /** A port that takes no data counts as not connected. */
  @Override
  public boolean isConnected() {
    return !isGone() && writer.isReady();
  }

  private boolean isGone() {
    return ended || port.bytesAvailable() < 0;
  }

  /** A flush may also drop another user's output, so a shared port is only read. */
  @Override
  public void discardInput() {
    if (users.get() == 1 && !ended) {
      queue.discardInput();
    }
    ByteBuffer buffer = ByteBuffer.allocate(READ_BYTES);
    for (int reads = 0; reads < MOST_READS_TO_DISCARD && port.bytesAvailable() > 0; reads++) {
      if (read(buffer.clear()) > buffer.capacity() / 2) {
        Pause.atLeast(SHORT_PAUSE); // The kernel has more, and is moving it up.
      }
    }
  }

  /**
   * An unplugged port is let go whoever else holds it. While it is open the system keeps its name,
   * and would give the device another when it comes back.
   */
  @Override
  public void close() {
    synchronized (SharedPort.class) {
      if (users.decrementAndGet() == 0 || isGone()) {
        release();
      }
    }
  }

  /**
   * Closes the port on a thread of its own, since the system can wait many seconds for one that has
   * stalled. Returns whether it is closed by now.
   */
  private boolean release() {
    if (!closing) {
      closing = true;
      boolean wasGone = isGone();
      stalled = !wasGone && !writer.isReady();
      boolean holdsBytes = !wasGone && queue.waitingBytes() > 0;
      ended = true;
      writer.close();
      Thread.ofPlatform()
          .name("serial-close")
          .daemon()
          .start(() -> closePort(!wasGone && !holdsBytes));
    }
    try {
      return released.await((stalled ? LINGER : LONGEST_CLOSE).toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /**
   * A port that is backed up is held until it moves. Closing would empty its buffers, and once
   * reopened it would seem to take pulses, which would come out late.
   */
  private void closePort(boolean waits) {
    if (waits) {
      do {
        Pause.atLeast(LINGER);
      } while (queue.isBackedUp());
    }
    queue.close();
    if (!exiting) {
      port.closePort();
    }
    OPEN.remove(path(), this);
    released.countDown();
  }

  private static void awaitAllReleased() {
    long startNanos = System.nanoTime();
    while (!OPEN.values().stream().allMatch(shared -> shared.stalled)
        && System.nanoTime() - startNanos < EXIT_GRACE.toNanos()) {
      Pause.atLeast(SHORT_PAUSE);
    }
    exiting = true;
  }
}
