package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.TTest;
import dev.trough.core.Band;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.correlation.SpearmansCorrelation;

/**
 * Podvalny's figure 3F: over the channels whose spectrum flattens significantly, the intersection
 * frequency against the change of power in a band.
 */
record IntersectionTrend(String name, Band band, double[] intersectionsHz, double[] decibels) {
  static final Band GAMMA = new Band(40, 100);
  static final Band LOW = new Band(10, 30);

  private static final int FEWEST_CHANNELS = 4;

  /** Pools the recordings, as the paper does its patients. */
  static List<IntersectionTrend> allOf(List<ExponentFindings> recordings, boolean asPublished) {
    List<ChannelRotation> flattened =
        recordings.stream()
            .flatMap(findings -> findings.rotations().stream().filter(findings::significant))
            .filter(channel -> channel.test().meanDifference() > 0)
            .toList();
    ToDoubleFunction<ChannelRotation> crossing =
        asPublished ? ChannelRotation::intersectionModeHz : ChannelRotation::intersectionHz;
    return List.of(of("gamma", GAMMA, flattened, crossing), of("low", LOW, flattened, crossing));
  }

  private static IntersectionTrend of(
      String name,
      Band band,
      List<ChannelRotation> channels,
      ToDoubleFunction<ChannelRotation> crossing) {
    List<ChannelRotation> known =
        channels.stream()
            .filter(
                one -> Double.isFinite(crossing.applyAsDouble(one) + one.responseDecibels(band)))
            .toList();
    return new IntersectionTrend(
        name,
        band,
        known.stream().mapToDouble(crossing).toArray(),
        known.stream().mapToDouble(one -> one.responseDecibels(band)).toArray());
  }

  int channels() {
    return decibels.length;
  }

  /** By rank, because intersections have a long upper tail. NaN with under four channels. */
  double spearman() {
    return channels() < FEWEST_CHANNELS
        ? Double.NaN
        : new SpearmansCorrelation().correlation(intersectionsHz, decibels);
  }

  /** It takes the channels to be independent. */
  double p() {
    double rho = spearman();
    return TTest.twoSidedP(
        rho * Math.sqrt((channels() - 2) / Math.max(0, 1 - rho * rho)), channels() - 2);
  }
}
