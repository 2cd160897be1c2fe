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
  private static final Axis FREQUENCY = Axis.log("Frequency (Hz)");

  private StudyPlots() {}

  static List<Plot> spectra(Spectra spectra, Band delta) {
    XyPlot alone =
        new XyPlot("MSS and its surrogate", FREQUENCY, Axis.log("Power density (µV⁴/Hz)"))
            .size(Plot.HALF_WIDTH, SPECTRUM_HEIGHT)
            .colour("MSS", Colour.BLACK)
            .colour("surrogate", Colour.VERMILION)
            .line("MSS", spectra.hz(), spectra.mss())
            .dashedLine("surrogate", spectra.hz(), spectra.surrogate())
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

  static Plot eventLocked(EventAverage event, String yLabel) {
    String title = Text.format("%s (n = %d)", event.marker(), event.events());
    double[] low = Curves.plus(event.mean(), -1, event.error());
    double[] high = Curves.plus(event.mean(), 1, event.error());
    return new XyPlot(title, Axis.linear("Time from the marker (s)"), Axis.linear(yLabel))
        .size(EVENT_WIDTH, EVENT_HEIGHT)
        .line("", event.seconds(), event.mean())
        .ribbon("", event.seconds(), low, high)
        .markX("", 0);
  }

  static String hertz(Band band) {
    return Text.number(band.lowHz()) + "–" + Text.number(band.highHz()) + " Hz";
  }
}
