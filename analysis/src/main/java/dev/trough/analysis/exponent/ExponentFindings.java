package dev.trough.analysis.exponent;

import dev.trough.analysis.batch.BandUse;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.report.plot.ChannelLayout;
import dev.trough.core.Band;
import dev.trough.core.signal.Position;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One recording's exponents.
 *
 * @param fitRange of the channels' lines
 * @param ranges what else was fitted over what; null in stored results of the first release
 * @param band what the default range was drawn from; null if the user set the range
 * @param rotations one for each channel, or none where no events were asked for
 * @param rotationThreshold the p that a rotation must not exceed, by Bonferroni over channels
 * @param scalp where the channels lie, by {@link Channel#label}; empty if not on a known scalp
 */
public record ExponentFindings(
    Band fitRange,
    @Nullable OtherRanges ranges,
    @Nullable BandUse band,
    double windowSeconds,
    List<ChannelExponent> channels,
    List<ChannelRotation> rotations,
    double rotationThreshold,
    Map<String, Position> scalp) {

  /** The ranges of the single windows and of the trials. */
  public record OtherRanges(Band windows, Band trials) {}

  public ExponentFindings within(@Nullable BandUse use) {
    return new ExponentFindings(
        fitRange, ranges, use, windowSeconds, channels, rotations, rotationThreshold, scalp);
  }

  Band windowRange() {
    return ranges == null ? fitRange : ranges.windows;
  }

  Band trialRange() {
    return ranges == null ? fitRange : ranges.trials;
  }

  /** Whether lines were fitted to the frequencies free of peaks, and not to the fractal part. */
  boolean leavesPeaksOut() {
    return channels.stream().anyMatch(channel -> channel.typical() != null);
  }

  /** Only where it {@link #leavesPeaksOut}. */
  ExponentFindings refitted(Band range) {
    List<ChannelExponent> refitted = channels.stream().map(one -> one.refitted(range)).toList();
    return new ExponentFindings(
        range, ranges, band, windowSeconds, refitted, rotations, rotationThreshold, scalp);
  }

  boolean significant(ChannelRotation rotation) {
    return rotation.test().p() <= rotationThreshold;
  }

  ChannelLayout layout() {
    return new ChannelLayout(channels.stream().map(ChannelExponent::label).toList(), scalp);
  }

  /** NaN for each channel if no events were asked for. */
  double[] meanRotations() {
    return rotations.isEmpty()
        ? ArrayMath.filled(channels.size(), Double.NaN)
        : rotations.stream().mapToDouble(one -> one.test().meanDifference()).toArray();
  }

  double[] exponents() {
    return channels.stream().mapToDouble(channel -> channel.line().exponent()).toArray();
  }
}
