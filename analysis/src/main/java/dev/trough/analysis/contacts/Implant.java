package dev.trough.analysis.contacts;

import dev.trough.analysis.contacts.Spot.Verdict;
import dev.trough.core.internal.layout.Vector3;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All the arrays in a CT, and the bright objects that belong to none. */
public final class Implant {
  private static final int LETTERS = 26;
  private static final double GRID_CONTACT_MILLIMETRES = 3.5;

  private final List<ContactArray> arrays;
  private final List<Spot> leftOut;

  Implant(List<ContactArray> arrays, List<Spot> leftOut) {
    this.arrays = arrays;
    this.leftOut = leftOut;
  }

  /** By clustering alone. */
  public static Implant asPublished(CtVolume ct, ContactFinder finder) {
    return of(List.of(), finder.find(ct), ct.middleOfHead());
  }

  /** Shafts are fitted to the metal that is no grid's, and what they leave is clustered. */
  public static Implant find(CtVolume ct, ContactFinder finder, List<Double> pitchesMillimetres) {
    int[] voxels = ct.voxelsAbove(finder.threshold());
    SpotGroups groups = new SpotGroups(finder.spots(ct, voxels));
    CubeIndex<Position> onGrids =
        new CubeIndex<>(
            groups.all().stream().filter(groups::isGrid).flatMap(List::stream).toList(),
            place -> place,
            GRID_CONTACT_MILLIMETRES);
    IntPredicate isOnGrid = voxel -> !onGrids.near(ct.grid().position(voxel)).isEmpty();
    Vector3 middle = ct.middleOfHead();
    List<Shaft> shafts =
        new ShaftFinder(
                ct,
                Arrays.stream(voxels).filter(isOnGrid.negate()).toArray(),
                finder.threshold(),
                pitchesMillimetres,
                middle)
            .find();
    int[] rest =
        Arrays.stream(voxels)
            .filter(
                voxel ->
                    isOnGrid.test(voxel)
                        || shafts.stream()
                            .noneMatch(shaft -> shaft.holds(Vector3.of(ct.grid().position(voxel)))))
            .toArray();
    List<Spot> spots = new ArrayList<>();
    Map<Shaft, Spot> leads = new LinkedHashMap<>();
    for (Spot spot : finder.spots(ct, rest)) {
      shafts.stream()
          .filter(
              shaft ->
                  shaft.leadsThrough(Vector3.of(spot.centre()))
                      && onGrids.near(spot.centre()).isEmpty())
          .findFirst()
          .ifPresentOrElse(
              shaft -> leads.merge(shaft, spot.judged(Verdict.BOLT_OR_LEAD), Spot::plus),
              () -> spots.add(spot));
    }
    spots.addAll(leads.values());
    int onShafts = shafts.stream().mapToInt(shaft -> shaft.places().size()).sum();
    return of(shafts, finder.withoutLoners(spots, onShafts), middle);
  }

  /** Array by array, each in the order of its numbers. */
  public List<Position> contacts() {
    return arrays.stream().flatMap(array -> array.contacts().stream()).toList();
  }

  List<ContactArray> arrays() {
    return arrays;
  }

  List<Spot> leftOut() {
    return leftOut;
  }

  /** Arrays are lettered from left to right. */
  private static Implant of(List<Shaft> shafts, List<Spot> spots, Vector3 middleOfHead) {
    SpotGroups groups = new SpotGroups(spots);
    List<ContactArray> unnamed =
        Stream.concat(
                shafts.stream().map(shaft -> ContactArray.of("", shaft)),
                groups.all().stream()
                    .map(group -> new ContactArray("", groups.numbered(group, middleOfHead), null)))
            .sorted(
                Comparator.comparingDouble(
                    array ->
                        array.contacts().stream()
                            .mapToDouble(Position::xMillimetres)
                            .min()
                            .orElseThrow()))
            .toList();
    return new Implant(
        IntStream.range(0, unnamed.size())
            .mapToObj(at -> unnamed.get(at).named(letters(at)))
            .toList(),
        spots.stream().filter(spot -> !spot.isContact()).toList());
  }

  private static String letters(int index) {
    String last = Character.toString('A' + index % LETTERS);
    return index < LETTERS ? last : letters(index / LETTERS - 1) + last;
  }
}
