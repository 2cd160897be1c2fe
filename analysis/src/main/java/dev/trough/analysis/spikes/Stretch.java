package dev.trough.analysis.spikes;

import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;

/** An unbroken part of a recording: the samples from {@code start} up to {@code end}. */
public record Stretch(long start, long end) {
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

  public long nearest(long sample) {
    return Math.clamp(sample, start, end);
  }

  public boolean covers(long from, long to) {
    return from >= start && to <= end;
  }
}
