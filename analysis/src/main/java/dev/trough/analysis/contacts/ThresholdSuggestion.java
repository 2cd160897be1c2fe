package dev.trough.analysis.contacts;

import dev.trough.core.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers a threshold from the brightest voxel until the skull appears, and suggests the middle of
 * the levels at which most contact-sized spots stand out. Counting spots, not voxels, keeps one
 * large or very bright object from deciding.
 */
public final class ThresholdSuggestion {
  private static final double LOWEST_HOUNSFIELD = 800;

  /** Takes the place of {@link #LOWEST_HOUNSFIELD} in images that were rescaled. */
  private static final double LOWEST_SHARE_OF_BRIGHTEST = 0.25;

  private static final double SKULL_MILLIMETRES = 50;
  private static final double SKULL_CUBIC_MILLIMETRES = 5000;

  private static final double NEARLY_BEST = 0.99;
  private static final MathContext THREE_DIGITS = new MathContext(3);

  /** A level, how many compact blobs stand out above it, and how many there are in all. */
  private record Trial(double level, long spots, long compact) {
    /** Noisy bone also throws up spots, but among many more specks that do not stand out. */
    double score() {
      return spots == 0 ? 0 : spots * Math.pow((double) spots / compact, 2);
    }
  }

  private ThresholdSuggestion() {}

  public static double of(CtVolume ct, double largestMillimetres) {
    List<Trial> trials = trials(ct, largestMillimetres);
    double most = trials.stream().mapToDouble(Trial::score).max().orElse(0);
    if (most == 0) {
      throw new BadInputException(
          "no small spot stands out from its surroundings; check that this is a CT taken after"
              + " implantation, or give --threshold");
    }
    List<Trial> best =
        trials.stream().filter(trial -> trial.score() >= NEARLY_BEST * most).toList();
    return new BigDecimal(best.get(best.size() / 2).level(), THREE_DIGITS).doubleValue();
  }

  private static List<Trial> trials(CtVolume ct, double largestMillimetres) {
    double brightest = ct.brightest();
    List<Trial> trials = new ArrayList<>();
    if (brightest <= 0) {
      return trials;
    }
    double lowest = Math.min(LOWEST_HOUNSFIELD, LOWEST_SHARE_OF_BRIGHTEST * brightest);
    int[] candidates = ct.voxelsAbove(lowest);
    for (double level = brightest / CtVolume.LEVEL_RATIO;
        level >= lowest;
        level /= CtVolume.LEVEL_RATIO) {
      List<Blob> blobs = ct.blobs(candidates, level);
      List<Blob> compact =
          blobs.stream().filter(blob -> blob.lengthMillimetres() <= largestMillimetres).toList();
      // Long metal, such as a cable or a frame, is as bright as the contacts: go on past that.
      if (blobs.stream().anyMatch(ThresholdSuggestion::isSkull)
          && trials.stream().anyMatch(trial -> trial.spots() > 1)) {
        break;
      }
      trials.add(
          new Trial(level, compact.stream().filter(Blob::isProminent).count(), compact.size()));
    }
    return trials;
  }

  private static boolean isSkull(Blob blob) {
    return blob.lengthMillimetres() > SKULL_MILLIMETRES
        && blob.cubicMillimetres() > SKULL_CUBIC_MILLIMETRES;
  }
}
