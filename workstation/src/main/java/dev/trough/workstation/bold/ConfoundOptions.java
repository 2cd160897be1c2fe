package dev.trough.workstation.bold;

import dev.trough.analysis.bold.Nuisance;
import dev.trough.analysis.bold.ScanTiming;
import dev.trough.analysis.bold.Series;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The model's columns of no interest: confounds and drift. */
final class ConfoundOptions {
  private static final int PARAMETERS = 6;
  private static final int EXPANDED = 24;
  private static final double LONGEST_CUT_OFF_SECONDS = 1e6;

  /** fMRIPrep's names today, then those before its version 1.2. */
  private static final List<List<String>> MOTION_NAMES =
      List.of(
          List.of("trans_x", "trans_y", "trans_z", "rot_x", "rot_y", "rot_z"),
          List.of("X", "Y", "Z", "RotX", "RotY", "RotZ"));

  @Option(
      names = "--confounds",
      paramLabel = "TABLE",
      description = "SPM's rp_*.txt, fMRIPrep's confounds, or any table with a row for each scan.")
  private @Nullable Path file;

  @Option(
      names = "--confound-columns",
      split = ",",
      paramLabel = "NAME",
      description =
          "Columns to use beside motion. Default: none of fMRIPrep's, all of any other table.")
  private @Nullable List<String> names;

  @Option(
      names = "--motion",
      paramLabel = "0|6|24",
      defaultValue = "24",
      description = "Motion columns: 24 adds lags and squares. Default: 24.")
  private int motionColumns;

  @Option(
      names = {"--drift-period", "--high-pass"},
      paramLabel = "S",
      defaultValue = "128",
      description = "Model drift of this period and longer; 0 for none. Default: 128.")
  private double cutOffSeconds;

  boolean given() {
    return file != null;
  }

  List<Series> columns(ScanTiming scan) throws IOException {
    if (motionColumns != 0 && motionColumns != PARAMETERS && motionColumns != EXPANDED) {
      throw new BadInputException("--motion cannot be " + motionColumns + "; give 0, 6 or 24");
    }
    if (file == null && names != null) {
      throw new BadInputException("--confound-columns needs a table; add --confounds");
    }
    List<Series> columns = new ArrayList<>(file == null ? List.of() : read(file, scan));
    columns.addAll(
        Nuisance.drift(
            scan, Ranges.within("--drift-period", cutOffSeconds, 0, LONGEST_CUT_OFF_SECONDS)));
    return columns;
  }

  private List<Series> read(Path path, ScanTiming scan) throws IOException {
    TextTable table = TextTable.read(path, "trans_x", "RotX");
    if (table.rows().size() != scan.volumes()) {
      throw new BadInputException(
          Text.format(
              "%s has %d rows, but there are %d scans; give the confounds of this run",
              path, table.rows().size(), scan.volumes()));
    }
    List<Integer> motion = motionColumns(table);
    if (motion.isEmpty() && table.find("trans_x", "rot_x").isPresent()) {
      throw new BadInputException(
          path + " lacks a motion column; it needs trans_x to rot_z, all six");
    }
    boolean fromFmriprep = !motion.isEmpty() && !table.names().isEmpty();
    Stream<Integer> others =
        names != null
            ? names.stream().map(table::require)
            : IntStream.range(0, fromFmriprep ? 0 : table.columnCount()).boxed();
    List<Series> parameters =
        motion.stream().map(column -> filled(table, column, "motion")).toList();
    List<Series> columns = new ArrayList<>();
    if (motionColumns > 0) {
      columns.addAll(motionColumns == EXPANDED ? Nuisance.expanded(parameters) : parameters);
    }
    others
        .distinct()
        .filter(column -> !motion.contains(column))
        .forEach(column -> columns.add(filled(table, column, "confound")));
    return columns;
  }

  /** By name or, in a table without a header, the first six. */
  private static List<Integer> motionColumns(TextTable table) {
    if (table.names().isEmpty()) {
      return IntStream.range(0, table.columnCount() >= PARAMETERS ? PARAMETERS : 0)
          .boxed()
          .toList();
    }
    return MOTION_NAMES.stream()
        .map(
            six -> six.stream().map(table::find).flatMapToInt(OptionalInt::stream).boxed().toList())
        .filter(found -> found.size() == PARAMETERS)
        .findFirst()
        .orElse(List.of());
  }

  /** fMRIPrep has n/a in the first row of every difference; it gets the column's mean. */
  private static Series filled(TextTable table, int column, String stem) {
    Series series = NumberColumns.of(table, column, stem);
    double mean = Statistics.mean(Statistics.finite(series.values()));
    if (Double.isNaN(mean)) {
      throw new BadInputException(
          table.file() + ": " + series.name() + " has no values; fill it in or remove it");
    }
    return new Series(
        series.name(),
        Arrays.stream(series.values())
            .map(value -> Double.isFinite(value) ? value : mean)
            .toArray());
  }
}
