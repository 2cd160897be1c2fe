package dev.trough.formats.internal;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Polarity;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code --polarity} does to a file or a live source, given what is known of its sign. */
public final class PolarityCorrection {
  private static final String DOUBT =
      "it may be upside down, which swaps peaks and troughs: an OpenBCI Cyton sends reference minus"
          + " electrode; add --polarity inverted if it is as a real board sent it, or --polarity"
          + " normal if it was simulated or its blinks point up";
  private static final String NOT_TWICE =
      "its polarity has been corrected already, so --polarity inverted is not applied again";
  private static final String NO_VOLTAGES =
      "it holds no voltages for --polarity inverted to turn over; if it was computed from a"
          + " recording, compute it again with that option";
  private static final String AGAINST_DRIVER =
      "its driver already gives electrode minus reference, and --polarity inverted turns that over;"
          + " leave it out unless electrode and reference are swapped";
  private static final String AGAINST_HEADER =
      "its polarity is stated to be normal, and --polarity inverted turns it over all the same";

  private final SignalInfo original;
  private final KnownPolarity known;
  private final @Nullable Polarity stated;
  private final int[] flippedChannels;

  /** With {@code stated} null, the user has not said. */
  public PolarityCorrection(SignalInfo info, KnownPolarity known, @Nullable Polarity stated) {
    this.original = info;
    this.known = known;
    this.stated = stated;
    boolean flips = stated == Polarity.INVERTED && known != KnownPolarity.CORRECTED;
    flippedChannels =
        IntStream.range(0, info.channelCount())
            .filter(index -> flips && isVoltage(info.channels().get(index)))
            .toArray();
  }

  /** The warning due from a command whose result depends on the sign. */
  public static Optional<String> doubt(KnownPolarity known, @Nullable Polarity stated) {
    return known == KnownPolarity.SUSPECT && stated == null ? Optional.of(DOUBT) : Optional.empty();
  }

  /** The warning due from any command, where the user's word clashes with what is known. */
  public Optional<String> clash() {
    if (stated != Polarity.INVERTED) {
      return Optional.empty();
    }
    if (flippedChannels.length == 0) {
      return Optional.of(known == KnownPolarity.CORRECTED ? NOT_TWICE : NO_VOLTAGES);
    }
    return switch (known) {
      case CORRECTED_BY_DRIVER -> Optional.of(AGAINST_DRIVER);
      case NORMAL -> Optional.of(AGAINST_HEADER);
      case UNKNOWN, SUSPECT, CORRECTED -> Optional.empty();
    };
  }

  /** The {@link #doubt} or the {@link #clash}: all that a live run has to say. */
  public Optional<String> warning() {
    return doubt(known, stated).or(this::clash);
  }

  /** The channels after the correction, whose rails have followed their values. */
  public SignalInfo info() {
    List<Channel> channels = new ArrayList<>(original.channels());
    for (int index : flippedChannels) {
      Channel channel = channels.get(index);
      channels.set(
          index, channel.withRails(negated(channel.railHigh()), negated(channel.railLow())));
    }
    return new SignalInfo(channels, original.rateHz());
  }

  /** What is known after the correction, for the header of whatever is written. */
  public KnownPolarity result() {
    boolean flips = flippedChannels.length > 0;
    return switch (known) {
      case CORRECTED -> known;
      // Two turns leave the device's own values, so that a mistake can be undone in the file.
      case CORRECTED_BY_DRIVER -> flips ? KnownPolarity.NORMAL : KnownPolarity.CORRECTED;
      case UNKNOWN, SUSPECT, NORMAL -> {
        KnownPolarity unturned = stated == Polarity.NORMAL ? KnownPolarity.NORMAL : known;
        yield flips ? KnownPolarity.CORRECTED : unturned;
      }
    };
  }

  /** Corrects one frame in place. It allocates nothing. */
  public void apply(float[] frame) {
    apply(frame, 0);
  }

  FrameSource applyTo(FrameSource source) {
    if (flippedChannels.length == 0) {
      return source;
    }
    return (first, frames, target, offset) -> {
      source.read(first, frames, target, offset);
      for (int frame = 0; frame < frames; frame++) {
        apply(target, offset + frame * original.channelCount());
      }
    };
  }

  private void apply(float[] values, int frameStart) {
    for (int channel : flippedChannels) {
      values[frameStart + channel] = negated(values[frameStart + channel]);
    }
  }

  /** Unlike {@code -value}, it makes no −0 of a channel that is switched off. */
  private static float negated(float value) {
    return 0 - value;
  }

  /** Many writers give a channel of codes the unit µV. */
  private static boolean isVoltage(Channel channel) {
    return channel.unit().equals(Channel.MICROVOLTS) && channel.type() != ChannelType.TRIGGER;
  }
}
