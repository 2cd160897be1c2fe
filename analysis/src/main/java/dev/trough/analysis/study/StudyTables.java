package dev.trough.analysis.study;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.StreamedTable;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.study.RecordingResult.ChannelResult;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The study's results in long form, one table per kind. */
record StudyTables(List<Analysed<RecordingResult>> recordings) {
  private static final String[] PAIR_COLUMNS = {"file", "a", "b", "r", "gamma_r", "distance_mm"};

  /** Adds one recording's rows to a table. */
  @FunctionalInterface
  private interface Rows {
    void add(Table table, String file, RecordingResult result);
  }

  private Table table(Rows rows, String... columns) {
    Table table = new Table(columns);
    recordings.forEach(recording -> rows.add(table, recording.file(), recording.result()));
    return table;
  }

  /** Writes a table one recording at a time: for a large study it has millions of rows. */
  Report.Content streamed(Function<StudyTables, Table> kind) {
    return new StreamedTable<>(recordings, some -> kind.apply(new StudyTables(some)));
  }

  static Table contrasts(List<Comparison> comparisons) {
    Table table =
        new Table(
            "across",
            "within",
            "n",
            "across_mean",
            "across_sd",
            "within_mean",
            "within_sd",
            "t",
            "df",
            "p");
    for (Comparison comparison : comparisons) {
      TTest test = comparison.test();
      table.row(
          comparison.contrast().across().text(),
          comparison.contrast().within().text(),
          comparison.subjects(),
          comparison.meanAcross(),
          Statistics.standardDeviation(comparison.across()),
          comparison.meanWithin(),
          Statistics.standardDeviation(comparison.within()),
          test.t(),
          test.degreesOfFreedom(),
          test.p());
    }
    return table;
  }

  Table pairs(List<Contrast> contrasts) {
    List<ChannelPair> pairs =
        contrasts.stream().flatMap(contrast -> contrast.pairs().stream()).distinct().toList();
    Rows rows =
        (table, file, result) ->
            pairs.stream()
                .flatMap(pair -> pair.locate(result.labels()).stream())
                .forEach(at -> addPair(table, file, result, at));
    return table(rows, PAIR_COLUMNS);
  }

  private static void addPair(
      Table table, String file, RecordingResult result, ChannelPair.Located at) {
    int a = at.indexA();
    int b = at.indexB();
    table.row(
        file,
        at.a(),
        at.b(),
        result.correlation()[a][b],
        result.gammaCorrelation()[a][b],
        result.millimetresBetween(a, b));
  }

  Table correlations() {
    return table(StudyTables::addCorrelations, PAIR_COLUMNS);
  }

  private static void addCorrelations(Table table, String file, RecordingResult result) {
    List<String> labels = result.labels();
    for (int a = 0; a < labels.size(); a++) {
      for (int b = a + 1; b < labels.size(); b++) {
        addPair(table, file, result, new ChannelPair.Located(labels.get(a), labels.get(b), a, b));
      }
    }
  }

  Table summary(Band delta) {
    Rows rows =
        (table, file, result) ->
            table.row(
                file,
                result.channels().size(),
                result.rateHz(),
                result.seconds(),
                result.windowsPerMinute(),
                result.agreement().shareOfWindowsWithPeak(),
                result.agreement().shareOfPeaksInWindows(),
                result.spectra().excessDecibels(delta),
                result.chanceAgreement().shareOfWindowsWithPeak(),
                result.chanceAgreement().shareOfPeaksInWindows(),
                result.gammaAgreement().shareOfWindowsWithPeak(),
                result.gammaAgreement().shareOfPeaksInWindows());
    return table(
        rows,
        "file",
        "channels",
        "rate_hz",
        "seconds",
        "windows_per_min",
        "windows_with_peak",
        "peaks_in_windows",
        "excess_db",
        "chance_windows_with_peak",
        "chance_peaks_in_windows",
        "gamma_windows_with_peak",
        "gamma_peaks_in_windows");
  }

  Table channels() {
    return table(
        StudyTables::addChannels,
        "file",
        "channel",
        "mean_mss_uv2",
        "seconds",
        "windows",
        "windows_per_min",
        "windows_with_peak",
        "peaks",
        "peaks_in_windows",
        "chance_peaks_in_windows",
        "gamma_peaks_in_windows",
        "mean_gamma_power_uv2");
  }

  private static void addChannels(Table table, String file, RecordingResult result) {
    for (ChannelResult channel : result.channels()) {
      SpikeWindows windows = channel.windows();
      table.row(
          file,
          channel.label(),
          channel.meanMss(),
          windows.seconds(),
          windows.count(),
          channel.windowsPerMinute(),
          windows.agreement().shareOfWindowsWithPeak(),
          windows.peaks(),
          windows.agreement().shareOfPeaksInWindows(),
          channel.controls().surrogate().shareOfPeaksInWindows(),
          channel.controls().gamma().shareOfPeaksInWindows(),
          channel.controls().meanGammaPower());
    }
  }

  Table windows() {
    return table(StudyTables::addWindows, "file", "channel", "onset", "duration", "z");
  }

  private static void addWindows(Table table, String file, RecordingResult result) {
    for (ChannelResult channel : result.channels()) {
      for (SpikeWindows.Window window : channel.windows().windows()) {
        table.row(file, channel.label(), window.onset(), window.duration(), window.z());
      }
    }
  }

  Table spectra() {
    List<String> columns = new ArrayList<>(List.of("file", "frequency_hz", "mss", "surrogate"));
    recordings.getFirst().result().spectra().bands().forEach(band -> columns.add(band.name()));
    columns.add("gamma_power");
    return table(StudyTables::addSpectra, columns.toArray(String[]::new));
  }

  private static void addSpectra(Table table, String file, RecordingResult result) {
    Spectra spectra = result.spectra();
    for (int bin = 0; bin < spectra.hz().length; bin++) {
      List<Object> cells =
          new ArrayList<>(
              List.of(file, spectra.hz()[bin], spectra.mss()[bin], spectra.surrogate()[bin]));
      for (Spectra.Curve band : spectra.bands()) {
        cells.add(band.density()[bin]);
      }
      cells.add(spectra.gammaPower()[bin]);
      table.row(cells.toArray());
    }
  }

  Table events() {
    return table(
        StudyTables::addEvents,
        "file",
        "marker",
        "events",
        "time_s",
        "mss_uv2",
        "standard_error",
        "gamma_power_uv2",
        "gamma_standard_error");
  }

  private static void addEvents(Table table, String file, RecordingResult result) {
    for (EventAverage event : result.events()) {
      for (int i = 0; i < event.seconds().length; i++) {
        table.row(
            file,
            event.marker(),
            event.events(),
            event.seconds()[i],
            event.mean()[i],
            event.error()[i],
            event.gammaMean()[i],
            event.gammaError()[i]);
      }
    }
  }
}
