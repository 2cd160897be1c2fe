package dev.trough.analysis.numeric;

import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;

/** Small sums on frequency bands. */
public final class Bands {
  private Bands() {}

  public static Band around(double centreHz, double widthHz) {
    return new Band(centreHz - widthHz / 2, centreHz + widthHz / 2);
  }

  public static boolean contains(Band outer, Band inner) {
    return outer.lowHz() <= inner.lowHz() && inner.highHz() <= outer.highHz();
  }

  /** Such as {@code 8-12 Hz}. */
  public static String text(Band band) {
    return Text.number(band.lowHz()) + "-" + Text.number(band.highHz()) + " Hz";
  }

  /** What the file says its filters let through, and never more than the Nyquist frequency. */
  public static Band passBand(Recording recording) {
    double nyquistHz = recording.info().rateHz() / 2;
    return recording
        .passBand()
        .filter(stated -> stated.lowHz() < nyquistHz)
        .map(stated -> new Band(stated.lowHz(), Math.min(stated.highHz(), nyquistHz)))
        .orElse(new Band(0, nyquistHz));
  }
}
