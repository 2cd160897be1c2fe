package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;

/**
 * How spectra are estimated and fitted.
 *
 * @param highPassHz 0 for none
 */
public record ExponentSettings(
    Band fitRange, double highPassHz, Tapers tapers, boolean prewhitened) {
  /** Spectra are kept this far beyond the fit, to show what lies next to it. */
  private static final double KEPT_SHARE_OF_RANGE = 1.5;

  CoarseGraining forFits(int windowSamples, double rateHz) {
    return new CoarseGraining(windowSamples, rateHz, tapers, prewhitened, highestHz());
  }

  /** On the same bins as {@link #forFits}, but sharp enough to place a peak. */
  CoarseGraining forPeaks(int windowSamples, double rateHz) {
    return new CoarseGraining(windowSamples, rateHz, new Tapers.Hann(), false, highestHz());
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
