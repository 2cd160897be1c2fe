package dev.trough.analysis.coupling;

import java.util.Locale;

/** The three measures of phase-amplitude coupling, for amplitude A and phase φ. */
public enum Measure {
  /** |mean(A·e^{iφ})|, in µV. */
  CANOLTY("Canolty (µV)"),
  /** How far the mean of A over 18 phase bins is from even, from 0 to 1. */
  TORT("Tort"),
  /** Canolty's value over the RMS of A, from 0 to 1. */
  OZKURT("Özkurt");

  static final int PHASE_BINS = 18;
  static final double DEGREES_PER_BIN = 360.0 / PHASE_BINS;

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Tort's index of the mean amplitudes by phase. A bin that no sample fell in is NaN and is left
   * out, because counting it as zero amplitude would read as strong coupling.
   */
  static double modulationIndex(double[] meanByBin) {
    int filled = 0;
    double sum = 0;
    for (double mean : meanByBin) {
      if (!Double.isNaN(mean)) {
        filled++;
        sum += mean;
      }
    }
    double divergence = 0;
    for (double mean : meanByBin) {
      if (mean > 0) {
        divergence += mean / sum * Math.log(mean / sum * filled);
      }
    }
    return filled < 2 ? Double.NaN : Math.max(0, divergence) / Math.log(filled);
  }
}
