package dev.trough.analysis.coupling;

import dev.trough.core.Band;
import java.util.Map;
import java.util.Objects;

/**
 * One channel's comodulogram, and a closer look at its {@link Comodulogram#peak}.
 *
 * @param carriers at each measure's peak, where that is significant and was looked into
 * @param amplitudeByPhase in µV, in equal bins from 0 to 2π
 * @param courseSeconds the centres of the windows; none if the recording is too short for them
 * @param courses for each {@link Measure} in turn, its value in each window
 */
public record ChannelCoupling(
    String label,
    double usableSeconds,
    Comodulogram comodulogram,
    Map<Measure, Carrier> carriers,
    double[] amplitudeByPhase,
    double[] courseSeconds,
    double[][] courses) {

  public ChannelCoupling {
    // Stored results of the first release have none.
    carriers = Objects.requireNonNullElse(carriers, Map.of());
  }

  /** Without an estimate, the band of the measure's peak. */
  Carrier carrier(Measure measure) {
    Band band =
        comodulogram.grid().amplitudeBands().get(comodulogram.peak(measure).pair().amplitude());
    return carriers.getOrDefault(measure, Carrier.within(band));
  }
}
