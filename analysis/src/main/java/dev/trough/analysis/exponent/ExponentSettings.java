package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.LevelSpectrum;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;

/**
 * How spectra are estimated and fitted.
 *
 * @param trialRange what is fitted in the short windows of a trial
 * @param highPassHz before coarse-graining; 0 for none
 * @param tapers of coarse-graining
 * @param asPublished whether the line is fitted to the fractal part, peaks and all
 */
public record ExponentSettings(
    Band fitRange, Band trialRange, double highPassHz, Tapers tapers, boolean asPublished) {
  private static final double WIDEST_SPREAD_HZ = 1;
  private static final double SPREADS_BELOW_RANGE = 3;

  /** Spectra are kept this far beyond the fit, to show what lies next to it. */
  private static final double KEPT_SHARE_OF_RANGE = 1.5;

  CoarseGraining forFits(int windowSamples, double rateHz) {
    return new CoarseGraining(windowSamples, rateHz, tapers, !asPublished, highestHz());
  }

  /** On the same bins as {@link #forFits}, but sharp enough to place a peak. */
  CoarseGraining forPeaks(int windowSamples, double rateHz) {
    return new CoarseGraining(windowSamples, rateHz, new Tapers.Hann(), false, highestHz());
  }

  LevelSpectrum forSlopes(int windowSamples, double rateHz) {
    double spreadHz = Math.min(WIDEST_SPREAD_HZ, fitRange.lowHz() / SPREADS_BELOW_RANGE);
    return new LevelSpectrum(windowSamples, rateHz, spreadHz, highestHz());
  }

  private double highestHz() {
    return KEPT_SHARE_OF_RANGE * fitRange.highHz();
  }

  Trace highPassed(Trace trace) {
    if (highPassHz == 0) {
      return trace;
    }
    double transitionHz =
        FirDesign.transitionHz(trace.rateHz(), new Band(highPassHz, 2 * highPassHz));
    return trace.filtered(FirDesign.highPass(trace.rateHz(), highPassHz, transitionHz));
  }
}
