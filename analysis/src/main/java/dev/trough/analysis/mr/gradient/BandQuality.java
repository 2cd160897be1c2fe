package dev.trough.analysis.mr.gradient;

import dev.trough.core.Band;
import java.util.List;

/**
 * How well a correction did in one band. Both ratios are of power, and ideally 1.
 *
 * @param rBsd biosignal deterioration: EEG from outside the scan, corrected, over the same raw
 * @param rIar imaging artefact reduction: the corrected scan over raw EEG from outside it
 */
public record BandQuality(Band band, double rBsd, double rIar) {
  public static final Band BROAD_BAND = new Band(2, 200);

  public static final List<Band> BANDS =
      List.of(
          new Band(2, 4),
          new Band(4.5, 8),
          new Band(8.5, 12),
          new Band(12.5, 30),
          new Band(30.5, 80),
          new Band(80.5, 150),
          new Band(150, 200),
          BROAD_BAND);

  /** The distance from the ideal. */
  public double q() {
    return Math.hypot(1 - rBsd, 1 - rIar);
  }
}
