package dev.trough.bridge.internal.link;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Platform;
import java.util.Optional;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Sends through a second descriptor that never blocks. jSerialComm's own write waits for ever, and
 * keeps trying even in its non-blocking mode.
 */
final class PosixQueue implements SendQueue {
  /** O_WRONLY, O_NONBLOCK, O_NOCTTY and O_CLOEXEC. */
  private static final int FLAGS = Platform.isMac() ? 0x1020005 : 0x80901;

  private static final int INPUT_QUEUE = Platform.isMac() ? 1 : 0;
  private static final int OUTPUT_QUEUE = INPUT_QUEUE + 1;
  private static final short POLLOUT = 4;

  private final SerialPort port;
  private final int descriptor;
  private final UnsafeBuffer output = NativeBindings.memory(MOST_BYTES);
  private final UnsafeBuffer pollRequest = NativeBindings.memory(Long.BYTES);

  private PosixQueue(SerialPort port, int descriptor) {
    this.port = port;
    this.descriptor = descriptor;
    pollRequest.putInt(0, descriptor);
    pollRequest.putShort(Integer.BYTES, POLLOUT);
  }

  /** The port must be open and set up: until then a terminal echoes its input to the device. */
  static Optional<SendQueue> of(SerialPort port) {
    int descriptor = Posix.open(port.getSystemPortPath(), FLAGS);
    return descriptor < 0 ? Optional.empty() : Optional.of(new PosixQueue(port, descriptor));
  }

  /** A port that is gone has an event to report, and so has one that macOS cannot poll. */
  @Override
  public boolean isBackedUp() {
    return Posix.poll(pollRequest.addressOffset(), 1, 0) == 0;
  }

  @Override
  public int offer(byte[] bytes, int count) {
    output.putBytes(0, bytes, 0, count);
    return (int) Math.max(0, Posix.write(descriptor, output.addressOffset(), count));
  }

  @Override
  public int waitingBytes() {
    return port.bytesAwaitingWrite();
  }

  @Override
  public void takeBack() {
    Posix.tcflush(descriptor, OUTPUT_QUEUE);
  }

  @Override
  public void discardInput() {
    Posix.tcflush(descriptor, INPUT_QUEUE);
  }

  @Override
  public void close() {
    Posix.close(descriptor);
  }
}
