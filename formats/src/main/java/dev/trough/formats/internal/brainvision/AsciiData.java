package dev.trough.formats.internal.brainvision;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.Spool;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text data file. It is read word by word, since one line may hold a whole channel. */
final class AsciiData {
  private static final int BUFFER_CHARACTERS = 1 << 14;
  private static final int LONGEST_WORD = 256;

  private final DecimalMark decimalMark;
  private final String separators;
  private final long skippedLines;
  private final long skippedColumns;
  private final StringBuilder word = new StringBuilder();
  private String fileName = "";
  private long line = 1;
  private long column;
  private long valuesPerLine;

  /** A fault that is forgiven if nothing follows it, as at the end of a truncated file. */
  private @Nullable BadInputException pendingFault;

  AsciiData(boolean decimalComma, long skippedLines, long skippedColumns) {
    decimalMark = decimalComma ? DecimalMark.COMMA : DecimalMark.POINT;
    separators = decimalComma ? " \t;" : " \t;,";
    this.skippedLines = skippedLines;
    this.skippedColumns = skippedColumns;
  }

  /**
   * Adds the file's values to {@code target} in their stored order.
   *
   * @param expectedPerLine 0 to expect as many as the first line has
   * @return the number of values on each line
   */
  long copy(Path file, long expectedPerLine, Spool target) throws IOException {
    fileName = FileNames.name(file);
    valuesPerLine = expectedPerLine;
    char[] buffer = new char[BUFFER_CHARACTERS];
    char previous = 0;
    try (Reader text = TextFiles.open(file)) {
      for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] != '\n' || previous != '\r') {
            accept(buffer[i], target);
          }
          previous = buffer[i];
        }
      }
    }
    accept('\n', target);
    return valuesPerLine;
  }

  private void accept(char next, Spool target) throws IOException {
    if (next == '\n' || next == '\r') {
      endWord(target);
      endLine();
    } else if (separators.indexOf(next) >= 0) {
      endWord(target);
    } else if (word.length() < LONGEST_WORD) {
      word.append(next);
    }
  }

  private void endWord(Spool target) throws IOException {
    if (!word.isEmpty() && line > skippedLines && column++ >= skippedColumns) {
      if (pendingFault != null) {
        throw pendingFault;
      }
      String text = word.toString();
      double value = decimalMark.valueOrNan(text);
      if (!Double.isNaN(value) || text.equalsIgnoreCase("NaN")) {
        target.addFloat((float) value);
      } else {
        pendingFault = fault("has " + Numbers.quote(text) + " in place of a number");
      }
    }
    word.setLength(0);
  }

  private void endLine() {
    long values = column - skippedColumns;
    if (values > 0 && valuesPerLine == 0) {
      valuesPerLine = values;
    } else if (values > 0 && values != valuesPerLine) {
      pendingFault = fault("has " + values + " values, not " + valuesPerLine);
      if (values > valuesPerLine) {
        throw pendingFault;
      }
    }
    line++;
    column = 0;
  }

  private BadInputException fault(String cause) {
    return Limits.damaged("line " + line + " of " + fileName + " " + cause);
  }
}
