package dev.trough.analysis.exponent;

/**
 * One channel's exponent over a whole recording. Without a usable window the numbers are NaN.
 *
 * @param line the mean of the windows' fits
 * @param spectrum the mean of the windows' spectra
 * @param windowSeconds where each window's centre lies
 */
public record ChannelExponent(
    String label,
    PowerLaw line,
    SplitSpectrum spectrum,
    double[] windowSeconds,
    double[] windowExponents,
    int rejectedWindows,
    PersonalBands bands) {}
