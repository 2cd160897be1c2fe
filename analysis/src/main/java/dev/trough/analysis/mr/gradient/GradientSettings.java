package dev.trough.analysis.mr.gradient;

import dev.trough.core.Band;

/**
 * How the gradient artefact is corrected.
 *
 * @param detailBand where volumes are compared, and the second SVD step works
 * @param searchBand where the search for the best template measures Q
 */
public record GradientSettings(
    TemplateChoice template,
    Band detailBand,
    Band searchBand,
    boolean broadbandSvd,
    boolean detailSvd) {
  public static final GradientSettings DEFAULTS =
      new GradientSettings(
          new TemplateChoice(TemplateChoice.Kind.ADAPTIVE, 51, 0.9),
          new Band(150, 250),
          BandQuality.BROAD_BAND,
          false,
          false);

  public GradientSettings withTemplate(TemplateChoice choice) {
    return new GradientSettings(choice, detailBand, searchBand, broadbandSvd, detailSvd);
  }

  public GradientSettings withSvd(boolean broadband, boolean detail) {
    return new GradientSettings(template, detailBand, searchBand, broadband, detail);
  }

  /** Whether these steps cannot work without EEG from outside the scan. */
  public boolean needsBaseline() {
    return broadbandSvd || detailSvd || template.kind() == TemplateChoice.Kind.BEST;
  }
}
