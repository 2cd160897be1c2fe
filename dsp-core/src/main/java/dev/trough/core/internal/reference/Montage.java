package dev.trough.core.internal.reference;

import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which input channels make each output channel.
 *
 * @param active for each output, the input it shows
 * @param subtracted for each output, the inputs whose mean is taken from it; empty if no output has
 *     any
 * @param averaged the inputs whose mean is taken from every output; empty if there is none
 */
public record Montage(
    SignalInfo output, int[] active, int[][] subtracted, int[] averaged, Neighbours neighbours) {
  public static final String LAPLACIAN = "laplacian";

  private static final int[] NONE = {};
  private static final int[][] NO_PARTNERS = {};

  private Montage(SignalInfo output, int[] active, int[][] subtracted, int[] averaged) {
    this(output, active, subtracted, averaged, Neighbours.NONE);
  }

  public static boolean isLaplacian(PipelineSettings settings) {
    return settings.reference().filter(LAPLACIAN::equalsIgnoreCase).isPresent();
  }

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
      return new Montage(output, chosen, NO_PARTNERS, NONE);
    }
    String reference = settings.reference().get();
    return switch (reference.toLowerCase(Locale.ROOT)) {
      case "average" ->
          new Montage(withoutRails(output), chosen, NO_PARTNERS, averaged(input, chosen));
      case "bipolar" -> bipolar(input, BipolarPairs.of(input, chosen, named));
      case LAPLACIAN -> laplacian(input, chosen, named);
      default -> {
        int[][] same = new int[chosen.length][];
        Arrays.fill(same, linked(input, reference));
        yield new Montage(withoutRails(output), chosen, same, NONE);
      }
    };
  }

  /** Whether the inputs of one output pass a test. The average copes with bad inputs by itself. */
  public boolean restsOn(int channel, IntPredicate input) {
    boolean passes = input.test(active[channel]);
    for (int partner : subtracted.length == 0 ? NONE : subtracted[channel]) {
      passes &= input.test(partner);
    }
    return passes;
  }

  /** The inputs that {@link #restsOn} asks about. */
  public IntStream inputsOf(int channel) {
    return subtracted.length == 0
        ? IntStream.of(active[channel])
        : IntStream.concat(IntStream.of(active[channel]), Arrays.stream(subtracted[channel]));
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

  /** The channels of {@code A+B}. A label may itself hold a plus sign, so the longest wins. */
  private static int[] linked(SignalInfo input, String reference) {
    IntStream.Builder members = IntStream.builder();
    for (int start = 0; start <= reference.length(); ) {
      int end = reference.length();
      int shortest = end;
      while (end > start && input.find(reference.substring(start, end)).isEmpty()) {
        shortest = end;
        end = reference.lastIndexOf('+', end - 1);
      }
      end = end > start ? end : shortest;
      members.add(input.indexOf(reference.substring(start, end)));
      start = end + 1;
    }
    return members.build().distinct().toArray();
  }

  /** A channel without neighbours is left out, unless the user has named it. */
  private static Montage laplacian(SignalInfo input, int[] chosen, boolean named) {
    Laplacian laplacian = new Laplacian(input);
    List<String> labels = input.labels();
    Map<String, List<String>> byLabel = new LinkedHashMap<>();
    Map<Integer, int[]> rings = new LinkedHashMap<>();
    for (int centre : chosen) {
      int[] ring = laplacian.neighbours(centre);
      byLabel.put(labels.get(centre), Arrays.stream(ring).mapToObj(labels::get).toList());
      if (ring.length > 0) {
        rings.put(centre, ring);
      } else if (named) {
        throw noNeighbours(labels.get(centre) + " has too few");
      }
    }
    if (rings.isEmpty()) {
      throw noNeighbours("no channel has enough");
    }
    List<Channel> channels = rings.keySet().stream().map(input.channels()::get).toList();
    return new Montage(
        withoutRails(new SignalInfo(channels, input.rateHz())),
        rings.keySet().stream().mapToInt(Integer::intValue).toArray(),
        rings.values().toArray(int[][]::new),
        NONE,
        new Neighbours(byLabel));
  }

  private static BadInputException noNeighbours(String subject) {
    return new BadInputException(
        subject
            + " good neighbours for a Laplacian; it needs electrodes within 8 cm that have 10-10"
            + " labels or --positions, or else name the channels yourself, as in --reference A+B or"
            + " a protocol's weights");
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
        pairs.stream().map(pair -> new int[] {pair.second()}).toArray(int[][]::new),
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
