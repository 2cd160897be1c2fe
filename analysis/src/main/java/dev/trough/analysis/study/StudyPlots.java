package dev.trough.analysis.study;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.List;

/** The plots that one recording and the group have in common. */
final class StudyPlots {
  private static final int SPECTRUM_HEIGHT = 360;
  private static final int EVENT_WIDTH = 322;
  private static final int EVENT_HEIGHT = 230;
  static final Axis FREQUENCY = Axis.log("Frequency (Hz)");
  static final Axis DISTANCE = Axis.linear("Distance (mm)");
  static final Axis EVENT_TIME = Axis.linear("Time from the marker (s)");
  static final String GAMMA = "gamma power";

  private StudyPlots() {}

  static List<Plot> spectra(Spectra spectra, Band delta) {
    XyPlot alone =
        new XyPlot("MSS and its surrogate", FREQUENCY, Axis.log("Power density (µV⁴/Hz)"))
            .size(Plot.HALF_WIDTH, SPECTRUM_HEIGHT)
            .colour("MSS", Colour.BLACK)
            .colour("surrogate", Colour.VERMILION)
            .line("MSS", spectra.hz(), spectra.mss())
            .dashedLine("surrogate", spectra.hz(), spectra.surrogate())
            .colour(GAMMA, Colour.GREEN)
            .line(GAMMA, spectra.hz(), spectra.gammaPower())
            .shade("", delta.lowHz(), delta.highHz());
    XyPlot beside =
        new XyPlot("MSS and band-limited power", FREQUENCY, Axis.log("Density over its mean"))
            .size(Plot.HALF_WIDTH, SPECTRUM_HEIGHT)
            .colour("MSS", Colour.BLACK)
            .line("MSS", spectra.hz(), Curves.overMean(spectra.mss()))
            .shade("", delta.lowHz(), delta.highHz());
    spectra
        .bands()
        .forEach(it -> beside.dashedLine(it.name(), spectra.hz(), Curves.overMean(it.density())));
    return List.of(alone, beside);
  }

  static Plot eventLocked(EventAverage event) {
    String title = Text.format("%s (n = %d)", event.marker(), event.events());
    return new XyPlot(title, EVENT_TIME, Axis.linear("Power (µV²)"))
        .size(EVENT_WIDTH, EVENT_HEIGHT)
        .colour(GAMMA, Colour.GREEN)
        .line("MSS", event.seconds(), event.mean())
        .errorBand("MSS", event.seconds(), event.mean(), event.error())
        .line(GAMMA, event.seconds(), event.gammaMean())
        .errorBand(GAMMA, event.seconds(), event.gammaMean(), event.gammaError())
        .markX("", 0);
  }

  static String hertz(Band band) {
    return Text.number(band.lowHz()) + "–" + Text.number(band.highHz()) + " Hz";
  }
}
