package dev.trough.bridge.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Builds EDF and BDF files byte by byte, sharing nothing with the product's writer. */
final class EdfFile {
  private record Signal(List<Object> fields, int perRecord, IntUnaryOperator digital) {}

  private static final int[] FIELD_WIDTHS = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
  private static final int ANNOTATION_BYTES = 60;

  private final List<Signal> signals = new ArrayList<>();
  private final int valueBytes;
  private final int records;
  private List<String> annotations = List.of();
  private String variant = "";
  private Object claimedRecords;

  EdfFile(int valueBytes, int records) {
    this.valueBytes = valueBytes;
    this.records = records;
    claimedRecords = records;
  }

  /** One stored step is a tenth of the unit. */
  EdfFile signal(String label, String unit, int perRecord, IntUnaryOperator digital) {
    return signal(List.of(label, "", unit, -3276.8, 3276.7, -32768, 32767, ""), perRecord, digital);
  }

  /** Takes label, transducer, unit, physical and digital range, and prefiltering. */
  EdfFile signal(List<Object> fields, int perRecord, IntUnaryOperator digital) {
    List<Object> all = new ArrayList<>(fields);
    all.addAll(List.of(perRecord, ""));
    signals.add(new Signal(all, perRecord, digital));
    return this;
  }

  /** One text for each record, with | for 0x14, ~ for 0x15 and # for 0. */
  EdfFile annotated(String newVariant, String... perRecord) {
    variant = newVariant;
    annotations = List.of(perRecord);
    return this;
  }

  EdfFile claiming(Object recordCount) {
    claimedRecords = recordCount;
    return this;
  }

  Path write(Path file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(header().getBytes(StandardCharsets.ISO_8859_1));
    for (int record = 0; record < records; record++) {
      for (Signal signal : signals) {
        for (int i = 0; i < signal.perRecord(); i++) {
          int value = signal.digital().applyAsInt(record * signal.perRecord() + i);
          IntStream.range(0, valueBytes).forEach(part -> out.write(value >> (8 * part)));
        }
      }
      if (!annotations.isEmpty()) {
        String text =
            annotations.get(record).replace('|', '\24').replace('~', '\25').replace('#', '\0');
        out.write(Arrays.copyOf(text.getBytes(StandardCharsets.UTF_8), ANNOTATION_BYTES));
      }
    }
    return Files.write(file, out.toByteArray());
  }

  private String header() {
    List<List<Object>> rows = new ArrayList<>(signals.stream().map(Signal::fields).toList());
    if (!annotations.isEmpty()) {
      rows.add(
          List.of(
              "EDF Annotations",
              "",
              "",
              -1,
              1,
              -32768,
              32767,
              "",
              ANNOTATION_BYTES / valueBytes,
              ""));
    }
    StringBuilder text = new StringBuilder(valueBytes == 3 ? "\u00FFBIOSEMI" : "0       ");
    text.append(
        "%-160s02.03.0405.06.07%-8s%-44s%-8s%-8s%-4s"
            .formatted("X", 256 * (rows.size() + 1), variant, claimedRecords, 1, rows.size()));
    for (int field = 0; field < FIELD_WIDTHS.length; field++) {
      for (List<Object> row : rows) {
        text.append(("%-" + FIELD_WIDTHS[field] + "s").formatted(row.get(field)));
      }
    }
    return text.toString();
  }
}
