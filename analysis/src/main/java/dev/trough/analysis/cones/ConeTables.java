package dev.trough.analysis.cones;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Electrode;
import dev.trough.analysis.cones.ConeFindings.Rates;
import dev.trough.analysis.cones.ConeFindings.Second;
import dev.trough.analysis.report.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The cone analysis's TSV tables. A rate is NaN where nothing was examined. */
final class ConeTables {
  private static final double START_STEPS_PER_SECOND = 1e6;
  private static final List<String> RATES =
      List.of(
          "frames_per_s", "cones_per_s", "band", "velocity_m_per_s", "leading", "seconds", "role");

  private final List<Analysed<ConeFindings>> files;

  ConeTables(List<Analysed<ConeFindings>> files) {
    this.files = files;
  }

  /** One row per band, second and electrode. It can run to millions, so it is written in parts. */
  void writeSeconds(Path path) throws IOException {
    List<String> columns = columns(List.of("channel", "start"), "event", "offset", "file");
    String header = new Table(columns).tsv();
    try (Writer out = Files.newBufferedWriter(path)) {
      out.write(header);
      for (Analysed<ConeFindings> file : files) {
        for (BandMaps band : file.result().bands()) {
          for (Second second : band.seconds()) {
            out.write(rows(columns, file, band, second).tsv().substring(header.length()));
          }
        }
      }
    }
  }

  /** Each electrode over all the seconds that were mapped. */
  Table electrodes() {
    Table table =
        new Table(
            columns(
                List.of("channel"),
                "file",
                "tested_frames_per_s",
                "surrogate_frames_per_s",
                "p_corrected"));
    for (Analysed<ConeFindings> file : files) {
      List<Electrode> electrodes = file.result().electrodes();
      for (BandMaps band : file.result().bands()) {
        for (int index = 0; index < electrodes.size(); index++) {
          List<Object> row = cells(electrodes, index, band, band.overall());
          row.add(file.file());
          row.add((float) band.chance().framesPerSecond()[index]);
          row.add((float) band.chance().surrogateFramesPerSecond()[index]);
          row.add((float) band.chance().correctedP()[index]);
          table.row(row.toArray());
        }
      }
    }
    return table;
  }

  /** Each second around the events, averaged over them. */
  Table eventMeans() {
    Table table = new Table(columns(List.of("channel", "offset"), "file"));
    for (Analysed<ConeFindings> file : files) {
      List<Electrode> electrodes = file.result().electrodes();
      for (BandMaps band : file.result().bands()) {
        for (Second second : band.eventMeans()) {
          for (int index = 0; index < electrodes.size(); index++) {
            List<Object> row = cells(electrodes, index, band, second.rates());
            row.add(1, second.offset());
            row.add(file.file());
            table.row(row.toArray());
          }
        }
      }
    }
    return table;
  }

  Table zones() {
    Table table =
        new Table("start", "frames_per_s", "cones_per_s", "band", "event", "offset", "file");
    for (Analysed<ConeFindings> file : files) {
      for (BandMaps band : file.result().bands()) {
        for (Second second : band.seconds()) {
          table.row(
              start(second),
              (float) ZoneCourse.mean(second.rates().framesPerSecond(), band.zone()),
              (float) ZoneCourse.mean(second.rates().conesPerSecond(), band.zone()),
              band.band(),
              eventNumber(file, second),
              second.offset(),
              file.file());
        }
      }
    }
    return table;
  }

  private static Table rows(
      List<String> columns, Analysed<ConeFindings> file, BandMaps band, Second second) {
    Table table = new Table(columns);
    List<Electrode> electrodes = file.result().electrodes();
    for (int index = 0; index < electrodes.size(); index++) {
      List<Object> row = cells(electrodes, index, band, second.rates());
      row.add(1, start(second));
      row.addAll(List.of(eventNumber(file, second), second.offset(), file.file()));
      table.row(row.toArray());
    }
    return table;
  }

  private static List<String> columns(List<String> before, String... after) {
    return Stream.of(before, RATES, List.of(after)).flatMap(List::stream).toList();
  }

  private static List<Object> cells(
      List<Electrode> electrodes, int index, BandMaps band, Rates rates) {

    return new ArrayList<>(
        List.of(
            electrodes.get(index).label(),
            rates.framesPerSecond()[index],
            rates.conesPerSecond()[index],
            band.band(),
            rates.metresPerSecond()[index],
            rates.leadingShare()[index],
            rates.secondsExamined()[index],
            electrodes.get(index).role().name().toLowerCase(Locale.ROOT).replace('_', '-')));
  }

  private static double start(Second second) {
    return Math.round(second.start() * START_STEPS_PER_SECOND) / START_STEPS_PER_SECOND;
  }

  private static int eventNumber(Analysed<ConeFindings> file, Second second) {
    return file.result().events().isEmpty() ? 0 : second.event() + 1;
  }
}
