package dev.trough.formats.internal.stretch;

import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;

/**
 * Samples of a recording, from {@code start} up to but not including {@code end}. Unlike a {@link
 * Span} it may lie beyond what an array can hold.
 */
public record Stretch(long start, long end) {
  /** The unbroken parts between its pauses, which together cover every sample. */
  public static List<Stretch> allOf(Recording recording) {
    List<Stretch> stretches = new ArrayList<>();
    long start = 0;
    for (long next : recording.segmentStarts()) {
      if (next > start && next < recording.samples()) {
        stretches.add(new Stretch(start, next));
        start = next;
      }
    }
    stretches.add(new Stretch(start, recording.samples()));
    return stretches;
  }

  public long length() {
    return end - start;
  }

  public long nearest(long sample) {
    return Math.clamp(sample, start, end);
  }

  public boolean covers(long from, long to) {
    return from >= start && to <= end;
  }
}
