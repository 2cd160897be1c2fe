package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Text;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * When a voxel counts as responding. Both levels are two-sided.
 *
 * @param correctedP the level after correction for the voxels of the region
 */
public record Significance(double uncorrectedP, double correctedP, Correction correction) {
  /** Bonferroni's family-wise error, or Benjamini and Hochberg's false discovery rate. */
  public enum Correction {
    FWE,
    FDR
  }

  /** The size of t that has this two-sided p. */
  static double threshold(double p, double degreesOfFreedom) {
    return -new TDistribution(degreesOfFreedom).inverseCumulativeProbability(p / 2);
  }

  /** The size of t that survives correction among these voxels. */
  double correctedThreshold(float[] t, int[] voxels, double degreesOfFreedom) {
    int passing = 1;
    if (correction == Correction.FDR) {
      double[] p =
          IntStream.of(voxels)
              .mapToDouble(voxel -> TTest.twoSidedP(t[voxel], degreesOfFreedom))
              .sorted()
              .toArray();
      for (int rank = 1; rank <= p.length; rank++) {
        passing = p[rank - 1] <= correctedP * rank / p.length ? rank : passing;
      }
    }
    return threshold(correctedP * passing / voxels.length, degreesOfFreedom);
  }

  String correctedInWords() {
    return (correction == Correction.FWE ? "a family-wise error of " : "a false discovery rate of ")
        + Text.number(correctedP);
  }
}
