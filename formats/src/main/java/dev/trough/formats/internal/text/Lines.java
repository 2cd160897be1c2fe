package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lines of a text file. Unlike a BufferedReader, it refuses a line that would fill memory. */
final class Lines implements Closeable {
  static final int MAX_CHARACTERS = 1 << 20;
  private static final int BUFFER_CHARACTERS = 1 << 14;

  private final Reader text;
  private final char[] buffer = new char[BUFFER_CHARACTERS];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private long number;
  private boolean afterReturn;

  Lines(Path file) throws IOException {
    text = TextFiles.open(file);
  }

  /** Null at the end. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    while (fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (line.length() > MAX_CHARACTERS) {
        throw new BadInputException(
            "line " + (number + 1) + " is over a million characters long; save one sample per row");
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        number++;
        return line.toString();
      }
    }

    number += line.isEmpty() ? 0 : 1;
    return line.isEmpty() ? null : line.toString();
  }

  /** The number of the line last returned, from 1. */
  long number() {
    return number;
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, text.read(buffer));
    }
    return limit > 0;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
