package dev.trough.analysis.coupling;

import dev.trough.analysis.batch.BandUse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One recording's coupling.
 *
 * @param channels those with enough signal
 * @param contrasts empty unless two conditions were given
 * @param band what the default grid was drawn from; null if the user set the amplitudes
 */
public record CouplingFindings(
    double windowSeconds,
    List<ChannelCoupling> channels,
    List<PowerContrast> contrasts,
    @Nullable BandUse band) {}
