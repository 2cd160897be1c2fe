package dev.trough.analysis.numeric;

/** The samples from {@code start} up to, but not including, {@code end}. */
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
}
