package dev.trough.core.signal;

import dev.trough.core.Band;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A stored signal, read as a stream of frames. Voltages are in µV. One thread reads it. */
public interface Recording extends AutoCloseable {
  SignalInfo info();

  /** The number of samples in each channel. */
  long samples();

  /** The markers, in order of time. */
  List<Marker> markers();

  /**
   * Reads the next frames, channel by channel within each frame.
   *
   * @return the number of frames read, which is below {@code maxFrames} only at the end
   */
  int read(float[] interleaved, int maxFrames);

  /** Makes {@code sample} the next one read. */
  void seek(long sample);

  /** The first sample of each unbroken stretch, 0 included. No filter may run across one. */
  default List<Long> segmentStarts() {
    return List.of(0L);
  }

  /** What was doubtful when the recording was opened, one line each. */
  default List<String> warnings() {
    return List.of();
  }

  default OptionalDouble mainsHz() {
    return OptionalDouble.empty();
  }

  /** What the amplifier's or the exporter's filters let through, where the file says. */
  default Optional<Band> passBand() {
    return Optional.empty();
  }

  default Optional<LocalDateTime> startTime() {
    return Optional.empty();
  }

  /** Whether the voltages, as {@link #read} gives them, are electrode minus reference. */
  default KnownPolarity polarity() {
    return KnownPolarity.UNKNOWN;
  }

  @Override
  void close();
}
