package dev.trough.bridge.device;

import dev.trough.core.BadInputException;
import java.time.Duration;

/**
 * Lines that fire a stimulator. The run times each pulse, on a thread that does nothing else.
 * {@link #raise} and {@link #lower} do not allocate. It may be opened again after {@link #close}.
 */
public interface TriggerOutput extends AutoCloseable {
  /**
   * Connects and puts the lines low, or throws {@link BadInputException}.
   *
   * @param pulse for boxes that can also end a pulse by themselves, should the host die during one
   */
  void open(Duration pulse);

  /**
   * Puts {@code code}, 1 to 255, on the lines, within a few milliseconds.
   *
   * @return true if the code has left the computer; false if it has not, and never will
   */
  boolean raise(int code);

  /** Puts the lines low; false if the link is lost. */
  boolean lower();

  /** Asked between pulses, so that a pulled cable shows before the next one. It does not wait. */
  default boolean isConnected() {
    return true;
  }

  /**
   * Called from another thread when {@link #raise} or {@link #lower} hangs: take back what is
   * unsent.
   */
  default void abort() {}

  /** Resets the lines and lets go of the device. Harmless when it is not open. */
  @Override
  void close();
}
