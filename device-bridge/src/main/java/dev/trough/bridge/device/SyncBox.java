package dev.trough.bridge.device;

import dev.trough.core.BadInputException;

/**
 * A source of outside events, such as scanner pulses and button presses. One thread drives it, and
 * it may be opened again after {@link #close}.
 */
public interface SyncBox extends AutoCloseable {
  /** Connects and starts listening, or throws {@link BadInputException}. */
  void open();

  /**
   * Waits {@link Host#pollWait} at most. It allocates nothing.
   *
   * @return the number of events handed on, or {@link Amplifier#LINK_LOST}
   */
  int poll(EventSink sink);

  @Override
  void close();
}
