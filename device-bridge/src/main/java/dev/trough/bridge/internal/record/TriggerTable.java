package dev.trough.bridge.internal.record;

import dev.trough.bridge.run.TriggerRow;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.table.TsvWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.agrona.collections.IntArrayList;

/**
 * A {@code triggers.tsv}, which grows by whole rows. True phases are filled in when it is closed.
 */
public final class TriggerTable {
  public static final String HEADER =
      String.join(
          "\t",
          "onset",
          "sample",
          "trial",
          "block",
          "condition",
          "code",
          "pulse",
          "outcome",
          "reason",
          "target_phase",
          "estimated_phase",
          "amplitude_uv",
          "confidence",
          "true_phase");

  private static final String UNKNOWN = "n/a";
  private static final int CHUNK_CHARS = 1 << 16;

  private final Path path;
  private final Disk disk;
  private final AppendOnlyFile file;
  private final IntArrayList numbers = new IntArrayList();

  public TriggerTable(Path path, Disk disk) throws IOException {
    this.path = path;
    this.disk = disk;
    file = new AppendOnlyFile(path, disk);
    file.append(HEADER + "\n");
  }

  public static Path beside(Path header) {
    return FileNames.withExtension(header, ".triggers.tsv");
  }

  /** The row's cells, with its onset and sample as a recording counts them. */
  public static String line(TriggerRow row, double onsetSeconds, long sample) {
    return String.join(
        "\t",
        number(onsetSeconds, 6),
        Long.toString(sample),
        Integer.toString(row.trial()),
        Integer.toString(row.block()),
        text(row.condition()),
        Integer.toString(row.code()),
        Integer.toString(row.pulse()),
        row.outcome().word(),
        text(row.reason()),
        phase(row.targetDegrees()),
        phase(row.estimate().degrees()),
        number(row.estimate().amplitudeMicrovolts(), 2),
        number(row.estimate().confidence(), 3),
        UNKNOWN);
  }

  /** {@code number} is the one under which the row's true phase will be asked for. */
  public void append(int number, String line) throws IOException {
    file.append(line + "\n");
    numbers.addInt(number);
  }

  public void close(IntToDoubleFunction trueDegrees) throws IOException {
    AppendOnlyFile.replace(path, disk, draft -> complete(draft, trueDegrees));
  }

  AppendOnlyFile file() {
    return file;
  }

  private void complete(AppendOnlyFile draft, IntToDoubleFunction trueDegrees) throws IOException {
    try (file) {
      BufferedReader lines = file.reread();
      StringBuilder chunk = new StringBuilder(lines.readLine()).append('\n');
      for (int row = 0; row < numbers.size(); row++) {
        String line = lines.readLine();
        chunk.append(line, 0, line.length() - UNKNOWN.length());
        chunk.append(phase(trueDegrees.applyAsDouble(numbers.getInt(row)))).append('\n');
        if (chunk.length() > CHUNK_CHARS) {
          draft.append(chunk.toString());
          chunk.setLength(0);
        }
      }
      draft.append(chunk.toString());
    }
  }

  private static String phase(double degrees) {
    return number(Math.rint(degrees * 10) % 3600 / 10, 1);
  }

  private static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals).toPlainString()
        : UNKNOWN;
  }

  private static String text(String text) {
    return text.isEmpty() ? UNKNOWN : TsvWriter.cell(text.replaceAll("\\R", " "));
  }
}
