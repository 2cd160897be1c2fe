package dev.trough.formats.internal.position;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.Head;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.Cells;
import dev.trough.formats.internal.text.JsonSidecar;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;

/** Positions in rows: electrodes.tsv and other tables with a header, .sfp, .locs and .xyz. */
final class PositionTable {
  private static final String[] NAME = {"name", "label", "labels", "site", "electrode", "channel"};

  /** BIDS's coordinate systems whose x axis points to the nose. */
  private static final Set<String> NOSE_ON_X =
      Set.of("CTF", "EEGLAB", "EEGLAB-HJ", "4DBti", "KitYokogawa");

  private final TextTable table;

  private PositionTable(TextTable table) {
    this.table = table;
  }

  static Layout read(Path file) throws IOException {
    TextTable all = TextTable.readAllRows(file);
    for (Row row : all.rows()) {
      List<String> keys = row.cells().stream().map(Cells::columnKey).toList();
      if (keys.containsAll(List.of("x", "y")) || keys.contains("theta")) {
        return new PositionTable(all.below(row.cells(), row.line() + 1)).readNamedColumns();
      }
    }
    return new PositionTable(withoutTitles(all)).readBareColumns();
  }

  /** Columns are aligned with any mix of tabs and spaces. */
  private static TextTable withoutTitles(TextTable all) {
    List<Row> rows =
        all.rows().stream()
            .map(
                row -> new Row(row.line(), row.cells().stream().filter(c -> !c.isEmpty()).toList()))
            .dropWhile(row -> row.cells().stream().filter(Cells::looksNumeric).count() < 2)
            .toList();
    return new TextTable(all.file(), List.of(), rows, all.decimalMark());
  }

  private Layout readNamedColumns() throws IOException {
    int name = table.find(NAME).orElse(0);
    if (table.find("x").isEmpty()) {
      int theta = table.require("theta");
      return table.find("phi").isPresent()
          ? spherical(name, theta, table.require("phi"))
          : polar(name, theta, table.require("radius"));
    }
    int x = table.require("x");
    if (name == x) {
      throw new BadInputException(table.file() + " has no column 'name'; label each position");
    }
    Layout layout = cartesian(name, x, table.require("y"), table.find("z"));
    Map<String, String> system = coordinateSystem();
    String unit = Cells.bracketed(table.names().get(x));
    layout = inMillimetres(layout, unit.isEmpty() ? stated(system, "CoordinateUnits") : unit);
    boolean noseOnX =
        NOSE_ON_X.contains(stated(system, "CoordinateSystem"))
            || table.find("sph_theta").isPresent();
    return noseOnX ? layout.fromNoseOnX() : layout;
  }

  private Layout readBareColumns() {
    int width = table.rows().isEmpty() ? 0 : table.rows().getFirst().cells().size();
    boolean labelLast =
        FileNames.extension(table.file()).startsWith(".loc")
            || (width > 0 && !Cells.looksNumeric(table.rows().getFirst().cell(width - 1)));
    return switch (width) {
      case 3 -> Cells.looksNumeric(table.rows().getFirst().cell(0)) ? refuse() : spherical(0, 1, 2);
      case 4 ->
          labelLast ? polar(3, 1, 2) : inMillimetres(cartesian(0, 1, 2, OptionalInt.of(3)), "");
      case 5 -> labelLast ? inMillimetres(cartesian(4, 1, 2, OptionalInt.of(3)), "") : refuse();
      default -> refuse();
    };
  }

  private Layout refuse() {
    throw new BadInputException(
        table.file() + " holds no positions; give .sfp, .elc, .locs or a table of name, x, y, z");
  }

  /** A flat layout has no z, or n/a for it. */
  private Layout cartesian(int name, int x, int y, OptionalInt z) {
    boolean flat =
        z.isEmpty() || Arrays.stream(table.numbers(z.getAsInt())).allMatch(Double::isNaN);
    if (flat && z.isPresent() && isScalp(name)) {
      throw new BadInputException(
          table.file()
              + " has scalp labels but its z column is empty, and a head is not flat; fill in z, or"
              + " leave the file out to use the standard positions");
    }
    return collect(
        name,
        row ->
            new Position(
                table.number(row, x),
                table.number(row, y),
                flat ? 0 : table.number(row, z.getAsInt())));
  }

  /** A grid numbered C1 to C8 has the names of sites too, but all from one row. */
  private boolean isScalp(int nameColumn) {
    List<String> sites =
        table.rows().stream()
            .map(row -> Labels.key(row.cell(nameColumn)))
            .filter(label -> TenTen.find(label).isPresent())
            .toList();
    return 2 * sites.size() > table.rows().size()
        && sites.stream().map(site -> site.replaceAll("\\d", "")).distinct().count() > 1;
  }

  private Layout spherical(int name, int theta, int phi) {
    return collect(
        name,
        row ->
            Head.spherical(
                Head.RADIUS_MILLIMETRES, table.number(row, theta), table.number(row, phi)));
  }

  private Layout polar(int name, int angle, int radius) {
    return collect(name, row -> Head.polar(table.number(row, angle), table.number(row, radius)));
  }

  private Layout collect(int nameColumn, Function<Row, Position> positionOf) {
    Map<String, Position> positions = new LinkedHashMap<>();
    for (Row row : table.rows()) {
      Position position = positionOf.apply(row);
      if (position.isKnown()) {
        positions.putIfAbsent(row.cell(nameColumn), position);
      }
    }
    return positions.isEmpty() ? refuse() : new Layout(positions);
  }

  private Layout inMillimetres(Layout layout, String unit) {
    return PositionFile.inMillimetres(layout, unit, table.file());
  }

  private Map<String, String> coordinateSystem() throws IOException {
    String stem = FileNames.stem(table.file());
    Optional<Path> sidecar =
        stem.endsWith("electrodes")
            ? FileNames.beside(table.file(), stem.replaceFirst("electrodes$", "coordsystem.json"))
            : Optional.empty();
    return sidecar.isPresent() ? JsonSidecar.read(sidecar.get()) : Map.of();
  }

  private static String stated(Map<String, String> system, String key) {
    return system.getOrDefault("EEG" + key, system.getOrDefault("iEEG" + key, ""));
  }
}
