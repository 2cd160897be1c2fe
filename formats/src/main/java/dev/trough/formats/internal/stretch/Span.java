package dev.trough.formats.internal.stretch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The indices of an array or a working file, from {@code start} up to but not including {@code
 * end}.
 */
public record Span(int start, int end) {
  public int length() {
    return end - start;
  }

  public boolean contains(Span other) {
    return start <= other.start && other.end <= end;
  }

  public boolean overlaps(Span other) {
    return start < other.end && other.start < end;
  }

  public boolean overlapsAny(List<Span> others) {
    return others.stream().anyMatch(this::overlaps);
  }

  /** The part that both share; its length is 0 if there is none. */
  public Span common(Span other) {
    int from = Math.max(start, other.start);
    return new Span(from, Math.max(from, Math.min(end, other.end)));
  }

  /** At most {@code length} samples from the middle. */
  public Span middle(int length) {
    int from = start + Math.max(0, length() - length) / 2;
    return new Span(from, Math.min(end, from + length));
  }

  /** The fewest equal pieces of at most {@code longest} samples. */
  public List<Span> split(int longest) {
    int count = Math.ceilDiv(length(), longest);
    List<Span> pieces = new ArrayList<>();
    for (long piece = 0; piece < count; piece++) {
      pieces.add(
          new Span(
              start + (int) (piece * length() / count),
              start + (int) ((piece + 1) * length() / count)));
    }
    return pieces;
  }

  /** What is left without the given spans. */
  public List<Span> without(List<Span> taken) {
    List<Span> left = new ArrayList<>();
    int from = start;
    for (Span span : taken.stream().sorted(Comparator.comparingInt(Span::start)).toList()) {
      if (span.overlaps(this)) {
        left.add(new Span(from, span.start));
        from = Math.max(from, span.end);
      }
    }
    left.add(new Span(from, end));
    return left.stream().filter(span -> span.length() > 0).toList();
  }

  /** Each longest run of samples that pass a test. */
  public List<Span> runs(IntPredicate test) {
    List<Span> runs = new ArrayList<>();
    int from = start;
    for (int sample = start; sample <= end; sample++) {
      if (sample == end || !test.test(sample)) {
        if (sample > from) {
          runs.add(new Span(from, sample));
        }
        from = sample + 1;
      }
    }
    return runs;
  }

  /** Appends a later span, or lengthens the last one if no more than {@code gap} lies between. */
  public static void append(List<Span> spans, Span next, int gap) {
    if (!spans.isEmpty() && next.start() - spans.getLast().end() <= gap) {
      Span last = spans.removeLast();
      spans.add(new Span(last.start(), Math.max(last.end(), next.end())));
    } else {
      spans.add(next);
    }
  }

  /** The longest span, or an empty one. */
  public static Span longest(List<Span> spans) {
    return spans.stream().max(Comparator.comparingInt(Span::length)).orElse(new Span(0, 0));
  }
}
