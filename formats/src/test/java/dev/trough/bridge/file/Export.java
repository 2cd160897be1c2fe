package dev.trough.bridge.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a look-alike of a device's table, column by column, with known contents. */
final class Export {
  static final int ROWS = 800;

  private final Random random = new Random(5);
  private final List<String[]> columns = new ArrayList<>();
  private final Map<Integer, String> linesBefore = new HashMap<>();

  /** A null cell is left out, with its separator. */
  Export column(IntFunction<@Nullable Object> cellOf) {
    columns.add(
        IntStream.range(0, ROWS)
            .mapToObj(row -> Optional.ofNullable(cellOf.apply(row)).map(Export::text).orElse(null))
            .toArray(String[]::new));
    return this;
  }

  Export columns(int count, IntFunction<@Nullable Object> cellOf) {
    IntStream.range(0, count).forEach(_ -> column(cellOf));
    return this;
  }

  Export noise(int count, double mean, double deviation) {
    return columns(count, _ -> mean + deviation * random.nextGaussian());
  }

  Export wholeNoise(int count, double mean, double deviation) {
    return columns(count, _ -> Math.round(mean + deviation * random.nextGaussian()));
  }

  Export eeg(int count) {
    return noise(count, 4200, 15);
  }

  /** A sensor that gives a new value in every {@code rows}th row, and repeats it in between. */
  Export held(int count, int rows, double deviation) {
    for (int i = 0; i < count; i++) {
      double[] values = random.doubles(ROWS, 0, deviation).toArray();
      column(row -> values[row / rows]);
    }
    return this;
  }

  Export constant(Object... values) {
    Stream.of(values).forEach(value -> column(_ -> value));
    return this;
  }

  Export counter(int lap) {
    return column(row -> row % lap);
  }

  Export unixSeconds(double rateHz) {
    return column(row -> 1.7e9 + row / rateHz);
  }

  Export unixMillis(double rateHz) {
    return column(row -> 1_700_000_000_000L + Math.round(1000 * row / rateHz));
  }

  /** One code in row 700, far beyond the rows from which the layout is worked out. */
  Export marker(Object code, @Nullable Object otherwise) {
    return column(row -> row == 700 ? code : otherwise);
  }

  Export lineBefore(int row, String line) {
    linesBefore.put(row, line + "\n");
    return this;
  }

  Path write(Path file, String heading, String separator) throws IOException {
    StringBuilder text = new StringBuilder(heading.isEmpty() ? "" : heading + "\n");
    for (int row = 0; row < ROWS; row++) {
      int at = row;
      text.append(linesBefore.getOrDefault(row, ""))
          .append(
              columns.stream()
                  .map(column -> column[at])
                  .filter(Objects::nonNull)
                  .collect(Collectors.joining(separator, "", "\n")));
    }
    return Files.writeString(file, text.append(linesBefore.getOrDefault(ROWS, "")));
  }

  private static String text(Object cell) {
    return cell instanceof Double ? String.format(Locale.ROOT, "%.4f", cell) : cell.toString();
  }
}
