package dev.trough.bridge.device;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A UDP port of this computer. Anyone can send to it, so a driver must look at the sender. */
public interface DatagramLink extends AutoCloseable {
  /** Room for any datagram. */
  int MAX_BYTES = 1 << 16;

  /**
   * Appends the next datagram, waiting {@link Host#pollWait} at most. What does not fit is dropped.
   * It allocates only when the sender is another than last time.
   *
   * @return who sent it, or null if none came
   */
  @Nullable InetSocketAddress receive(ByteBuffer space);

  /**
   * As {@link #receive}, without waiting. A poll should take all that has queued up: the run can
   * keep far more than the system does.
   */
  @Nullable InetSocketAddress receiveQueued(ByteBuffer space);

  /** Sends the remaining bytes as one datagram, which may never arrive. */
  void send(ByteBuffer bytes, InetSocketAddress receiver);

  @Override
  void close();
}
