package dev.trough.formats.internal.bids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** The tables of BIDS, and ways to write them that never leave half a file or half a row. */
final class BidsText {
  static final String UNKNOWN = "n/a";

  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

  private BidsText() {}

  /** Few readers of BIDS take quotes, so a tab or a line break becomes a space. */
  static String cell(String text) {
    String plain = CONTROLS.matcher(text).replaceAll(" ").strip();
    if (plain.startsWith("\"")) {
      return '"' + plain.replace("\"", "\"\"") + '"';
    }
    return plain.isEmpty() ? UNKNOWN : plain;
  }

  /** As {@link #cell}, for words that no spreadsheet may take for a formula. */
  static String words(String text) {
    String cell = cell(text);
    return "=+@-".indexOf(cell.charAt(0)) >= 0 && Numbers.parse(cell).isEmpty() ? "'" + cell : cell;
  }

  static String number(double value, int mostDecimals) {
    return BigDecimal.valueOf(value)
        .setScale(mostDecimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  static String row(List<String> cells) {
    return String.join("\t", cells) + "\n";
  }

  /** The draft is hidden, so a validator passes over one that a killed process has left. */
  static void replace(Path file, String text) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = file.resolveSibling(".trough-" + unique + ".partial");
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        for (ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8)); bytes.hasRemaining(); ) {
          channel.write(bytes);
        }
        channel.force(false);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static void createIfAbsent(Path file, String text) throws IOException {
    if (!Files.exists(file)) {
      replace(file, text);
    }
  }

  /** Refuses a table of the user's to which {@link #addRow} could not add. */
  static void checkTable(Path table, String key) throws IOException {
    if (Files.isDirectory(table) || (Files.exists(table) && !Files.isWritable(table))) {
      throw new BadInputException(table + " cannot be written; check its access rights");
    }
    List<String> lines = linesOf(table);
    if (!lines.isEmpty() && !columnsOf(lines.getFirst()).contains(key)) {
      throw new BadInputException(
          "%s has no column '%s'; name it in the first row, and save the table with tabs"
              .formatted(table, key));
    }
  }

  /** Adds a row unless its key is there. The user's rows and columns stay. */
  static void addRow(Path table, List<String> columns, Map<String, String> cells)
      throws IOException {
    List<String> lines = linesOf(table);
    List<String> names = lines.isEmpty() ? columns : columnsOf(lines.getFirst());
    int key = names.indexOf(columns.getFirst());
    if (key < 0) {
      throw new IOException(FileNames.name(table) + " has no column " + columns.getFirst());
    }
    String wanted = cells.get(columns.getFirst());
    if (lines.stream()
        .map(BidsText::columnsOf)
        .anyMatch(row -> key < row.size() && row.get(key).equals(wanted))) {
      return;
    }
    String row = row(names.stream().map(name -> cells.getOrDefault(name, UNKNOWN)).toList());
    String kept = lines.isEmpty() ? row(names) : String.join("\n", lines) + "\n";
    if (Files.exists(table) && new String(Files.readAllBytes(table), UTF_8).equals(kept)) {
      // Unlike a replacement, this cannot undo what another rig adds meanwhile.
      Files.writeString(table, row, StandardOpenOption.APPEND);
    } else {
      replace(table, kept + row);
    }
  }

  static List<String> linesOf(Path file) throws IOException {
    return Files.exists(file)
        ? TextFiles.read(file).lines().filter(line -> !line.isBlank()).toList()
        : List.of();
  }

  private static List<String> columnsOf(String line) {
    return List.of(line.replace("\"", "").strip().split(" *\t *", -1));
  }
}
