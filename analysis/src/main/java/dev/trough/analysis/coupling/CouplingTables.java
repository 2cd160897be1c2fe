package dev.trough.analysis.coupling;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.coupling.Cell.Score;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.StreamedTable;
import dev.trough.analysis.report.Table;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The tables of {@code analyze pac}. */
record CouplingTables(List<Analysed<CouplingFindings>> files) {
  Report.Content streamed(Function<CouplingTables, Table> kind) {
    return new StreamedTable<>(files, some -> kind.apply(new CouplingTables(some)));
  }

  Table comodulograms() {
    Table table =
        new Table(
            "channel",
            "phase_hz",
            "amplitude_hz",
            "canolty",
            "tort",
            "ozkurt",
            "canolty_z",
            "tort_z",
            "ozkurt_z",
            "canolty_p",
            "tort_p",
            "ozkurt_p",
            "canolty_significant",
            "tort_significant",
            "ozkurt_significant",
            "preferred_phase_deg",
            "amplitude_width_hz",
            "valid",
            "file");
    eachChannel(
        (file, channel) ->
            channel.comodulogram().cells().forEach(cell -> addCell(table, file, channel, cell)));
    return table;
  }

  Table peaks() {
    Table table =
        new Table(
            "channel",
            "measure",
            "phase_hz",
            "amplitude_hz",
            "value",
            "z",
            "p",
            "significant",
            "significant_pairs",
            "preferred_phase_deg",
            "amplitude_low_hz",
            "amplitude_high_hz",
            "grid_amplitude_hz",
            "file");
    eachChannel(
        (file, channel) -> {
          Comodulogram map = channel.comodulogram();
          for (Measure measure : Measure.values()) {
            Cell cell = map.peak(measure);
            Score score = cell.score(measure);
            Carrier carrier = channel.carrier(measure);
            table.row(
                channel.label(),
                measure.column(),
                map.grid().phaseHz(cell.pair()),
                carrier.hz(),
                score.value(),
                score.z(),
                score.p(),
                map.significant(cell, measure),
                map.significantCells(measure).size(),
                Math.toDegrees(cell.preferredPhase()),
                carrier.lowHz(),
                carrier.highHz(),
                map.grid().amplitudeHz(cell.pair()),
                file);
          }
        });
    return table;
  }

  Table amplitudeByPhase() {
    Table table =
        new Table("channel", "phase_hz", "amplitude_hz", "phase_deg", "amplitude_uv", "file");
    eachChannel(
        (file, channel) -> {
          CouplingGrid grid = channel.comodulogram().grid();
          CouplingGrid.Pair peak = channel.comodulogram().peak().pair();
          for (int bin = 0; bin < Measure.PHASE_BINS; bin++) {
            table.row(
                channel.label(),
                grid.phaseHz(peak),
                grid.amplitudeHz(peak),
                (bin + 0.5) * Measure.DEGREES_PER_BIN,
                channel.amplitudeByPhase()[bin],
                file);
          }
        });
    return table;
  }

  Table overTime() {
    Table table =
        new Table(
            "channel", "phase_hz", "amplitude_hz", "centre_s", "canolty", "tort", "ozkurt", "file");
    eachChannel(
        (file, channel) -> {
          CouplingGrid grid = channel.comodulogram().grid();
          CouplingGrid.Pair peak = channel.comodulogram().peak().pair();
          double[][] courses = channel.courses();
          for (int i = 0; i < channel.courseSeconds().length; i++) {
            table.row(
                channel.label(),
                grid.phaseHz(peak),
                grid.amplitudeHz(peak),
                channel.courseSeconds()[i],
                courses[0][i],
                courses[1][i],
                courses[2][i],
                file);
          }
        });
    return table;
  }

  Table contacts() {
    Table table =
        new Table(
            "channel",
            "band",
            "low_hz",
            "high_hz",
            "first_uv2",
            "second_uv2",
            "difference_uv2",
            "contact_of_interest",
            "file");
    for (Analysed<CouplingFindings> file : files) {
      for (PowerContrast contrast : file.result().contrasts()) {
        double[] differences = contrast.differences();
        int contact = contrast.contactOfInterest();
        for (int i = 0; i < differences.length; i++) {
          table.row(
              contrast.labels().get(i),
              contrast.name(),
              contrast.band().lowHz(),
              contrast.band().highHz(),
              contrast.first()[i],
              contrast.second()[i],
              differences[i],
              i == contact,
              file.file());
        }
      }
    }
    return table;
  }

  private static void addCell(Table table, String file, ChannelCoupling channel, Cell cell) {
    Comodulogram map = channel.comodulogram();
    CouplingGrid grid = map.grid();
    table.row(
        channel.label(),
        grid.phaseHz(cell.pair()),
        grid.amplitudeHz(cell.pair()),
        (float) cell.canolty().value(),
        (float) cell.tort().value(),
        (float) cell.ozkurt().value(),
        (float) cell.canolty().z(),
        (float) cell.tort().z(),
        (float) cell.ozkurt().z(),
        cell.canolty().p(),
        cell.tort().p(),
        cell.ozkurt().p(),
        map.significant(cell, Measure.CANOLTY),
        map.significant(cell, Measure.TORT),
        map.significant(cell, Measure.OZKURT),
        (float) Math.toDegrees(cell.preferredPhase()),
        grid.amplitudeBands().get(cell.pair().amplitude()).widthHz(),
        grid.isValid(cell.pair()),
        file);
  }

  private void eachChannel(BiConsumer<String, ChannelCoupling> add) {
    files.forEach(
        file -> file.result().channels().forEach(channel -> add.accept(file.file(), channel)));
  }
}
