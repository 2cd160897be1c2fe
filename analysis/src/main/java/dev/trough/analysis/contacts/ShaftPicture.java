package dev.trough.analysis.contacts;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.GreyImage;
import dev.trough.core.internal.layout.Vector3;
import java.util.Arrays;

/** A shaft straightened out, tip to the left, in two cuts along it at right angles. */
final class ShaftPicture {
  private static final double PIXEL_MILLIMETRES = 0.25;
  private static final int ROWS_EACH_SIDE = 16;
  private static final double BEFORE_TIP_MILLIMETRES = 6;
  private static final double LEAST_LENGTH_MILLIMETRES = 90;
  private static final double BEYOND_MILLIMETRES = 15;
  private static final int SHOWN_PIXELS = 960;

  private ShaftPicture() {}

  /** The marks stand between the cuts, so that they hide nothing. */
  static Plot of(CtVolume ct, String name, Shaft shaft) {
    double start = shaft.places().getFirst() - shaft.outwards() * BEFORE_TIP_MILLIMETRES;
    double length =
        Math.max(
            LEAST_LENGTH_MILLIMETRES,
            Math.abs(shaft.places().getLast() - start) + BEYOND_MILLIMETRES);
    int band = 2 * ROWS_EACH_SIDE + 1;
    double[][] pixels = new double[2 * band][(int) (length / PIXEL_MILLIMETRES)];
    for (int row = 0; row < pixels.length; row++) {
      Vector3 aside =
          shaft
              .line()
              .across(row < band ? 0 : Math.PI / 2)
              .times((ROWS_EACH_SIDE - row % band) * PIXEL_MILLIMETRES);
      Arrays.setAll(
          pixels[row],
          column ->
              ct.valueAt(
                  shaft
                      .line()
                      .at(start + shaft.outwards() * column * PIXEL_MILLIMETRES)
                      .plus(aside)));
    }
    double white =
        Statistics.median(
            shaft.contacts().stream().mapToDouble(at -> ct.valueAt(Vector3.of(at))).toArray());
    String title =
        Text.format(
            "%s: %d contacts, %.1f mm apart",
            name, shaft.places().size(), shaft.pitchMillimetres());
    GreyImage image = new GreyImage(title, pixels).window(0, white).size(SHOWN_PIXELS);
    for (int index = 0; index < shaft.places().size(); index++) {
      double column = Math.abs(shaft.places().get(index) - start) / PIXEL_MILLIMETRES;
      image.mark(column, band + 0.5, Integer.toString(index + 1));
    }
    return image;
  }
}
