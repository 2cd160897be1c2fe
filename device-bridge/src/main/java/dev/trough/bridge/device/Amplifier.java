package dev.trough.bridge.device;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A source of samples. One thread at a time drives it: {@link #open}, {@link #start}, {@link #poll}
 * until done, {@link #close}. After {@code close} it may be opened again, which is how a lost link
 * is restored; what was missed meanwhile is the caller's to count.
 */
public interface Amplifier extends AutoCloseable {
  /** From {@link #poll}: the device is gone. Close it, then try to open it again. */
  int LINK_LOST = -1;

  /** From {@link #poll}: a replay has reached its end. */
  int END_OF_STREAM = -2;

  /**
   * Connects and configures the device, which may take seconds. If that fails it throws {@link
   * BadInputException} and holds nothing open.
   */
  SignalInfo open();

  /** Seconds of signal per true second: 1, except in a replay at another speed. */
  default double pace() {
    return 1;
  }

  /** Whether the open device's frames are known to hold electrode minus reference. */
  default KnownPolarity polarity() {
    return KnownPolarity.UNKNOWN;
  }

  /**
   * Whether it reads a stored signal, which can wait. A dry run then decides in signal time alone.
   */
  default boolean isReplay() {
    return false;
  }

  /**
   * How long the amplifier's own filters delay the signal. Phase rules and sync events allow for
   * it.
   */
  default Duration filterDelay() {
    return Duration.ZERO;
  }

  /** What was doubtful when the device was opened, one line each. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Whether the device sends nothing before {@link #start}. A run then finishes its warm-up first;
   * otherwise it reads and records from the moment of connection.
   */
  default boolean waitsForStart() {
    return false;
  }

  /** Whether it has {@link #impedanceOhms}. */
  default boolean measuresImpedance() {
    return false;
  }

  /**
   * Measures one electrode with a test current, after {@link #open} and before {@link #start}. The
   * current is off again when it returns, also if it was cancelled; else it throws.
   *
   * @return NaN if it could not be measured
   */
  default double impedanceOhms(int channel, BooleanSupplier cancelled) {
    return Double.NaN;
  }

  /** Starts the stream. A failure shows as {@link #LINK_LOST} at the next poll. */
  void start();

  /**
   * Waits {@link Host#pollWait} at most for data, and hands on all that is complete. It allocates
   * nothing.
   *
   * @return the number of frames handed on, {@link #LINK_LOST} or {@link #END_OF_STREAM}
   */
  int poll(SampleSink sink);

  /** Stops the device and lets go of it. Harmless when it is not open. */
  @Override
  void close();
}
