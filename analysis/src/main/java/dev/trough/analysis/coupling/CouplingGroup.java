package dev.trough.analysis.coupling;

import dev.trough.analysis.cohort.Cohort;
import dev.trough.analysis.cohort.CohortReport;
import dev.trough.analysis.cohort.GroupMeasure;
import dev.trough.analysis.coupling.Cell.Score;
import dev.trough.analysis.coupling.CouplingGrid.Pair;
import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ChannelLayout;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * The coupling of a cohort, by Özkurt's measure. It is taken over the whole grid, since a peak that
 * is chosen in each recording would find coupling in noise.
 */
final class CouplingGroup {
  private static final int MAP_HEIGHT = 320;

  private CouplingGroup() {}

  /** Returns a line for each contrast. */
  static List<String> write(Cohort<CouplingFindings> cohort, Report report) {
    if (cohort.results().stream().map(CouplingGroup::gridOf).distinct().count() > 1) {
      report.warn(
          "the recordings have different grids, so the group's coupling is withheld; analyse them"
              + " in one run, or with one --phase and --amplitude");
      return List.of();
    }
    CohortReport<CouplingFindings> group = new CohortReport<>(cohort, report);
    List<String> lines =
        group.write(
            findings ->
                ChannelLayout.standard(
                    findings.channels().stream().map(ChannelCoupling::label).toList()),
            List.of(
                measure("ozkurt_z", "Coupling against surrogates", "z", Score::z),
                measure("ozkurt", "Strength of coupling", "Özkurt", Score::value)));
    if (group.isGroup()) {
      CouplingGrid grid = gridOf(cohort.results().getFirst());
      report
          .section("Group comodulograms")
          .figures(
              heatMaps(cohort, grid),
              "Özkurt's z, averaged over channels and subjects. Chance is 0.")
          .figures(
              List.of(
                  profile(group, "Phase", grid.phaseBands(), Pair::phase),
                  profile(group, "Amplitude", grid.amplitudeBands(), Pair::amplitude)),
              "The same, averaged along the other frequency, with the standard error over"
                  + " subjects.");
    }
    return lines;
  }

  private static CouplingGrid gridOf(CouplingFindings findings) {
    return findings.channels().getFirst().comodulogram().grid();
  }

  private static GroupMeasure<CouplingFindings> measure(
      String key, String title, String unit, ToDoubleFunction<Score> value) {
    return new GroupMeasure<>(
        key,
        title,
        unit,
        findings ->
            findings.channels().stream()
                .map(channel -> Statistics.finite(cells(channel, value)))
                .mapToDouble(Statistics::mean)
                .toArray());
  }

  /** NaN for an invalid pair. */
  private static double[] cells(ChannelCoupling channel, ToDoubleFunction<Score> value) {
    Comodulogram map = channel.comodulogram();
    return map.cells().stream()
        .mapToDouble(
            cell ->
                map.grid().isValid(cell.pair()) ? value.applyAsDouble(cell.ozkurt()) : Double.NaN)
        .toArray();
  }

  private static double[] overChannels(CouplingFindings findings) {
    return CurveMean.of(
            findings.channels().stream().map(channel -> cells(channel, Score::z)).toList())
        .mean();
  }

  private static List<Plot> heatMaps(Cohort<CouplingFindings> cohort, CouplingGrid grid) {
    Map<String, double[]> means = new LinkedHashMap<>();
    for (String condition : cohort.conditions()) {
      CurveMean mean = new CurveMean(grid.pairs().size());
      cohort.in(condition).bySubject(CouplingGroup::overChannels).values().forEach(mean::add);
      means.put(condition.isEmpty() ? "All subjects" : condition, mean.mean());
    }
    double largest =
        means.values().stream()
            .map(Statistics::finite)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElse(1);
    List<Plot> plots = new ArrayList<>();
    means.forEach(
        (title, z) ->
            plots.add(
                CouplingReport.heatMap(
                        title, grid, z, ColourScale.diverging("z").range(-largest, largest))
                    .size(Plot.HALF_WIDTH, MAP_HEIGHT)));
    return plots;
  }

  private static Plot profile(
      CohortReport<CouplingFindings> group,
      String name,
      List<Band> bands,
      ToIntFunction<Pair> place) {
    double[] hz = CouplingReport.centres(bands);
    String lowerName = name.toLowerCase(Locale.ROOT);
    XyPlot axes =
        CohortReport.axes(
                "Coupling by " + lowerName + " frequency",
                Axis.linear(name + " frequency (Hz)"),
                Axis.linear("z"),
                2)
            .markY("", 0);
    return group.curve(
        "z_by_" + lowerName + "_hz", axes, _ -> hz, findings -> along(findings, hz.length, place));
  }

  private static double[] along(CouplingFindings findings, int bands, ToIntFunction<Pair> place) {
    List<Pair> pairs = gridOf(findings).pairs();
    double[] z = overChannels(findings);
    List<Moments> means = Stream.generate(Moments::new).limit(bands).toList();
    for (int i = 0; i < z.length; i++) {
      means.get(place.applyAsInt(pairs.get(i))).add(z[i]);
    }
    return means.stream().mapToDouble(Moments::mean).toArray();
  }
}
