package dev.trough.analysis.spikes;

import dev.trough.core.internal.spikes.SpikeCriteria;
import java.util.Optional;

/**
 * How spikes are found and measured.
 *
 * @param joinSeconds detections on different channels this close are one spike
 * @param pathologicalPerMinute a channel above this rate is flagged
 * @param peakReachSeconds how far a mark may move to its peak
 * @param asPublished whether look-alikes are kept, and spikes measured exactly as in the thesis
 * @param contact the contact of interest for every spike, if the user chose one
 */
public record SpikeSettings(
    SpikeCriteria criteria,
    double joinSeconds,
    double pathologicalPerMinute,
    double highPassHz,
    double peakReachSeconds,
    boolean asPublished,
    Optional<String> contact) {
  public static final SpikeSettings DEFAULTS =
      new SpikeSettings(SpikeCriteria.PUBLISHED, 0.005, 8.5, 3, 0.024, false, Optional.empty());
}
