package dev.trough.analysis.mr;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The samples of a recording between two pauses, from {@code start} up to {@code end}. */
record Stretch(long start, long end) {
  static List<Stretch> allOf(Recording recording) {
    List<Long> starts = recording.segmentStarts();
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      long end = i + 1 < starts.size() ? starts.get(i + 1) : recording.samples();
      stretches.add(new Stretch(starts.get(i), Math.min(end, recording.samples())));
    }
    stretches.removeIf(stretch -> stretch.end <= stretch.start);
    if (stretches.isEmpty()) {
      throw new BadInputException("a recording holds no samples; name one that does");
    }
    return stretches;
  }

  static Stretch longestOf(Recording recording) {
    return allOf(recording).stream()
        .max(Comparator.comparingLong(stretch -> stretch.end - stretch.start))
        .orElseThrow();
  }
}
