package dev.trough.bridge.device;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;

/** An open connection to a device. One thread may read while another writes; neither allocates. */
public interface Link extends AutoCloseable {
  /**
   * Appends what has come, waiting {@link Host#pollWait} at most for the first byte.
   *
   * @return the number of bytes, or -1 once the device is gone
   */
  int read(ByteBuffer space);

  /**
   * Sends the remaining bytes now. False means that the device is gone or takes no data; what was
   * not sent then never will be.
   */
  boolean write(ByteBuffer bytes);

  /** Called from another thread while a {@link #write} hangs: takes back what is unsent. */
  default void abort() {}

  /** False once the device is known to be gone, or to take no data. It does not wait. */
  boolean isConnected();

  /** Drops what has come and not been read. Only a serial port can; it may allocate and wait. */
  default void discardInput() {}

  /** Sets a serial port to another rate; false if it does not take it. */
  default boolean setBaud(int baud) {
    return true;
  }

  /** What is doubtful about it, such as a USB adapter that holds bytes back; one line each. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * What the users of one serial port know of its device, for as long as any of them has it open.
   * On a link that is not shared it is new each time.
   */
  default <T> T shared(Class<T> type, Supplier<T> first) {
    return first.get();
  }

  @Override
  void close();
}
