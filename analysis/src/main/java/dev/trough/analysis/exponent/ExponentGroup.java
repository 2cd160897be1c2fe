package dev.trough.analysis.exponent;

import dev.trough.analysis.cohort.Cohort;
import dev.trough.analysis.cohort.CohortReport;
import dev.trough.analysis.cohort.GroupMeasure;
import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The exponents of a cohort. */
final class ExponentGroup {
  /** Group spectra begin here, above the high-pass of coarse-graining. */
  private static final double LOWEST_HZ = 3;

  private ExponentGroup() {}

  /** Returns a line for each contrast. Lines over different ranges are not pooled. */
  static List<String> write(Cohort<ExponentFindings> cohort, Report report) {
    List<GroupMeasure<ExponentFindings>> measures = new ArrayList<>();
    if (agree(cohort, findings -> List.of(findings.fitRange(), findings.leavesPeaksOut()))) {
      measures.add(new GroupMeasure<>("exponent", "Exponent", "χ", ExponentFindings::exponents));
      measures.add(measure("offset", "Offset", "log₁₀ µV²/Hz", one -> one.line().offset()));
    } else {
      report.warn(
          "the group's exponents are withheld, as they were not all fitted alike; analyse the"
              + " recordings in one run");
    }
    measures.add(measure("alpha_db", "Alpha power", "dB µV²/Hz", ExponentGroup::alphaDecibels));
    measures.add(measure("alpha_peak_hz", "Alpha peak", "Hz", one -> one.bands().alphaPeakHz()));
    if (agree(cohort, findings -> List.of(findings.trialRange(), findings.leavesPeaksOut()))) {
      measures.add(
          new GroupMeasure<>(
              "rotation", "Rotation after events", "Δχ", ExponentFindings::meanRotations));
    }
    CohortReport<ExponentFindings> group = new CohortReport<>(cohort, report);
    List<String> lines = group.write(ExponentFindings::layout, measures);
    if (group.isGroup()) {
      Band range = cohort.results().getFirst().fitRange();
      XyPlot axes =
          CohortReport.axes(
                  "Mean spectrum",
                  Axis.log("Frequency (Hz)"),
                  Axis.linear("Density (dB µV²/Hz)"),
                  1)
              .shade("", range.lowHz(), range.highHz());
      report
          .section("Group spectrum")
          .figure(
              group.curve(
                  "spectrum_db", axes, ExponentGroup::frequenciesHz, ExponentGroup::meanDecibels),
              "Each subject's mean over channels, with the standard error over subjects. The range"
                  + " of the fit is shaded.");
    }
    return lines;
  }

  private static boolean agree(
      Cohort<ExponentFindings> cohort, Function<ExponentFindings, Object> method) {
    return cohort.results().stream().map(method).distinct().count() == 1;
  }

  private static GroupMeasure<ExponentFindings> measure(
      String key, String title, String unit, ToDoubleFunction<ChannelExponent> value) {
    return new GroupMeasure<>(
        key, title, unit, findings -> findings.channels().stream().mapToDouble(value).toArray());
  }

  private static double alphaDecibels(ChannelExponent channel) {
    return 10
        * Math.log10(
            bins(
                    channel.spectrum(),
                    PersonalBands.CLASSICAL_ALPHA.lowHz(),
                    PersonalBands.CLASSICAL_ALPHA.highHz())
                .mapToDouble(bin -> channel.spectrum().raw()[bin])
                .average()
                .orElse(Double.NaN));
  }

  private static IntStream bins(SplitSpectrum spectrum, double lowHz, double highHz) {
    return IntStream.range(1, spectrum.raw().length)
        .filter(bin -> bin * spectrum.binHz() >= lowHz && bin * spectrum.binHz() <= highHz);
  }

  private static double[] frequenciesHz(ExponentFindings findings) {
    return curves(findings, TypicalSpectrum::hz, (spectrum, bin) -> bin * spectrum.binHz()).stream()
        .findFirst()
        .orElse(new double[0]);
  }

  private static double[] meanDecibels(ExponentFindings findings) {
    List<double[]> levels =
        curves(
            findings,
            TypicalSpectrum::decibels,
            (spectrum, bin) -> 10 * Math.log10(spectrum.raw()[bin]));
    return levels.isEmpty() ? new double[0] : CurveMean.of(levels).mean();
  }

  /** Of each channel that has windows: its typical spectrum, or as published its raw one. */
  private static List<double[]> curves(
      ExponentFindings findings,
      Function<TypicalSpectrum, double[]> typical,
      ToDoubleBiFunction<SplitSpectrum, Integer> raw) {
    return findings.channels().stream()
        .filter(one -> one.windowSeconds().length > 0)
        .map(
            one ->
                one.typical() != null
                    ? typical.apply(one.typical())
                    : bins(one.spectrum(), LOWEST_HZ, Double.POSITIVE_INFINITY)
                        .mapToDouble(bin -> raw.applyAsDouble(one.spectrum(), bin))
                        .toArray())
        .toList();
  }
}
