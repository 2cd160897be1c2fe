package dev.trough.analysis.study;

import dev.trough.analysis.cohort.CohortReport;
import dev.trough.analysis.cohort.GroupCurve;
import dev.trough.analysis.cohort.GroupMeasure;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the parts of the report that are about all recordings together. */
record GroupSections(CohortReport<RecordingResult> group, Report report) {
  private static final int MOST_EVENT_KINDS = 12;
  private static final String BANDS = " Bands are one standard error over subjects.";

  /** Returns a line for each contrast. */
  List<String> addMeasures() {
    return group.write(
        RecordingResult::layout,
        List.of(
            measure("mss_db", "MSS", "dB µV²", it -> 10 * Math.log10(it.meanMss())),
            measure(
                "gamma_power_db",
                "Gamma power alone",
                "dB µV²",
                it -> 10 * Math.log10(it.controls().meanGammaPower())),
            measure(
                "mss_over_gamma_db",
                "MSS over gamma power",
                "dB",
                it -> 10 * Math.log10(it.meanMss() / it.controls().meanGammaPower())),
            measure(
                "windows_per_min",
                "Spike windows",
                "per minute",
                RecordingResult.ChannelResult::windowsPerMinute)));
  }

  private static GroupMeasure<RecordingResult> measure(
      String key,
      String title,
      String unit,
      ToDoubleFunction<RecordingResult.ChannelResult> value) {
    return new GroupMeasure<>(key, title, unit, result -> result.byChannel(value));
  }

  static String outcome(TTest test) {
    return Text.format(
        "t(%d) = %.2f, p = %s", test.degreesOfFreedom(), test.t(), Text.number(test.p()));
  }

  void addDistances() {
    if (count(result -> Statistics.finite(result.byDistance(result.correlation())).length > 1)
        > 1) {
      report
          .section("Correlation against distance")
          .figures(
              List.of(
                  byDistance("mss_r_by_mm", "MSS", RecordingResult::correlation),
                  byDistance(
                      "gamma_r_by_mm", "Gamma power alone", RecordingResult::gammaCorrelation)),
              "The mean over the pairs of channels at each distance, in a straight line." + BANDS);
    }
  }

  private long count(Predicate<RecordingResult> wanted) {
    return group.cohort().results().stream().filter(wanted).count();
  }

  private Plot byDistance(String key, String title, Function<RecordingResult, double[][]> matrix) {
    return group.curve(
        key,
        CohortReport.axes(title, StudyPlots.DISTANCE, Axis.linear("Correlation (r)"), 2),
        _ -> RecordingResult.distancesMillimetres(),
        result -> result.byDistance(matrix.apply(result)));
  }

  void addSpectrum(Band delta) {
    if (count(result -> result.spectra().exist()) < 2) {
      return;
    }
    List<Spectra.Curve> first = group.cohort().results().getFirst().spectra().bands();
    List<Spectra.Curve> bands =
        IntStream.range(0, first.size())
            .mapToObj(
                i ->
                    new Spectra.Curve(
                        first.get(i).name(), geometricMean(it -> it.bands().get(i).density())))
            .toList();
    Spectra mean =
        new Spectra(
            level(Spectra::mss).x(),
            geometricMean(Spectra::mss),
            geometricMean(Spectra::surrogate),
            geometricMean(Spectra::gammaPower),
            bands);
    TTest excess =
        TTest.againstZero(group.cohort().ofSubjects(it -> it.spectra().excessDecibels(delta)));
    report.result("excessOverSurrogateDecibels", excess);
    report
        .section("Spectrum")
        .text(
            Text.format(
                "At %s the MSS differs from its surrogate by %+.2f dB on average%s. A bump that"
                    + " both have comes from the weighting alone, not from coupling.",
                StudyPlots.hertz(delta),
                excess.meanDifference(),
                excess.degreesOfFreedom() > 0 ? ", " + outcome(excess) : ""))
        .figures(
            StudyPlots.spectra(mean, delta),
            "Geometric means over subjects. The delta band is shaded.")
        .figures(
            List.of(
                spectrum("mss_spectrum_db", "MSS", "dB µV⁴/Hz", it -> Curves.decibels(it.mss())),
                spectrum(
                    "gamma_spectrum_db",
                    "Gamma power alone",
                    "dB µV⁴/Hz",
                    it -> Curves.decibels(it.gammaPower())),
                spectrum(
                        "excess_db",
                        "MSS over its surrogate",
                        "dB",
                        it ->
                            ArrayMath.difference(
                                Curves.decibels(it.mss()), Curves.decibels(it.surrogate())))
                    .markY("", 0)),
            BANDS.strip());
  }

  private GroupCurve level(Function<Spectra, double[]> density) {
    return GroupCurve.of(
        group.cohort(),
        it -> it.spectra().hz(),
        it -> Curves.decibels(density.apply(it.spectra())));
  }

  private double[] geometricMean(Function<Spectra, double[]> density) {
    return Arrays.stream(level(density).mean())
        .map(decibels -> Math.pow(10, decibels / 10))
        .toArray();
  }

  private XyPlot spectrum(
      String key, String title, String unit, Function<Spectra, double[]> level) {
    return group.curve(
        key,
        CohortReport.axes(title, StudyPlots.FREQUENCY, Axis.linear(unit), 3),
        it -> it.spectra().hz(),
        it -> level.apply(it.spectra()));
  }

  void addEvents() {
    List<String> markers =
        group.cohort().results().stream()
            .flatMap(result -> result.events().stream())
            .map(EventAverage::marker)
            .distinct()
            .sorted()
            .filter(marker -> count(result -> event(result, marker).isPresent()) > 1)
            .limit(MOST_EVENT_KINDS)
            .toList();
    if (!markers.isEmpty()) {
      report
          .section("Event-locked MSS")
          .figures(
              markers.stream()
                  .flatMap(
                      marker ->
                          Stream.of(
                              eventLocked(marker, "MSS", EventAverage::mean),
                              eventLocked(marker, StudyPlots.GAMMA, EventAverage::gammaMean)))
                  .toList(),
              "Each recording's average was divided by its own mean, so that none dominates."
                  + BANDS);
    }
  }

  private static Optional<EventAverage> event(RecordingResult result, String marker) {
    return result.events().stream().filter(event -> event.marker().equals(marker)).findFirst();
  }

  private Plot eventLocked(String marker, String signal, Function<EventAverage, double[]> average) {
    String title = marker + ": " + signal;
    return group.curve(
        title,
        CohortReport.axes(title, StudyPlots.EVENT_TIME, Axis.linear("Power over its mean"), 2)
            .markX("", 0),
        result -> event(result, marker).map(EventAverage::seconds).orElse(new double[0]),
        result -> event(result, marker).map(average).map(Curves::overMean).orElse(new double[0]));
  }
}
