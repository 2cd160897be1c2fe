package dev.trough.core.internal.multirate;

import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;

/** The response that a band must have: the defining band-pass, on positive frequencies only. */
final class BandTarget {
  /** A notch is closed this far to each side, which covers the wander of a power grid. */
  private static final double NOTCH_CLOSED_HZ = 0.3;

  private static final double NOTCH_OPEN_HZ = 3;
  private static final double NOTCH_REACH_SECONDS = 0.7;

  /** Side lobes pass mains too, so it is notched up to this multiple of the band's top edge. */
  private static final double NOTCHED_TOPS = 1.5;

  private final double rateHz;
  private final Band band;
  private final double[] bandPass;
  private final double topHz;
  private final double mainsHz;

  BandTarget(double rateHz, Band band, double mainsHz) {
    this.rateHz = rateHz;
    this.band = band;
    bandPass = FirDesign.bandPass(rateHz, band);
    topHz = band.highHz() + FirDesign.transitionHz(rateHz, band);
    this.mainsHz = mainsHz < NOTCHED_TOPS * topHz ? mainsHz : 0;
  }

  Band band() {
    return band;
  }

  /** Where the upper stop band begins. */
  double topHz() {
    return topHz;
  }

  /** From one stop band to the other. */
  double widthHz() {
    return band.widthHz() + 2 * (topHz - band.highHz());
  }

  /** How far the defining band-pass reaches to each side, in samples. */
  int reachSamples() {
    return bandPass.length / 2;
  }

  /** How far the notches reach to each side, in samples. */
  double notchReachSamples() {
    return mainsHz > 0 ? NOTCH_REACH_SECONDS * rateHz : 0;
  }

  double gain(double frequencyHz) {
    if (frequencyHz <= 0) {
      return 0;
    }
    double opening =
        (fromMainsHz(frequencyHz) - NOTCH_CLOSED_HZ) / (NOTCH_OPEN_HZ - NOTCH_CLOSED_HZ);
    double notch = (1 - Math.cos(Math.PI * Math.clamp(opening, 0, 1))) / 2;
    return 2 * notch * FirDesign.gain(bandPass, frequencyHz / rateHz);
  }

  boolean isMains(double frequencyHz) {
    return fromMainsHz(Math.abs(frequencyHz)) <= NOTCH_CLOSED_HZ;
  }

  private double fromMainsHz(double frequencyHz) {
    return mainsHz > 0
        ? Math.abs(frequencyHz - mainsHz * Math.max(1, Math.rint(frequencyHz / mainsHz)))
        : Double.POSITIVE_INFINITY;
  }
}
