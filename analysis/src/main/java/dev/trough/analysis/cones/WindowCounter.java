package dev.trough.analysis.cones;

import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Counts cones in many windows of a recording at once. Samples that windows share are filtered
 * once, and long stretches between windows are skipped.
 */
final class WindowCounter {
  /** Samples, and the counts that they add up to. */
  record Window(long start, long end, ConeCounts counts) {}

  private final Preprocessor source;
  private final ConeCounter counter;
  private final long leadInSamples;

  WindowCounter(Preprocessor source, ConeCounter counter, long settlingSamples) {
    this.source = source;
    this.counter = counter;
    leadInSamples = settlingSamples + counter.warmUpSamples();
  }

  /** The windows must rise in both start and end. */
  void count(List<Window> windows, Stretch stretch) {
    List<Window> inside =
        windows.stream()
            .filter(window -> window.start() < stretch.end() && window.end() > stretch.start())
            .toList();
    long[] edges =
        inside.stream()
            .flatMapToLong(window -> LongStream.of(window.start(), window.end()))
            .map(stretch::nearest)
            .distinct()
            .sorted()
            .toArray();
    int firstOpen = 0;
    int firstWaiting = 0;
    for (int edge = 0; edge < edges.length - 1; edge++) {
      long from = edges[edge];
      while (firstWaiting < inside.size() && inside.get(firstWaiting).start() <= from) {
        firstWaiting++;
      }
      while (inside.get(firstOpen).end() <= from) {
        firstOpen++;
      }
      if (firstOpen == firstWaiting) {
        continue;
      }
      if (edge == 0 || source.nextSample() < from - leadInSamples) {
        source.restartAt(stretch.nearest(from - leadInSamples));
        counter.reset();
      }
      advanceTo(from, stretch);
      counter.counts().clear();
      advanceTo(edges[edge + 1], stretch);
      inside.subList(firstOpen, firstWaiting).forEach(open -> open.counts().add(counter.counts()));
    }
  }

  private void advanceTo(long describedSample, Stretch stretch) {
    source.readUpTo(stretch.nearest(describedSample + counter.delaySamples()), counter::push);
  }
}
