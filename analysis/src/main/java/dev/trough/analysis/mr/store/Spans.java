package dev.trough.analysis.mr.store;

import dev.trough.analysis.numeric.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Lists of stretches of samples. */
public final class Spans {
  private Spans() {}

  /** Appends a later span, or lengthens the last one if no more than {@code gap} lies between. */
  public static void append(List<Span> spans, Span next, int gap) {
    if (!spans.isEmpty() && next.start() - spans.getLast().end() <= gap) {
      Span last = spans.removeLast();
      spans.add(new Span(last.start(), Math.max(last.end(), next.end())));
    } else {
      spans.add(next);
    }
  }

  /** What is left of {@code whole} without the given spans. */
  public static List<Span> without(Span whole, List<Span> taken) {
    List<Span> left = new ArrayList<>();
    int start = whole.start();
    for (Span span : taken.stream().sorted(Comparator.comparingInt(Span::start)).toList()) {
      if (span.overlaps(whole)) {
        left.add(new Span(start, span.start()));
        start = Math.max(start, span.end());
      }
    }
    left.add(new Span(start, whole.end()));
    return left.stream().filter(span -> span.length() > 0).toList();
  }

  /** The longest span, or an empty one. */
  public static Span longest(List<Span> spans) {
    return spans.stream().max(Comparator.comparingInt(Span::length)).orElse(new Span(0, 0));
  }

  /** The part that both share; its length is 0 if there is none. */
  public static Span common(Span first, Span second) {
    int start = Math.max(first.start(), second.start());
    return new Span(start, Math.max(start, Math.min(first.end(), second.end())));
  }

  /** Cuts a span into the fewest equal pieces of at most {@code longest} samples. */
  public static List<Span> split(Span span, int longest) {
    int count = Math.ceilDiv(span.length(), longest);
    List<Span> pieces = new ArrayList<>();
    for (long piece = 0; piece < count; piece++) {
      int start = span.start() + (int) (piece * span.length() / count);
      pieces.add(new Span(start, span.start() + (int) ((piece + 1) * span.length() / count)));
    }
    return pieces;
  }

  /** At most {@code length} samples from the middle of a span. */
  public static Span middle(Span span, int length) {
    int start = span.start() + Math.max(0, span.length() - length) / 2;
    return new Span(start, Math.min(span.end(), start + length));
  }
}
