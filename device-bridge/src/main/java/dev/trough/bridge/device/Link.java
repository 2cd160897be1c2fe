package dev.trough.bridge.device;

import java.nio.ByteBuffer;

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

  @Override
  void close();
}
