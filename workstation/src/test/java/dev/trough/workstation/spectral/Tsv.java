package dev.trough.workstation.spectral;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A table that a command wrote. */
public record Tsv(List<String> names, List<List<String>> rows) {
  public static Tsv read(Path file) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(file).stream().map(line -> List.of(line.split("\t", -1))).toList();
    return new Tsv(lines.getFirst(), lines.subList(1, lines.size()));
  }

  public Tsv where(String column, String value) {
    return new Tsv(
        names, rows.stream().filter(row -> row.get(names.indexOf(column)).equals(value)).toList());
  }

  public List<String> texts(String column) {
    return rows.stream().map(row -> row.get(names.indexOf(column))).toList();
  }

  public double[] numbers(String column) {
    return texts(column).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** In the first row. */
  public double number(String column) {
    return numbers(column)[0];
  }
}
