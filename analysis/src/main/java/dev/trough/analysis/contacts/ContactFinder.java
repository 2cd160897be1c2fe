package dev.trough.analysis.contacts;

import dev.trough.analysis.contacts.Spot.Verdict;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Finds contact centres in a CT. Bright voxels are first grouped into touching blobs, and each blob
 * is clustered on its own: the work grows in step with the voxels, and a grid at 10 mm pitch and a
 * depth electrode at 3.5 mm need no separate settings.
 *
 * @param threshold in the image's units, above 0
 * @param reachMillimetres the clustering's first reach
 * @param largestMillimetres the longest that one contact may appear
 * @param keepDoubtful whether faint and lone spots count as contacts
 */
public record ContactFinder(
    double threshold, double reachMillimetres, double largestMillimetres, boolean keepDoubtful) {
  private static final int MOST_BLOBS = 20_000;
  private static final double CLOSEST_CONTACTS_MILLIMETRES = 2.5;
  private static final double FAINT_PEAK_RATIO = 1.1;

  /** For rows of touching contacts: 2 mm suits a pitch of 3.5 mm, and 3 mm one of 5 mm. */
  private static final double[] CHAIN_REACH_SHARES = {0.5, 0.75};

  private static final double THICKEST_CHAIN_SQUARE_MILLIMETRES = 15;
  private static final double BEAD_RADIUS_MILLIMETRES = 1;
  private static final double BEAD_TO_NECK_RATIO = 1.4;

  private static final double COMPANION_MILLIMETRES = 20;
  private static final double COMPANION_VOLUME_SHARE = 0.25;
  private static final double SHARE_IN_ARRAYS = 0.75;

  /** Every bright object, each with a verdict. */
  public List<Spot> find(CtVolume ct) {
    return withoutLoners(spots(ct, ct.voxelsAbove(threshold)), 0);
  }

  /** Among some of the voxels, and before any is found to stand alone. */
  List<Spot> spots(CtVolume ct, int[] voxels) {
    List<Blob> blobs = ct.blobs(voxels, threshold);
    if (blobs.size() > MOST_BLOBS) {
      throw new BadInputException(
          blobs.size() + " separate spots exceed the threshold, which is noise; raise --threshold");
    }
    List<Spot> spots =
        blobs.stream()
            .flatMap(blob -> cores(blob).stream())
            .flatMap(core -> clustered(core).stream())
            .toList();
    return keepDoubtful ? spots : spots.stream().map(this::unlessFaint).toList();
  }

  /**
   * Raises the level within a blob to part contacts from each other and from bone. A blob that
   * gains nothing by it is returned whole.
   */
  private List<Blob> cores(Blob blob) {
    List<Blob> cores =
        blob.brighterParts().stream()
            .filter(Blob::isProminent)
            .flatMap(part -> cores(part).stream())
            .toList();
    boolean gains =
        isCompact(blob)
            ? areApart(cores, Blob::centre)
            : cores.size() > 1 || hasOneCompact(blob, cores);
    return gains ? cores : List.of(blob);
  }

  /** Any ball that is a little too large has a compact core; that does not make it a contact. */
  private boolean hasOneCompact(Blob blob, List<Blob> cores) {
    return cores.size() == 1
        && isCompact(cores.getFirst())
        && blob.lengthMillimetres() > 2 * largestMillimetres;
  }

  private boolean isCompact(Blob blob) {
    return blob.lengthMillimetres() <= largestMillimetres;
  }

  private static <T> boolean areApart(List<T> parts, Function<T, Position> place) {
    CubeIndex<T> cells = new CubeIndex<>(parts, place, CLOSEST_CONTACTS_MILLIMETRES);
    return parts.size() > 1
        && parts.stream().allMatch(part -> cells.near(place.apply(part)).size() == 1);
  }

  private List<Spot> clustered(Blob blob) {
    if (blob.cubicMillimetres() <= THICKEST_CHAIN_SQUARE_MILLIMETRES * blob.lengthMillimetres()) {
      List<Mass> points = blob.upsampled();
      for (double share : CHAIN_REACH_SHARES) {
        List<Mass> centres = Clustering.centres(points, share * reachMillimetres);
        if (areApart(centres, Mass::place) && isBeaded(points, centres)) {
          return contacts(blob, centres);
        }
      }
    }
    if (isCompact(blob)) {
      return contacts(blob, Clustering.centres(blob.upsampled(), reachMillimetres));
    }
    return List.of(
        new Spot(blob.centre(), blob.cubicMillimetres(), blob.peak(), Verdict.TOO_LARGE));
  }

  private static List<Spot> contacts(Blob blob, List<Mass> centres) {
    double volumePerWeight = blob.cubicMillimetres() / Mass.total(centres).weight();
    return centres.stream()
        .map(
            at -> new Spot(at.place(), at.weight() * volumePerWeight, blob.peak(), Verdict.CONTACT))
        .toList();
  }

  /** Clustering cuts any long object up. A row of contacts, unlike a wire, thins at the cuts. */
  private static boolean isBeaded(List<Mass> points, List<Mass> centres) {

    CubeIndex<Mass> cells = new CubeIndex<>(points, Mass::place, BEAD_RADIUS_MILLIMETRES);
    double[] ratios = new double[centres.size()];
    for (int i = 0; i < ratios.length; i++) {
      Mass bead = centres.get(i);
      Mass next =
          centres.stream()
              .filter(other -> !other.equals(bead))
              .min(Comparator.comparingDouble(bead::millimetresTo))
              .orElseThrow();
      Mass neck = new Mass(bead.place(), 1).plus(new Mass(next.place(), 1));
      ratios[i] = weightNear(cells, neck) / weightNear(cells, bead);
    }
    return Statistics.median(ratios) * BEAD_TO_NECK_RATIO <= 1;
  }

  private static double weightNear(CubeIndex<Mass> cells, Mass centre) {
    return cells.near(centre.place()).stream().mapToDouble(Mass::weight).sum();
  }

  private Spot unlessFaint(Spot spot) {
    boolean faint = spot.isContact() && spot.peak() < FAINT_PEAK_RATIO * threshold;
    return faint ? spot.judged(Verdict.FAINT) : spot;
  }

  /** Contacts come in arrays. Where nearly all spots do, one that stands alone is a clip. */
  List<Spot> withoutLoners(List<Spot> spots, int onShafts) {
    if (keepDoubtful) {
      return spots;
    }

    List<Spot> contacts = spots.stream().filter(Spot::isContact).toList();
    CubeIndex<Spot> cells = new CubeIndex<>(contacts, Spot::centre, COMPANION_MILLIMETRES);
    List<Spot> judged = new ArrayList<>();
    for (Spot spot : spots) {
      List<Spot> companions = companions(spot, cells);
      boolean strayPair =
          onShafts > 0
              && companions.size() == 1
              && companions(companions.getFirst(), cells).size() <= 1;
      boolean alone = spot.isContact() && (companions.isEmpty() || strayPair);
      judged.add(alone ? spot.judged(Verdict.ALONE) : spot);
    }
    long inArrays = judged.stream().filter(Spot::isContact).count();
    return inArrays + onShafts >= SHARE_IN_ARRAYS * (contacts.size() + onShafts) ? judged : spots;
  }

  private static List<Spot> companions(Spot spot, CubeIndex<Spot> cells) {
    double leastVolume = COMPANION_VOLUME_SHARE * spot.cubicMillimetres();
    return cells.near(spot.centre()).stream()
        .filter(other -> !other.equals(spot) && other.cubicMillimetres() >= leastVolume)
        .toList();
  }
}
