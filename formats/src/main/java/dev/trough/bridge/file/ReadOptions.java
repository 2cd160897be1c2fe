package dev.trough.bridge.file;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Polarity;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.kinds.TypeRules;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a file may leave unsaid. Start from {@link #DEFAULTS}; a null setting is left to the file.
 */
public final class ReadOptions {
  public static final ReadOptions DEFAULTS = new ReadOptions(null, null, null, null, null, null);

  private final @Nullable Double rateHz;
  private final @Nullable String unit;
  private final @Nullable String stream;
  private final @Nullable Path positions;
  private final @Nullable Polarity polarity;
  private final @Nullable String types;

  private ReadOptions(
      @Nullable Double rateHz,
      @Nullable String unit,
      @Nullable String stream,
      @Nullable Path positions,
      @Nullable Polarity polarity,
      @Nullable String types) {
    this.rateHz = rateHz;
    this.unit = unit;
    this.stream = stream;
    this.positions = positions;
    this.polarity = polarity;
    this.types = types;
  }

  /** The sample rate of a text file. Other formats state their own. */
  public ReadOptions withRateHz(@Nullable Double newRateHz) {
    if (newRateHz != null && !(newRateHz > 0 && newRateHz <= Limits.MAX_RATE_HZ)) {
      throw new BadInputException(
          newRateHz + " Hz is no sample rate; give one above 0, up to 1 MHz");
    }
    return new ReadOptions(newRateHz, unit, stream, positions, polarity, types);
  }

  /** The unit that voltages are really stored in, whatever the file says: V, mV, uV or nV. */
  public ReadOptions withUnit(@Nullable String newUnit) {
    return new ReadOptions(rateHz, newUnit, stream, positions, polarity, types);
  }

  /** The name or number of the signal stream to take from an XDF file. */
  public ReadOptions withStream(@Nullable String newStream) {
    return new ReadOptions(rateHz, unit, newStream, positions, polarity, types);
  }

  /** A file of electrode positions, which replace the recording's own. */
  public ReadOptions withPositions(@Nullable Path newPositions) {
    return new ReadOptions(rateHz, unit, stream, newPositions, polarity, types);
  }

  /**
   * The sign of the stored voltages. Inverted ones are turned over as they are read, unless the
   * file's header says that this has been done.
   */
  public ReadOptions withPolarity(@Nullable Polarity newPolarity) {
    return new ReadOptions(rateHz, unit, stream, positions, newPolarity, types);
  }

  /**
   * Channel types that replace what is worked out from the file, as in {@code
   * LAT=emg,CQ_*=other,Ch2..Ch9=eeg}. The types are eeg, eog, ecg, emg, trigger and other.
   */
  public ReadOptions withTypes(@Nullable String newTypes) {
    if (newTypes != null) {
      TypeRules.parse(newTypes);
    }
    return new ReadOptions(rateHz, unit, stream, positions, polarity, newTypes);
  }

  public @Nullable Double rateHz() {
    return rateHz;
  }

  public @Nullable String unit() {
    return unit;
  }

  public @Nullable String stream() {
    return stream;
  }

  public @Nullable Path positions() {
    return positions;
  }

  public @Nullable Polarity polarity() {
    return polarity;
  }

  public @Nullable String types() {
    return types;
  }
}
