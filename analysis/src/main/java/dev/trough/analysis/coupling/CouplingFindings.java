package dev.trough.analysis.coupling;

import java.util.List;

/**
 * One recording's coupling.
 *
 * @param channels those with enough signal
 * @param contrasts empty unless two conditions were given
 */
public record CouplingFindings(
    double windowSeconds, List<ChannelCoupling> channels, List<PowerContrast> contrasts) {}
