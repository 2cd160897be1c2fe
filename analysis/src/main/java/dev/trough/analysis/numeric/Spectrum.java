package dev.trough.analysis.numeric;

import dev.trough.core.Band;
import java.util.Arrays;

/** A one-sided power spectral density from 0 Hz up, in the signal's unit squared per Hz. */
public record Spectrum(double binHz, double[] density) {
  private static final double BIN_ROUNDING = 1e-9;

  public double[] frequenciesHz() {
    double[] frequencies = new double[density.length];
    Arrays.setAll(frequencies, bin -> bin * binHz);
    return frequencies;
  }

  /** The first bin at or above the band's low edge. */
  public int firstBin(Band band) {
    return (int) Math.min(density.length, Math.ceil(band.lowHz() / binHz - BIN_ROUNDING));
  }

  /** The bin after the last one at or below the band's high edge. */
  public int endBin(Band band) {
    return (int) Math.min(density.length, Math.floor(band.highHz() / binHz + BIN_ROUNDING) + 1);
  }

  /** The mean density of the bins within the band; NaN when there are none. */
  public double mean(Band band) {
    return Arrays.stream(density, firstBin(band), endBin(band)).average().orElse(Double.NaN);
  }
}
