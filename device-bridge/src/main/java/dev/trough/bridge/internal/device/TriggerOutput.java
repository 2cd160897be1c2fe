package dev.trough.bridge.internal.device;

import dev.trough.core.BadInputException;
import java.time.Duration;

/**
 * Lines that fire a stimulator. The caller times the pulse. {@link #raise} and {@link #lower}
 * neither allocate nor wait for the device. It may be opened again after {@link #close}.
 */
public interface TriggerOutput extends AutoCloseable {
  /**
   * Connects and puts the lines low, or throws {@link BadInputException}.
   *
   * @param pulse for boxes that can also end a pulse by themselves, should the host die during one
   */
  void open(Duration pulse);

  /** Takes the code of {@link #raise} and {@link #lower} once round, without raising any line. */
  void rehearse();

  /** Puts {@code code}, 1 to 255, on the lines; false if the link is lost. */
  boolean raise(int code);

  /** Puts the lines low; false if the link is lost. */
  boolean lower();

  /** Resets the lines and lets go of the device. Harmless when it is not open. */
  @Override
  void close();
}
