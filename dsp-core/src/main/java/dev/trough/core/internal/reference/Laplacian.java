package dev.trough.core.internal.reference;

import dev.trough.core.internal.layout.Spokes;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.layout.Vector3;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the good EEG electrodes whose mean Hjorth's Laplacian takes from a channel. The first of
 * these that exists is used: the four diagonal sites of the 10-10 system, as is the custom in TMS;
 * the four nearby that surround it most evenly; the two beside it on a line; the nearest three, on
 * an edge.
 */
final class Laplacian {
  /** A step of the 10-20 system, on a large head. */
  private static final double FARTHEST_MILLIMETRES = 85;

  private static final double SAME_PLACE_MILLIMETRES = 1e-3;

  /** In distances to the nearest electrode. */
  private static final double REACH = 2.3;

  private static final double LINE_GAP = 1.6;
  private static final double OPPOSITE_COSINE = -0.85;
  private static final int CANDIDATES = 8;
  private static final int RING = 4;
  private static final int EDGE = 3;

  private final List<Channel> channels;
  private final int[] usable;
  private final Map<TenTen.Cell, Integer> byCell = new HashMap<>();

  Laplacian(SignalInfo input) {
    channels = TenTen.complete(input).channels();
    usable =
        IntStream.range(0, channels.size())
            .filter(index -> isUsable(input.channels().get(index)))
            .toArray();
    for (int index : usable) {
      TenTen.cell(channels.get(index).label()).ifPresent(cell -> byCell.putIfAbsent(cell, index));
    }
  }

  /** Where only labels tell the places, A1 and M1 are off the scalp. */
  private static boolean isUsable(Channel channel) {
    return channel.type() == ChannelType.EEG
        && !channel.bad()
        && (channel.position() != null || !TenTen.isEar(channel.label()));
  }

  /** Input indices, in the input's order; none if it has no neighbours. */
  int[] neighbours(int centre) {
    int[] found = diagonals(centre).orElseGet(() -> byPosition(centre));
    return Arrays.stream(found).sorted().toArray();
  }

  /** Positions that contradict the labels overrule them. */
  private Optional<int[]> diagonals(int centre) {
    return TenTen.cell(channels.get(centre).label())
        .map(TenTen.Cell::diagonals)
        .filter(byCell.keySet()::containsAll)
        .map(cells -> cells.stream().mapToInt(byCell::get).toArray())
        .filter(
            ring ->
                !(isPlaced(centre) && Arrays.stream(ring).allMatch(this::isPlaced))
                    || spokes(centre, ring).surround());
  }

  private int[] byPosition(int centre) {
    int[] near = isPlaced(centre) ? nearby(centre) : new int[0];
    return IntStream.range(0, 1 << near.length)
        .filter(members -> Integer.bitCount(members) == RING)
        .mapToObj(members -> subset(near, members))
        .sorted(Comparator.comparingDouble(ring -> cost(centre, ring)))
        .filter(ring -> spokes(centre, ring).surround())
        .findFirst()
        .orElseGet(
            () -> Arrays.copyOf(near, isOnLine(centre, near) ? 2 : near.length < EDGE ? 0 : EDGE));
  }

  /** Nearest first. */
  private int[] nearby(int centre) {
    int[] nearest =
        Arrays.stream(usable)
            .filter(other -> isPlaced(other) && distance(centre, other) > SAME_PLACE_MILLIMETRES)
            .filter(other -> distance(centre, other) <= FARTHEST_MILLIMETRES)
            .boxed()
            .sorted(Comparator.comparingDouble(other -> distance(centre, other)))
            .limit(CANDIDATES)
            .mapToInt(Integer::intValue)
            .toArray();
    return Arrays.stream(nearest)
        .filter(other -> distance(centre, other) <= REACH * distance(centre, nearest[0]))
        .toArray();
  }

  private static int[] subset(int[] all, int members) {
    return IntStream.range(0, all.length)
        .filter(bit -> (members >> bit & 1) == 1)
        .map(bit -> all[bit])
        .toArray();
  }

  /** A ring that is off centre lets a distant source's gradient through. */
  private double cost(int centre, int[] ring) {
    Vector3 offCentre = new Vector3(0, 0, 0);
    double millimetres = 0;
    for (int other : ring) {
      offCentre = offCentre.plus(spoke(centre, other));
      millimetres += distance(centre, other);
    }
    return millimetres + offCentre.length();
  }

  private boolean isOnLine(int centre, int[] near) {
    return near.length >= 2
        && spoke(centre, near[0]).unit().dot(spoke(centre, near[1]).unit()) < OPPOSITE_COSINE
        && (near.length == 2 || distance(centre, near[2]) > LINE_GAP * distance(centre, near[1]));
  }

  private Spokes spokes(int centre, int[] ring) {
    return new Spokes(position(centre), Arrays.stream(ring).mapToObj(this::position).toList());
  }

  private Vector3 spoke(int centre, int other) {
    return Vector3.of(position(other)).minus(Vector3.of(position(centre)));
  }

  private double distance(int centre, int other) {
    return position(centre).millimetresTo(position(other));
  }

  private boolean isPlaced(int channel) {
    return channels.get(channel).position() != null;
  }

  private Position position(int channel) {
    return Objects.requireNonNull(channels.get(channel).position());
  }
}
