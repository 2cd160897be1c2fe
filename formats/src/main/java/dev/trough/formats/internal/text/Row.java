package dev.trough.formats.internal.text;

import java.util.List;

/**
 * One row of a table.
 *
 * @param line counted from 1, for messages
 */
public record Row(long line, List<String> cells) {
  /** Empty beyond the end of a short row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that is not empty. */
  public int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
