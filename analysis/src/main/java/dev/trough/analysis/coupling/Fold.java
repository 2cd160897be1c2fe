package dev.trough.analysis.coupling;

import dev.trough.formats.internal.stretch.Span;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A channel's points cut into equal rows. Both kinds of surrogate only ever pair points of one
 * column, so a long channel can be worked through a few columns at a time.
 */
record Fold(int points, int rows, int columns) {
  /** Some columns of every row. Rows that reach beyond the last point are short or missing. */
  record Slice(int width, List<Span> pieces) {}

  List<Slice> slices(int widest) {
    return new Span(0, columns).split(widest).stream().map(this::slice).toList();
  }

  private Slice slice(Span chosen) {
    Span all = new Span(0, points);
    List<Span> pieces =
        IntStream.range(0, rows)
            .mapToObj(row -> new Span(row * columns + chosen.start(), row * columns + chosen.end()))
            .filter(all::overlaps)
            .map(all::common)
            .toList();
    return new Slice(chosen.length(), pieces);
  }
}
