package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Rates;
import dev.trough.analysis.cones.ConeFindings.Second;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.NetPicture;
import dev.trough.analysis.report.plot.XyPlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One band's maps and its zone's time course. */
final class BandFigures {
  private static final int EVENTS_MAPPED = 3;
  private static final int EVENTS_TRACED = 30;
  private static final int COURSE_HEIGHT_PIXELS = 260;
  private static final String FRAMES = "stable frames/s";

  private final ConeFindings findings;
  private final BandMaps band;
  private final NetPicture net;
  private final boolean asPublished;

  BandFigures(ConeFindings findings, BandMaps band, NetPicture net, boolean asPublished) {
    this.asPublished = asPublished;
    this.findings = findings;
    this.band = band;
    this.net = net;
  }

  void addTo(Section section) {
    Rates overall = band.overall();
    section.figures(
        List.of(
            map("Stable frames", overall.framesPerSecond(), fromZero(FRAMES)),
            map("New cones", overall.conesPerSecond(), fromZero("cones/s"))),
        "The mean over all seconds mapped. Electrodes on an edge cannot be an apex and have no"
            + " value of their own.");
    if (!Double.isNaN(Statistics.quantile(band.chance().correctedP(), 0))) {
      addTest(section);
    }
    section.figure(
        course(), "The zone's mean in each second. A gap is time that was not examined.");
    int events = findings.events().size();
    if (events > 1) {
      section.figures(sequence(band.eventMeans()), "The mean over " + events + " events.");
    }
    for (int event = 0; event < Math.min(events, EVENTS_MAPPED); event++) {
      String heading = Text.format("Event %d, at %.3f s", event + 1, findings.events().get(event));
      section
          .subsection(heading)
          .folded(events > 1)
          .figures(sequence(band.secondsOf(event)), "The event lies at 0 s.");
    }
    if (events > EVENTS_MAPPED) {
      section.text("The maps of the other events are in cones.tsv.");
    }
  }

  private void addTest(Section section) {
    double[] recorded = band.chance().framesPerSecond();
    double[] expected = band.chance().surrogateFramesPerSecond();
    double highest = Math.max(Statistics.quantile(recorded, 1), Statistics.quantile(expected, 1));
    ColourScale shared = ColourScale.sequential(FRAMES).range(0, Math.max(1, highest));
    section.figures(
        List.of(
            net.large("In the seconds tested", at -> recorded[at], shared.withoutBar()),
            net.large("In their surrogates", at -> expected[at], shared)),
        "What both maps show follows from the spectra and the correlation between electrodes.");
  }

  private List<Plot> sequence(List<Second> seconds) {
    int[] electrodes = IntStream.range(0, findings.electrodes().size()).toArray();
    double highest =
        seconds.stream()
            .map(second -> second.rates().framesPerSecond())
            .flatMapToDouble(rates -> Arrays.stream(electrodes).mapToDouble(at -> rates[at]))
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    ColourScale shared = ColourScale.sequential(FRAMES).range(0, highest);
    List<Plot> maps = new ArrayList<>();
    for (Second second : seconds) {
      String title = Text.format("%d to %d s", second.offset(), second.offset() + 1);
      Rates rates = second.rates();
      maps.add(
          net.small(
              rates.busiest().isPresent() ? title : title + ": not examined",
              electrode -> rates.framesPerSecond()[electrode],
              shared.withoutBar()));
    }
    maps.add(net.small("Their mean", electrode -> mean(seconds, electrode), shared));
    return maps;
  }

  private static double mean(List<Second> seconds, int electrode) {
    return seconds.stream()
        .mapToDouble(second -> second.rates().framesPerSecond()[electrode])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private Plot course() {
    boolean whole = findings.events().isEmpty();
    List<Second> main = whole ? band.seconds() : band.eventMeans();
    double[] middles = main.stream().mapToDouble(second -> second.offset() + 0.5).toArray();
    XyPlot plot =
        new XyPlot(
                "The zone over time",
                Axis.linear(whole ? "Time (s)" : "Time from the event (s)"),
                Axis.linear(FRAMES).range(0, Double.NaN))
            .size(Plot.FULL_WIDTH, COURSE_HEIGHT_PIXELS);
    for (int event = 0; event < Math.min(findings.events().size(), EVENTS_TRACED); event++) {
      plot.faintLine("", middles, ZoneCourse.of(band.secondsOf(event), band.zone()));
    }
    plot.line("Zone", middles, ZoneCourse.of(main, band.zone()));
    double[] expected = band.chance().surrogateFramesPerSecond();
    double chance =
        asPublished
            ? band.shuffled().framesPerSecond()
            : Statistics.mean(
                Statistics.finite(
                    Arrays.stream(band.zone()).mapToDouble(at -> expected[at]).toArray()));
    return Double.isNaN(chance)
        ? plot
        : plot.markY(asPublished ? "The net, shuffled" : "The zone in surrogates", chance);
  }

  private Plot map(String title, float[] values, ColourScale colours) {
    return net.large(title, electrode -> values[electrode], colours);
  }

  private static ColourScale fromZero(String label) {
    return ColourScale.sequential(label).range(0, Double.NaN);
  }
}
