package dev.trough.analysis.exponent;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.exponent.ChannelRotation.Trial;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.StreamedTable;
import dev.trough.analysis.report.Table;
import dev.trough.core.Band;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The tables of {@code analyze exponent}. */
record ExponentTables(List<Analysed<ExponentFindings>> files) {
  Report.Content streamed(Function<ExponentTables, Table> kind) {
    return new StreamedTable<>(files, some -> kind.apply(new ExponentTables(some)));
  }

  /** For the page. */
  Table summary() {
    Table table =
        new Table(
            "Recording",
            "Channels",
            "Median exponent (χ)",
            "Fitted over",
            "Median alpha peak (Hz)");
    for (Analysed<ExponentFindings> file : files) {
      ExponentFindings found = file.result();
      table.row(
          file.file(),
          found.channels().size(),
          Statistics.median(found.exponents()),
          Bands.text(found.fitRange()),
          Statistics.median(
              found.channels().stream().mapToDouble(one -> one.bands().alphaPeakHz()).toArray()));
    }
    return table;
  }

  Table exponents() {
    Table table =
        new Table(
            "channel",
            "exponent",
            "exponent_sd",
            "offset",
            "variance_explained",
            "windows",
            "rejected_windows",
            "fit_low_hz",
            "fit_high_hz",
            "file");
    eachChannel(
        (file, channel) ->
            table.row(
                channel.label(),
                channel.line().exponent(),
                Statistics.standardDeviation(channel.windowExponents()),
                channel.line().offset(),
                channel.line().varianceExplained(),
                channel.windowExponents().length,
                channel.rejectedWindows(),
                file.result().fitRange().lowHz(),
                file.result().fitRange().highHz(),
                file.file()));
    return table;
  }

  Table bands() {
    Table table =
        new Table(
            "channel",
            "alpha_peak_hz",
            "alpha_low_hz",
            "alpha_high_hz",
            "beta_peak_hz",
            "beta_low_hz",
            "beta_high_hz",
            "file");
    eachChannel(
        (file, channel) -> {
          Optional<Band> alpha = channel.bands().alpha();
          Optional<Band> beta = channel.bands().beta();
          table.row(
              channel.label(),
              channel.bands().alphaPeakHz(),
              alpha.map(Band::lowHz).orElse(Double.NaN),
              alpha.map(Band::highHz).orElse(Double.NaN),
              channel.bands().betaPeakHz(),
              beta.map(Band::lowHz).orElse(Double.NaN),
              beta.map(Band::highHz).orElse(Double.NaN),
              file.file());
        });
    return table;
  }

  Table windows() {
    Table table = new Table("channel", "centre_s", "exponent", "fit_low_hz", "fit_high_hz", "file");
    eachChannel(
        (file, channel) -> {
          for (int i = 0; i < channel.windowSeconds().length; i++) {
            table.row(
                channel.label(),
                channel.windowSeconds()[i],
                channel.windowExponents()[i],
                file.result().windowRange().lowHz(),
                file.result().windowRange().highHz(),
                file.file());
          }
        });
    return table;
  }

  Table spectra() {
    Table table = new Table("channel", "frequency_hz", "raw", "fractal", "oscillatory", "file");
    eachChannel(
        (file, channel) -> {
          SplitSpectrum spectrum = channel.spectrum();
          double[] oscillatory = spectrum.oscillatory();
          for (int bin = 1; bin < oscillatory.length; bin++) {
            table.row(
                channel.label(),
                bin * spectrum.binHz(),
                (float) spectrum.raw()[bin],
                (float) spectrum.fractal()[bin],
                (float) oscillatory[bin],
                file.file());
          }
        });
    return table;
  }

  Table fits() {
    Table table = new Table("channel", "frequency_hz", "typical", "line", "fitted", "file");
    eachChannel(
        (file, channel) -> {
          TypicalSpectrum typical = channel.typical();
          double[] density = typical == null ? new double[0] : typical.density();
          for (int i = 0; typical != null && i < density.length; i++) {
            double hz = typical.hz()[i];
            table.row(
                channel.label(),
                (float) hz,
                (float) density[i],
                (float) channel.line().densityAt(hz),
                typical.fitted()[i],
                file.file());
          }
        });
    return table;
  }

  static Table trends(List<IntersectionTrend> trends) {
    Table table = new Table("band", "low_hz", "high_hz", "channels", "spearman", "p");
    trends.forEach(
        it ->
            table.row(
                it.name(),
                it.band().lowHz(),
                it.band().highHz(),
                it.channels(),
                it.spearman(),
                it.p()));
    return table;
  }

  Table rotations() {
    Table table =
        new Table(
            "channel",
            "rotation",
            "t",
            "p",
            "significant",
            "intersection_hz",
            "intersection_mode_hz",
            "control_rotation",
            "baseline_exponent",
            "activation_exponent",
            "baseline_variance_explained",
            "activation_variance_explained",
            "trials",
            "rejected_trials",
            "incomplete_trials",
            "gamma_response_db",
            "low_response_db",
            "fit_low_hz",
            "fit_high_hz",
            "file");
    eachRotation(
        (file, channel) -> {
          TTest test = channel.test();
          Trial mean = channel.meanTrial();
          table.row(
              channel.label(),
              test.meanDifference(),
              test.t(),
              test.p(),
              file.result().significant(channel),
              channel.intersectionHz(),
              channel.intersectionModeHz(),
              channel.controlRotation(),
              mean.baseline().exponent(),
              mean.activation().exponent(),
              mean.baseline().varianceExplained(),
              mean.activation().varianceExplained(),
              channel.trials().size(),
              channel.rejectedTrials(),
              channel.incompleteTrials(),
              channel.responseDecibels(IntersectionTrend.GAMMA),
              channel.responseDecibels(IntersectionTrend.LOW),
              file.result().trialRange().lowHz(),
              file.result().trialRange().highHz(),
              file.file());
        });
    return table;
  }

  Table trials() {
    Table table =
        new Table(
            "channel",
            "onset",
            "baseline_exponent",
            "activation_exponent",
            "rotation",
            "intersection_hz",
            "file");
    eachRotation(
        (file, channel) -> {
          for (Trial trial : channel.trials()) {
            table.row(
                channel.label(),
                trial.onsetSeconds(),
                trial.baseline().exponent(),
                trial.activation().exponent(),
                trial.rotation(),
                trial.intersectionHz(),
                file.file());
          }
        });
    return table;
  }

  Table powerChanges() {
    Table table =
        new Table("channel", "frequency_hz", "baseline", "activation", "p", "significant", "file");
    eachRotation(
        (file, channel) -> {
          PowerChange change = channel.powerChange();
          for (int bin : change.testedBins().toArray()) {
            table.row(
                channel.label(),
                bin * channel.baselineSpectrum().binHz(),
                channel.baselineSpectrum().raw()[bin],
                channel.activationSpectrum().raw()[bin],
                change.p()[bin],
                change.significantAt(bin),
                file.file());
          }
        });
    return table;
  }

  Table peaks() {
    Table table = new Table("channel", "frequency_hz", "width_hz", "power_change_uv2", "file");
    eachRotation(
        (file, channel) -> {
          for (Peak peak : channel.peaks()) {
            table.row(
                channel.label(), peak.centreHz(), peak.widthHz(), peak.powerChange(), file.file());
          }
        });
    return table;
  }

  private void eachChannel(BiConsumer<Analysed<ExponentFindings>, ChannelExponent> add) {
    files.forEach(file -> file.result().channels().forEach(channel -> add.accept(file, channel)));
  }

  private void eachRotation(BiConsumer<Analysed<ExponentFindings>, ChannelRotation> add) {
    files.forEach(file -> file.result().rotations().forEach(channel -> add.accept(file, channel)));
  }
}
