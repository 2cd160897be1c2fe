package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.internal.link.NativeBindings;
import java.util.Optional;
import java.util.function.LongFunction;
import org.agrona.concurrent.UnsafeBuffer;

/** An open subscription to one stream. Its time stamps are on this computer's LSL clock. */
final class LslInlet implements AutoCloseable {
  /** From a pull: nothing came in time. */
  static final double NO_SAMPLE = 0;

  private static final int BUFFER_SECONDS = 60;
  private static final double CONNECT_SECONDS = 5;
  private static final double CORRECTION_REFRESH_SECONDS = 1;

  private final long handle;
  private final StreamIdentity identity;
  private final int channels;
  private final UnsafeBuffer error = NativeBindings.memory(Integer.BYTES);
  private double correctionSeconds;
  private double correctedAtStamp;
  private double heardSeconds;
  private boolean lost;

  private LslInlet(long info, StreamIdentity identity) {
    this.identity = identity;
    channels = Lsl.getChannelCount(info);
    // Recovery is off: liblsl would reconnect silently, and hide the loss.
    handle = Lsl.createInlet(info, BUFFER_SECONDS, 1, 0);
    Lsl.openStream(handle, CONNECT_SECONDS, error.addressOffset());
    lost = error.getInt(0) != 0;
    heardSeconds = Lsl.localClock();
  }

  /** Nothing if the stream does not answer. */
  static Optional<LslInlet> open(long info, StreamIdentity identity) {
    LslInlet inlet = new LslInlet(info, identity);
    if (inlet.lost) {
      inlet.close();
      return Optional.empty();
    }
    inlet.correct(CONNECT_SECONDS);
    return Optional.of(inlet);
  }

  StreamIdentity identity() {
    return identity;
  }

  /** When the stream was last known to be running, to a second, on this computer's LSL clock. */
  double heardSeconds() {
    return heardSeconds;
  }

  int channels() {
    return channels;
  }

  /** Applies {@code reader} to the stream's full description; nothing if that does not come. */
  <T> Optional<T> describe(LongFunction<T> reader) {
    long info = Lsl.getFullinfo(handle, CONNECT_SECONDS, error.addressOffset());
    if (info == 0) {
      return Optional.empty();
    }
    try {
      return Optional.of(reader.apply(info));
    } finally {
      Lsl.destroyStreaminfo(info);
    }
  }

  /** Returns the sample's time, or {@link #NO_SAMPLE}. */
  double pullFloats(UnsafeBuffer values, double timeoutSeconds) {
    return corrected(
        Lsl.pullSampleF(
            handle, values.addressOffset(), channels, timeoutSeconds, error.addressOffset()));
  }

  /** As {@link #pullFloats}; the caller destroys each string. */
  double pullStrings(UnsafeBuffer pointers, double timeoutSeconds) {
    return corrected(
        Lsl.pullSampleStr(
            handle, pointers.addressOffset(), channels, timeoutSeconds, error.addressOffset()));
  }

  boolean isLost() {
    return lost;
  }

  @Override
  public void close() {
    Lsl.destroyInlet(handle);
  }

  private double corrected(double stamp) {
    lost |= error.getInt(0) != 0;
    if (lost || stamp == NO_SAMPLE) {
      return NO_SAMPLE;
    }
    if (Math.abs(stamp - correctedAtStamp) > CORRECTION_REFRESH_SECONDS) {
      correctedAtStamp = stamp;
      heardSeconds = Math.max(heardSeconds, Math.min(stamp + correctionSeconds, Lsl.localClock()));
      correct(0);
    }
    return stamp + correctionSeconds;
  }

  /** Only the first call waits; after it, liblsl measures the offset in the background. */
  private void correct(double timeoutSeconds) {
    double seconds = Lsl.timeCorrection(handle, timeoutSeconds, error.addressOffset());
    if (error.getInt(0) == 0) {
      correctionSeconds = seconds;
    }
  }

  /** How much of a time from a pull is correction, which can step while the stamps do not. */
  double correctionSeconds() {
    return correctionSeconds;
  }
}
