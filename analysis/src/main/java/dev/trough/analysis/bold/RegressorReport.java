package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.StackedPlot;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the regressors into a report, and as files that SPM, FSL and nilearn read. */
public final class RegressorReport {
  private static final int WIDTH_PIXELS = 980;
  private static final int ROW_PIXELS = 70;
  private static final int MOST_ROWS = 12;

  private RegressorReport() {}

  /** Returns a line for the terminal. */
  public static String write(
      ScanTiming scan, List<Series> regressors, EegRegressors eeg, Report report) {
    Section section =
        report
            .section("Regressors")
            .fact("Volumes", Integer.toString(scan.volumes()))
            .fact("TR", Text.number(scan.repetitionSeconds()) + " s")
            .fact("First volume", Text.number(scan.startSeconds()) + " s");
    eeg.bands().forEach((name, band) -> section.fact(name, Bands.text(band)));
    StackedPlot plot =
        new StackedPlot("Predicted BOLD", Axis.linear("Time in the recording (s)"))
            .size(WIDTH_PIXELS, ROW_PIXELS);
    regressors.stream()
        .filter(one -> !one.name().startsWith(EegRegressors.BY_PHASE_PREFIX))
        .limit(MOST_ROWS)
        .forEach(
            one ->
                plot.row(one.name(), Axis.linear("")).line("", scan.onsetSeconds(), one.values()));
    section.figure(plot, "regressors.tsv also holds gamma power by alpha and beta phase.");
    Table pairs =
        new Table(
                "channel",
                "significant_pairs",
                "strongest_phase_hz",
                "strongest_amplitude_hz",
                "regressor")
            .headed(
                "Channel",
                "Significant pairs",
                "Strongest: phase (Hz)",
                "Strongest: amplitude (Hz)",
                "Regressor");
    for (CouplingRegressor one : eeg.couplings()) {
      pairs.row(
          one.channel(),
          one.significantPairs(),
          one.strongestPhaseHz(),
          one.strongestAmplitudeHz(),
          one.series().name());
    }
    section.subsection("The coupling behind the pac regressors").folded(true).table(pairs);
    report.tsv("regressors.tsv", byVolume(regressors));
    regressors.forEach(
        one ->
            report.attach(
                "regressor_" + one.name() + ".txt", file -> Files.writeString(file, column(one))));
    report.result("scan", scan);
    report.result("bands", eeg.bands());
    report.result("regressors", regressors.stream().map(Series::name).toList());
    report.result("coupling", pairs);
    report.methods(
        "Each regressor is a time course of the EEG, convolved with the canonical haemodynamic"
            + " response and averaged over each volume and over the channels. Coupling is taken in"
            + " windows centred on each volume, and averaged over the significant frequency pairs."
            + " Modulators are centred, and orthogonalised to their onsets.");
    return Text.format(
        "%d regressors for %d volumes, TR %s s",
        regressors.size(), scan.volumes(), Text.number(scan.repetitionSeconds()));
  }

  /** One column for each series and one row for each volume. */
  static Table byVolume(List<Series> columns) {
    Table table = new Table(columns.stream().map(Series::name).toList());
    for (int volume = 0; volume < columns.getFirst().values().length; volume++) {
      int row = volume;
      table.row(columns.stream().map(column -> column.values()[row]).toArray());
    }
    return table;
  }

  private static String column(Series series) {
    return Arrays.stream(series.values())
        .mapToObj(value -> value + "\n")
        .collect(Collectors.joining());
  }
}
