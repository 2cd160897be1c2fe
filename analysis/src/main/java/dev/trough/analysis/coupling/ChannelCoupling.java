package dev.trough.analysis.coupling;

/**
 * One channel's comodulogram, and a closer look at its {@link Comodulogram#peak}.
 *
 * @param amplitudeByPhase in µV, in equal bins from 0 to 2π
 * @param courseSeconds the centres of the windows; none if the recording is too short for them
 * @param courses for each {@link Measure} in turn, its value in each window
 */
public record ChannelCoupling(
    String label,
    double usableSeconds,
    Comodulogram comodulogram,
    double[] amplitudeByPhase,
    double[] courseSeconds,
    double[][] courses) {}
