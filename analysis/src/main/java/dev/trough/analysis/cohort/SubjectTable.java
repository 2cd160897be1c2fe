package dev.trough.analysis.cohort;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that describes recordings by their file, or by their subject as participants.tsv does.
 */
final class SubjectTable {
  static final String[] SUBJECT = {
    "subject", "participant_id", "participant", "subject_id", "sub", "id"
  };
  private static final String[] FILE = {"file", "filename", "file_name", "path", "recording"};

  private final TextTable table;
  private final boolean byFile;
  private final Map<String, Row> rows = new HashMap<>();

  SubjectTable(Path file) throws IOException {
    table =
        TextTable.read(file, Stream.of(FILE, SUBJECT).flatMap(Stream::of).toArray(String[]::new));
    byFile = table.find(FILE).isPresent();
    if (!byFile && table.find(SUBJECT).isEmpty()) {
      throw new BadInputException(
          file + " has no column 'file'; give it the header file, subject, condition");
    }
    for (Row row : table.rows()) {
      String name = name(row);
      Row earlier =
          name.isEmpty() ? null : rows.putIfAbsent(byFile ? fileKey(name) : subjectKey(name), row);
      if (earlier != null && !earlier.cells().equals(row.cells())) {
        throw new BadInputException(
            "%s lists %s on lines %s and %s; give each recording one row, with its file"
                .formatted(file, name, earlier.line(), row.line()));
      }
    }
  }

  Path file() {
    return table.file();
  }

  boolean has(String column) {
    return table.find(column).isPresent();
  }

  /** A file may be named with any of its folders, and without its extension. */
  Optional<Row> rowOf(String path, String subject) {
    if (!byFile) {
      return Optional.ofNullable(rows.get(subjectKey(subject)))
          .or(() -> Optional.ofNullable(rows.get(subjectKey(stem(subject)))));
    }
    List<String> elements = List.of(fileKey(path).split("/", -1));
    return IntStream.range(0, elements.size())
        .mapToObj(from -> String.join("/", elements.subList(from, elements.size())))
        .flatMap(tail -> Stream.of(tail, stem(tail)))
        .flatMap(key -> Stream.ofNullable(rows.get(key)))
        .findFirst();
  }

  /** Empty if the row does not say. */
  String text(Row row, String... columns) {
    return table.text(row, columns).strip();
  }

  /** The files that it lists beside these rows. Subjects need not all have a recording. */
  List<String> filesBeside(Set<Row> used) {
    return rows.values().stream()
        .filter(row -> byFile && !used.contains(row))
        .map(this::name)
        .sorted()
        .toList();
  }

  private String name(Row row) {
    return text(row, byFile ? FILE : SUBJECT);
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.[^./]*(\\.gz)?$", "");
  }

  private static String fileKey(String name) {
    return name.toLowerCase(Locale.ROOT).replace('\\', '/').replaceFirst("^(\\.{0,2}/)+", "");
  }

  /** Spreadsheets drop leading zeros. */
  private static String subjectKey(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("^(sub-)?0*(?=.)", "");
  }
}
