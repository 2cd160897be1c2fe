package dev.trough.analysis.study;

import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws the parts of the report that are about all recordings together. */
final class GroupSections {
  private static final int MOST_EVENT_KINDS = 12;

  private GroupSections() {}

  static void addHemispheres(Report report, List<Comparison> comparisons) {
    List<Comparison> present = comparisons.stream().filter(it -> it.subjects() > 0).toList();
    if (present.isEmpty()) {
      return;
    }
    Section section = report.section("Across and within hemispheres");
    present.forEach(comparison -> section.text(sentence(comparison)));
    if (present.stream().anyMatch(comparison -> comparison.subjects() > 1)) {
      section.figures(
          present.stream().map(GroupSections::paired).toList(), "Each line is one subject.");
      section.table(StudyTables.contrasts(present));
    }
  }

  static String sentence(Comparison comparison) {
    String means =
        Text.format(
            "%s r = %.3f against %s r = %.3f",
            comparison.contrast().across().text(),
            comparison.meanAcross(),
            comparison.contrast().within().text(),
            comparison.meanWithin());
    return comparison.subjects() > 1
        ? means + ", " + outcome(comparison.test()) + "."
        : means + "; the paired test needs two subjects or more.";
  }

  private static String outcome(TTest test) {
    return Text.format(
        "t(%d) = %.2f, p = %s", test.degreesOfFreedom(), test.t(), Text.number(test.p()));
  }

  private static Plot paired(Comparison comparison) {
    String across = comparison.contrast().across().text();
    String within = comparison.contrast().within().text();
    return XyPlot.paired(
        across + " against " + within,
        Axis.linear("Correlation of the MSS (r)"),
        across + " (across)",
        comparison.across(),
        within + " (within)",
        comparison.within());
  }

  static void addSpectrum(Report report, List<RecordingResult> results, Band delta) {
    List<Spectra> all =
        results.stream().map(RecordingResult::spectra).filter(Spectra::exist).toList();
    if (all.size() < 2) {
      return;
    }
    List<Spectra.Curve> bands =
        IntStream.range(0, all.getFirst().bands().size()).mapToObj(i -> meanBand(all, i)).toList();
    Spectra mean =
        new Spectra(
            all.getFirst().hz(), mean(all, Spectra::mss), mean(all, Spectra::surrogate), bands);
    TTest excess =
        TTest.againstZero(all.stream().mapToDouble(it -> it.excessDecibels(delta)).toArray());
    report.result("excessOverSurrogateDecibels", excess);
    report
        .section("Spectrum")
        .text(
            Text.format(
                "At %s the MSS differs from its surrogate by %+.2f dB on average, %s. A bump that"
                    + " both have comes from the weighting alone, not from coupling.",
                StudyPlots.hertz(delta), excess.meanDifference(), outcome(excess)))
        .figures(
            StudyPlots.spectra(mean, delta),
            "Geometric means of " + all.size() + " recordings. The delta band is shaded.");
  }

  private static Spectra.Curve meanBand(List<Spectra> all, int band) {
    return new Spectra.Curve(
        all.getFirst().bands().get(band).name(), mean(all, it -> it.bands().get(band).density()));
  }

  private static double[] mean(List<Spectra> all, Function<Spectra, double[]> curve) {
    return Curves.geometricMean(all.stream().map(curve).toList());
  }

  static void addEvents(Report report, List<RecordingResult> results) {
    Map<String, List<EventAverage>> byMarker =
        results.stream()
            .flatMap(result -> result.events().stream())
            .collect(
                Collectors.groupingBy(EventAverage::marker, TreeMap::new, Collectors.toList()));
    List<Plot> plots =
        byMarker.values().stream()
            .filter(averages -> averages.size() > 1)
            .limit(MOST_EVENT_KINDS)
            .map(GroupSections::grandAverage)
            .map(event -> StudyPlots.eventLocked(event, "MSS over its mean"))
            .toList();
    if (!plots.isEmpty()) {
      report
          .section("Event-locked MSS")
          .figures(
              plots,
              "Mean and standard error over the n recordings that have the marker. Each was divided"
                  + " by its own mean, so that none dominates.");
    }
  }

  private static EventAverage grandAverage(List<EventAverage> averages) {
    EventAverage first = averages.getFirst();
    return EventAverage.average(
        first.marker(),
        first.seconds(),
        CurveMean.of(averages.stream().map(EventAverage::mean).map(Curves::overMean).toList()));
  }
}
