package dev.trough.core.internal.cones;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.layout.Spokes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each electrode's nearest neighbours, on a scalp net or a grid. Bad channels and those without a
 * position are left out, and the next nearest electrodes take their place.
 *
 * <p>An electrode whose neighbours do not surround it is on an edge. It serves as a neighbour but
 * is never an apex, since any wave that travels across the net leads or lags there.
 */
public final class ElectrodeMesh {
  private static final double SAME_PLACE_MILLIMETRES = 1e-3;
  private static final double HOLE_REACH = 1.25;

  /** What an electrode can be in a cone. */
  public enum Role {
    INNER,
    EDGE,
    LEFT_OUT
  }

  private final List<Channel> channels;

  private final Role[] roles;
  private final int[][] neighbours;

  public ElectrodeMesh(List<Channel> channels, int neighboursEach) {
    this.channels = List.copyOf(channels);

    int[] placed = IntStream.range(0, channels.size()).filter(this::isUsable).toArray();
    if (placed.length <= neighboursEach) {
      throw new BadInputException(
          placed.length
              + " good channels have a position of their own, which is too sparse: a cone needs "
              + (neighboursEach + 1)
              + "; give --positions FILE with the recording's labels");
    }
    roles = new Role[channels.size()];
    Arrays.fill(roles, Role.LEFT_OUT);
    neighbours = new int[channels.size()][0];
    for (int channel : placed) {
      int[] byDistance = byDistance(channel, placed);
      int[] nearest = Arrays.copyOf(byDistance, neighboursEach);
      Optional<int[]> ring = surrounding(channel, nearest, byDistance);
      neighbours[channel] = ring.orElse(nearest);
      roles[channel] = ring.isPresent() ? Role.INNER : Role.EDGE;
    }
  }

  public List<Channel> channels() {
    return channels;
  }

  public Role role(int channel) {
    return roles[channel];
  }

  public int[] withRole(Role role) {
    return IntStream.range(0, roles.length).filter(channel -> roles[channel] == role).toArray();
  }

  /** Nearest first; none for a channel that is left out. */
  public int[] neighbours(int channel) {
    return neighbours[channel].clone();
  }

  public double millimetresBetween(int first, int second) {
    return position(first).millimetresTo(position(second));
  }

  /** The mean distance from an inner electrode to its neighbours; NaN if there is none. */
  public double spacingMillimetres() {
    return Arrays.stream(withRole(Role.INNER))
        .boxed()
        .flatMapToDouble(
            inner ->
                Arrays.stream(neighbours[inner]).mapToDouble(to -> millimetresBetween(inner, to)))
        .average()
        .orElse(Double.NaN);
  }

  private Position position(int channel) {
    return Objects.requireNonNull(channels.get(channel).position());
  }

  private boolean isPlaced(int channel) {
    return !channels.get(channel).bad() && channels.get(channel).position() != null;
  }

  /** Of channels that share one place, only the first is used. */
  private boolean isUsable(int channel) {
    return isPlaced(channel)
        && IntStream.range(0, channel)
            .filter(this::isPlaced)
            .allMatch(earlier -> millimetresBetween(earlier, channel) > SAME_PLACE_MILLIMETRES);
  }

  /** The nearest if they surround the channel, or else they and one more across a small hole. */
  private Optional<int[]> surrounding(int channel, int[] nearest, int[] byDistance) {
    double reach = HOLE_REACH * millimetresBetween(channel, nearest[nearest.length - 1]);
    Stream<int[]> withOneMore =
        Arrays.stream(byDistance, nearest.length, byDistance.length)
            .takeWhile(extra -> millimetresBetween(channel, extra) <= reach)
            .mapToObj(
                extra -> IntStream.concat(Arrays.stream(nearest), IntStream.of(extra)).toArray());
    return Stream.concat(Stream.<int[]>of(nearest), withOneMore)
        .filter(ring -> spokes(channel, ring).surround())
        .findFirst();
  }

  private int[] byDistance(int channel, int[] placed) {
    return Arrays.stream(placed)
        .filter(other -> other != channel)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> millimetresBetween(channel, other)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private Spokes spokes(int channel, int[] ring) {
    return new Spokes(position(channel), Arrays.stream(ring).mapToObj(this::position).toList());
  }
}
