package dev.trough.core.internal.reference;

import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which input channels make each output channel.
 *
 * @param active for each output, the input it shows
 * @param subtracted for each output, the input taken from it; empty if there is none
 * @param averaged the inputs whose mean is taken from every output; empty if there is none
 */
public record Montage(SignalInfo output, int[] active, int[] subtracted, int[] averaged) {
  private static final int[] NONE = {};

  public static Montage of(SignalInfo input, PipelineSettings settings) {
    boolean named = !settings.channels().isEmpty();
    int[] chosen =
        named
            ? settings.channels().stream().mapToInt(input::indexOf).distinct().toArray()
            : goodEeg(input);
    if (chosen.length == 0) {
      throw new BadInputException("there is no good EEG channel; name some with --channels");
    }
    List<Channel> channels = Arrays.stream(chosen).mapToObj(input.channels()::get).toList();
    SignalInfo output = new SignalInfo(channels, input.rateHz());
    if (settings.reference().isEmpty()) {
      return new Montage(output, chosen, NONE, NONE);
    }
    String reference = settings.reference().get();
    return switch (reference.toLowerCase(Locale.ROOT)) {
      case "average" -> new Montage(withoutRails(output), chosen, NONE, averaged(input, chosen));
      case "bipolar" -> bipolar(input, BipolarPairs.of(input, chosen, named));
      default -> {
        int[] same = new int[chosen.length];
        Arrays.fill(same, input.indexOf(reference));
        yield new Montage(withoutRails(output), chosen, same, NONE);
      }
    };
  }

  /** Whether the inputs of one output pass a test. The average copes with bad inputs by itself. */
  public boolean restsOn(int channel, IntPredicate input) {
    return input.test(active[channel])
        && (subtracted.length == 0 || input.test(subtracted[channel]));
  }

  /** The inputs that {@link #restsOn} asks about. */
  public IntStream inputsOf(int channel) {
    return subtracted.length == 0
        ? IntStream.of(active[channel])
        : IntStream.of(active[channel], subtracted[channel]);
  }

  private static int[] goodEeg(SignalInfo input) {
    List<Channel> channels = input.channels();
    return IntStream.range(0, channels.size())
        .filter(
            index -> channels.get(index).type() == ChannelType.EEG && !channels.get(index).bad())
        .toArray();
  }

  /** All good EEG, so that a channel's result does not depend on which others were chosen. */
  private static int[] averaged(SignalInfo input, int[] chosen) {
    int[] eeg = goodEeg(input);
    int[] members = eeg.length == 0 ? chosen : eeg;
    if (members.length < 2) {
      throw new BadInputException(
          "the average of one channel is that channel, which would leave nothing; drop"
              + " --reference");
    }
    return members;
  }

  private static Montage bipolar(SignalInfo input, List<BipolarPairs.Pair> pairs) {
    List<Channel> inputs = input.channels();
    List<Channel> channels =
        pairs.stream()
            .map(pair -> between(inputs.get(pair.first()), inputs.get(pair.second())))
            .toList();
    return new Montage(
        new SignalInfo(channels, input.rateHz()),
        pairs.stream().mapToInt(BipolarPairs.Pair::first).toArray(),
        pairs.stream().mapToInt(BipolarPairs.Pair::second).toArray(),
        NONE);
  }

  private static Channel between(Channel first, Channel second) {
    Channel pair = Channel.of(first.label() + "-" + second.label(), first.type(), first.unit());
    Position from = first.position();
    Position to = second.position();
    if (from == null || to == null) {
      return pair;
    }
    return pair.withPosition(
        new Position(
            (from.xMillimetres() + to.xMillimetres()) / 2,
            (from.yMillimetres() + to.yMillimetres()) / 2,
            (from.zMillimetres() + to.zMillimetres()) / 2));
  }

  private static SignalInfo withoutRails(SignalInfo info) {
    List<Channel> channels =
        info.channels().stream()
            .map(channel -> channel.withRails(Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY))
            .toList();
    return new SignalInfo(channels, info.rateHz());
  }
}
