package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.scan.FoundScan;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;

/**
 * The shape that all epochs of a scan share: a volume between two margins. Their "detail" is the
 * band, 150-250 Hz unless told, that holds much artefact and next to no EEG.
 */
final class EpochLayout {
  static final int MARGIN = ArrayMath.REACH + FoundScan.SLACK + 2;

  private static final double HIGHEST_SHARE_OF_RATE = 0.4;
  private static final double TRANSITION_SHARE_OF_BAND = 0.5;

  private final double period;
  private final double rateHz;
  private final double[] detailTaps;
  private final int detailStep;
  private final Span detailSpan;

  /** The band is scaled down where the rate is too low for it. */
  EpochLayout(double period, double rateHz, Band detailBand) {
    this.period = period;
    this.rateHz = rateHz;
    double scale = Math.min(1, HIGHEST_SHARE_OF_RATE * rateHz / detailBand.highHz());
    Band band = new Band(scale * detailBand.lowHz(), scale * detailBand.highHz());
    double transitionHz = TRANSITION_SHARE_OF_BAND * Math.min(band.widthHz(), band.lowHz());
    detailTaps = FirDesign.bandPass(rateHz, band, transitionHz);
    detailStep = Math.max(1, (int) (rateHz / (2 * band.highHz())));
    // Near its ends the filter sees the neighbours, which a scan's first and last volume lack.
    detailSpan = core().middle(Math.max(core().length() / 2, core().length() - detailTaps.length));
  }

  double period() {
    return period;
  }

  double rateHz() {
    return rateHz;
  }

  int length() {
    return core().length() + 2 * MARGIN;
  }

  Span whole() {
    return new Span(0, length());
  }

  /** The volume itself. */
  Span core() {
    return new Span(MARGIN, MARGIN + (int) Math.round(period));
  }

  /** The detail band, sample for sample. */
  double[] bandPassed(double[] samples) {
    return Filtering.zeroPhase(samples, detailTaps);
  }

  /** The detail band within the volume, thinned to the rate that it needs. */
  double[] detailOf(double[] samples) {
    double[] filtered = bandPassed(samples);
    double[] detail = new double[detailSpan.length() / detailStep];
    Arrays.setAll(detail, i -> filtered[detailSpan.start() + i * detailStep]);
    return detail;
  }

  /** The part of the detail that describes these samples of an epoch. */
  Span detailWithin(Span samples) {
    Span shared = samples.common(detailSpan);
    int start = (shared.start() - detailSpan.start()) / detailStep;
    return new Span(start, start + shared.length() / detailStep);
  }

  /** The samples at either end of a stretch whose detail depends on what lies beyond it. */
  int detailReach() {
    return detailTaps.length / 2;
  }
}
