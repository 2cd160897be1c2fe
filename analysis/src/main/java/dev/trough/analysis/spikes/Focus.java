package dev.trough.analysis.spikes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Spikes that are measured together, at the contact where their mean is largest. One recording can
 * have several: a single mean over independent foci, or over both polarities, would fit none.
 *
 * @param sign 1 if the spikes point up at the contact, −1 if down
 */
record Focus(int contact, int sign, List<Mark> marks) {
  /** A group joins a larger one at whose contact its mean reaches this share of its largest. */
  private static final double JOINING_SHARE = 0.6;

  private record Lead(int channel, boolean positive) {}

  /**
   * The largest first. Marks whose epochs cannot be read may be missing.
   *
   * @param whereFound whether a mark may only join a focus at whose contact it was found or marked
   */
  static List<Focus> among(
      List<Mark> marks, boolean whereFound, OptionalInt chosen, EpochReader epochs, double reach) {
    List<Focus> foci = new ArrayList<>();
    for (List<Mark> group : byLead(marks)) {
      double[][] sums = summedNearMarks(group, epochs, reach);
      double[] peaks = Arrays.stream(sums).mapToDouble(Focus::extreme).toArray();
      for (Mark mark : group) {
        IntPredicate allowed =
            channel ->
                chosen.isPresent()
                    ? channel == chosen.getAsInt()
                    : !whereFound || mark.isOn(channel);
        IntStream.range(0, peaks.length)
            .filter(channel -> peaks[channel] != 0 && allowed.test(channel))
            .boxed()
            .max(Comparator.comparingDouble(channel -> Math.abs(peaks[channel])))
            .ifPresent(contact -> focusFor(contact, sums, foci, allowed).marks().add(mark));
      }
    }
    foci.sort(Comparator.comparingInt(focus -> -focus.marks().size()));
    return foci;
  }

  private static List<List<Mark>> byLead(List<Mark> marks) {
    Map<Lead, List<Mark>> groups = new LinkedHashMap<>();
    for (Mark mark : marks) {
      Lead lead = new Lead(mark.channel(), mark.pointsUp());
      groups.computeIfAbsent(lead, _ -> new ArrayList<>()).add(mark);
    }
    return groups.values().stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .toList();
  }

  /** Either lobe may qualify, so that spikes with two like lobes are all measured on the same. */
  private static Focus focusFor(
      int contact, double[][] sums, List<Focus> foci, IntPredicate allowed) {
    double peak = extreme(sums[contact]);
    double least = JOINING_SHARE * Math.abs(peak);
    Optional<Focus> existing =
        foci.stream()
            .filter(focus -> allowed.test(focus.contact()))
            .filter(
                focus ->
                    Arrays.stream(sums[focus.contact()])
                        .anyMatch(value -> focus.sign() * value >= least))
            .findFirst();
    if (existing.isEmpty()) {
      foci.add(new Focus(contact, (int) Math.signum(peak), new ArrayList<>()));
    }
    return existing.orElseGet(foci::getLast);
  }

  /** By channel, then time; empty if no epoch could be read. */
  private static double[][] summedNearMarks(
      List<Mark> group, EpochReader epochs, double reachSeconds) {
    double[][] sums = new double[0][];
    for (Mark mark : group) {
      if (epochs.read(mark.seconds())) {
        List<float[]> frames = epochs.nearMark(reachSeconds);
        sums = sums.length > 0 ? sums : new double[frames.getFirst().length][frames.size()];
        add(frames, sums);
      }
    }
    return sums;
  }

  private static void add(List<float[]> frames, double[][] sums) {
    for (int index = 0; index < frames.size(); index++) {
      for (int channel = 0; channel < sums.length; channel++) {
        float value = frames.get(index)[channel];
        sums[channel][index] += Float.isFinite(value) ? value : 0;
      }
    }
  }

  private static double extreme(double[] values) {
    return Arrays.stream(values)
        .reduce(0, (first, second) -> Math.abs(second) > Math.abs(first) ? second : first);
  }
}
