package dev.trough.analysis.exponent;

import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import java.util.List;
import java.util.Map;

/**
 * One recording's exponents.
 *
 * @param rotations one for each channel, or none where no events were asked for
 * @param rotationThreshold the p that a rotation must not exceed, by Bonferroni over channels
 * @param scalp where the channels lie, by {@link Channel#label}; empty if not on a known scalp
 */
public record ExponentFindings(
    Band fitRange,
    double windowSeconds,
    List<ChannelExponent> channels,
    List<ChannelRotation> rotations,
    double rotationThreshold,
    Map<String, Position> scalp) {
  boolean significant(ChannelRotation rotation) {
    return rotation.test().p() <= rotationThreshold;
  }

  double[] exponents() {
    return channels.stream().mapToDouble(channel -> channel.line().exponent()).toArray();
  }
}
