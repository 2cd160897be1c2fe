package dev.trough.analysis.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * A TSV file too large to hold, written one recording at a time.
 *
 * @param table makes the table of the recordings that it is given
 */
public record StreamedTable<R>(List<R> recordings, Function<List<R>, Table> table)
    implements Report.Content {
  @Override
  public void writeTo(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < recordings.size(); i++) {
        String tsv = table.apply(recordings.subList(i, i + 1)).tsv();
        out.write(i == 0 ? tsv : tsv.substring(tsv.indexOf('\n') + 1));
      }
    }
  }
}
