package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Work on lists of spans that are in order and do not overlap. */
public final class Spans {
  private Spans() {}

  /** Any spans, put in order and joined where they touch. */
  public static List<Span> merged(List<Span> spans) {
    List<Span> merged = new ArrayList<>();
    spans.stream()
        .sorted(Comparator.comparingInt(Span::start))
        .forEach(span -> Span.append(merged, span, 0));
    return merged;
  }

  /** Those that share a sample with {@code span}, found by bisection. */
  public static List<Span> overlapping(List<Span> ordered, Span span) {
    int first = firstEndingAfter(ordered, span.start());
    int end = first;
    while (end < ordered.size() && ordered.get(end).start() < span.end()) {
      end++;
    }
    return ordered.subList(first, end);
  }

  public static boolean overlapsAny(List<Span> ordered, Span span) {
    return !overlapping(ordered, span).isEmpty();
  }

  /** The place of the span that holds the sample, or else of the next one; the size if none. */
  public static int firstEndingAfter(List<Span> ordered, double sample) {
    int low = 0;
    int high = ordered.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sample < ordered.get(middle).end()) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  public static long length(List<Span> spans) {
    return spans.stream().mapToLong(Span::length).sum();
  }
}
