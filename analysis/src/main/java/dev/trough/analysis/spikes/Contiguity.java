package dev.trough.analysis.spikes;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which contacts lie next to each other: by position, else by 10-10 label, else by the label's
 * letters, which name the grid or shaft. Numbers alone cannot tell a grid's rows apart.
 */
final class Contiguity {
  /** Wide enough for a grid's diagonal. */
  private static final double REACH_PER_NEAREST = 1.6;

  private static final Pattern FROM_FIRST_DIGIT = Pattern.compile("[\\s_-]*\\d.*");

  private final List<Optional<Position>> positions;
  private final List<String> arrays;
  private final double[] nearestMillimetres;

  Contiguity(SignalInfo info) {
    List<Channel> channels = TenTen.complete(info).channels();
    positions = channels.stream().map(channel -> Optional.ofNullable(channel.position())).toList();
    arrays =
        channels.stream()
            .map(channel -> FROM_FIRST_DIGIT.matcher(Labels.key(channel.label())).replaceFirst(""))
            .toList();
    nearestMillimetres = IntStream.range(0, channels.size()).mapToDouble(this::nearest).toArray();
  }

  boolean hasPositions() {
    return positions.stream().anyMatch(Optional::isPresent);
  }

  /** The size of the largest unbroken group among the contacts. */
  int largestPatch(int[] contacts) {
    List<Integer> left = new ArrayList<>(Arrays.stream(contacts).boxed().toList());
    int largest = 0;
    while (!left.isEmpty()) {
      List<Integer> patch = new ArrayList<>(List.of(left.removeLast()));
      for (int next = 0; next < patch.size(); next++) {
        int member = patch.get(next);
        List<Integer> touching = left.stream().filter(other -> touch(member, other)).toList();
        left.removeAll(touching);
        patch.addAll(touching);
      }
      largest = Math.max(largest, patch.size());
    }
    return largest;
  }

  /** Every channel, the nearest to this one first. Without positions, nearness is in the list. */
  IntStream outwardsFrom(int channel) {
    return IntStream.range(0, positions.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(other -> millimetres(channel, other))
                .thenComparingInt(other -> Math.abs(other - channel)))
        .mapToInt(Integer::intValue);
  }

  private boolean touch(int first, int second) {
    double distance = millimetres(first, second);
    return Double.isNaN(distance)
        ? arrays.get(first).equals(arrays.get(second))
        : distance
            <= REACH_PER_NEAREST * Math.max(nearestMillimetres[first], nearestMillimetres[second]);
  }

  private double nearest(int channel) {
    return IntStream.range(0, positions.size())
        .mapToDouble(other -> millimetres(channel, other))
        .filter(distance -> distance > 0)
        .min()
        .orElse(0);
  }

  private double millimetres(int first, int second) {
    return positions
        .get(first)
        .flatMap(from -> positions.get(second).map(from::millimetresTo))
        .orElse(Double.NaN);
  }
}
