package dev.trough.bridge.internal.device;

import dev.trough.core.signal.SignalInfo;
import java.util.List;

/**
 * A source of samples. One thread at a time drives it: {@link #open}, {@link #rehearse} at will,
 * {@link #start}, {@link #poll} until done, {@link #close}. After {@code close} it may be opened
 * again, which is how a lost link is restored; what was missed meanwhile is the caller's to count.
 */
public interface Amplifier extends AutoCloseable {
  /** From {@link #poll}: the device is gone. Close it, then try to open it again. */
  int LINK_LOST = -1;

  /** From {@link #poll}: a replay has reached its end. */
  int END_OF_STREAM = -2;

  /** About the longest that a poll of a silent device waits. */
  int POLL_MILLIS = 100;

  /** Before {@link #open}: asks that polls return at once, for a caller that spins or yields. */
  default void neverWait() {}

  /**
   * Connects and configures the device, which may take seconds. If that fails it throws {@link
   * BadInputException} and holds nothing open.
   */
  SignalInfo open();

  /** Seconds of signal per true second: 1, except in a replay at another speed. */
  default double pace() {
    return 1;
  }

  /** What was doubtful when the device was opened, one line each. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Takes a few hundred made-up frames, with faults and markers, through the driver's own code into
   * {@code sink}, so that repeated calls get it compiled. The real stream is not touched.
   */
  void rehearse(SampleSink sink);

  /** Starts the stream. A failure shows as {@link #LINK_LOST} at the next poll. */
  void start();

  /**
   * Waits for data, and hands on all that is complete. It allocates nothing.
   *
   * @return the number of frames handed on, {@link #LINK_LOST} or {@link #END_OF_STREAM}
   */
  int poll(SampleSink sink);

  /** Stops the device and lets go of it. Harmless when it is not open. */
  @Override
  void close();
}
