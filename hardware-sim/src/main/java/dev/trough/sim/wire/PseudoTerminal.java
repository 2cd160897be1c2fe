package dev.trough.sim.wire;

import com.sun.jna.Platform;
import dev.trough.core.BadInputException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The master side of a raw Linux pseudo-terminal; the host opens {@link #path} as a serial port.
 * One thread may receive while another sends, and neither allocates.
 */
public final class PseudoTerminal implements AutoCloseable {
  private static final int READ_BYTES = 4096;
  private static final int POLL_BYTES = 8;
  private static final int POLL_EVENTS_OFFSET = 4;
  private static final int POLL_RESULT_OFFSET = 6;
  private static final long NO_HOST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

  // struct termios2
  private static final int TERMIOS_BYTES = 44;
  private static final int CONTROL_FLAGS_OFFSET = 8;
  private static final int MINIMUM_READ_OFFSET = 23;
  private static final int INPUT_BAUD_OFFSET = 36;
  private static final int OUTPUT_BAUD_OFFSET = 40;
  private static final int EIGHT_BITS_NO_MODEM = 0x8B0;
  private static final int OTHER_BAUD = 0x1000;
  private static final Map<Integer, Integer> BAUD_CODES =
      Map.of(19_200, 0xE, 57_600, 0x1001, 115_200, 0x1002, 921_600, 0x1007, 2_000_000, 0x100B);

  private final int master;
  private final String path;
  private final UnsafeBuffer input = direct(READ_BYTES);
  private final UnsafeBuffer readPoll = direct(POLL_BYTES);
  private final UnsafeBuffer hostPoll = direct(POLL_BYTES);
  private final UnsafeBuffer termios = direct(TERMIOS_BYTES);
  private volatile boolean closed;

  /** Makes a terminal whose rate is {@code baud} until the host sets another. */
  public PseudoTerminal(int baud) {
    if (!isAvailable()) {
      throw new BadInputException(
          "simulated serial devices need Linux pseudo-terminals; simulate rda, which works"
              + " anywhere");
    }
    int flags = Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK | Libc.O_CLOEXEC;
    master = Libc.openpt(flags);
    if (master < 0 || Libc.grantpt(master) != 0 || Libc.unlockpt(master) != 0) {
      throw new BadInputException("no pseudo-terminal can be made; check that /dev/pts is mounted");
    }
    synchronized (PseudoTerminal.class) {
      path = Libc.ptsname(master);
    }
    termios.putInt(
        CONTROL_FLAGS_OFFSET, EIGHT_BITS_NO_MODEM | BAUD_CODES.getOrDefault(baud, OTHER_BAUD));
    termios.putByte(MINIMUM_READ_OFFSET, (byte) 1);
    termios.putInt(INPUT_BAUD_OFFSET, baud);
    termios.putInt(OUTPUT_BAUD_OFFSET, baud);
    Libc.ioctl(master, Libc.TCSETS2, termios.addressOffset());
    // Only after a first close does the kernel report a missing host, as a hang-up.
    Libc.close(Libc.open(path, flags));
  }

  public static boolean isAvailable() {
    return Platform.isLinux() && Platform.is64Bit();
  }

  public String path() {
    return path;
  }

  public synchronized boolean hasHost() {
    return !closed && (poll(hostPoll, 0) & Libc.POLLHUP) == 0;
  }

  /** The rate that the host has set. */
  public synchronized int baud() {
    Libc.ioctl(master, Libc.TCGETS2, termios.addressOffset());
    return termios.getInt(OUTPUT_BAUD_OFFSET);
  }

  /** Returns as soon as the host has sent anything, with the number of bytes; else 0. */
  public int read(byte[] buffer, int waitMillis) {
    int events = closed ? 0 : poll(readPoll, waitMillis);
    if ((events & Libc.POLLIN) == 0) {
      if (waitMillis > 0 && (closed || events != 0)) {
        LockSupport.parkNanos(NO_HOST_PAUSE_NANOS);
      }
      return 0;
    }
    long read = Libc.read(master, input.addressOffset(), Math.min(buffer.length, READ_BYTES));
    int count = (int) Math.max(0, read);
    input.getBytes(0, buffer, 0, count);
    return count;
  }

  /** Sends the remaining bytes of a direct buffer; those that find no room are lost. */
  public void write(ByteBuffer bytes) {
    if (!closed) {
      Libc.write(master, BufferUtil.address(bytes) + bytes.position(), bytes.remaining());
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      Libc.close(master);
    }
  }

  private int poll(UnsafeBuffer request, int waitMillis) {
    request.putInt(0, master);
    request.putShort(POLL_EVENTS_OFFSET, Libc.POLLIN);
    boolean ready = Libc.poll(request.addressOffset(), 1, waitMillis) > 0;
    return ready ? request.getShort(POLL_RESULT_OFFSET) : 0;
  }

  private static UnsafeBuffer direct(int bytes) {
    return new UnsafeBuffer(ByteBuffer.allocateDirect(bytes));
  }
}
