package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** A channel's volumes, read from disk as they are needed. Only the latest few are kept. */
final class Epochs {
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final DiskTrace trace;
  private final List<Double> onsets;
  private final EpochLayout layout;
  private final int capacity;
  private final LinkedHashMap<Integer, Epoch> kept = new LinkedHashMap<>();

  Epochs(DiskTrace trace, List<Double> onsets, EpochLayout layout, int capacity) {
    this.trace = trace;
    this.onsets = onsets;
    this.layout = layout;
    this.capacity = capacity;
  }

  /**
   * Cuts as many make-believe volumes from a baseline. If it is too short for them to follow one
   * another they overlap, at offsets that never repeat.
   */
  static Epochs standIns(Baseline baseline, int volumes, EpochLayout layout, int capacity) {
    int period = layout.core().length();
    List<Span> starts =
        baseline.spans().stream()
            .map(span -> new Span(span.start(), span.end() - layout.length()))
            .toList();
    long room = Spans.length(starts);
    boolean fits = (long) (volumes - 1) * period < room;
    List<Double> onsets =
        IntStream.range(0, volumes)
            .mapToDouble(volume -> fits ? volume * period : volume * GOLDEN_RATIO % 1 * room)
            .mapToObj(offset -> (double) EpochLayout.MARGIN + sampleAt(starts, (int) offset))
            .toList();
    return new Epochs(baseline.trace(), onsets, layout, capacity);
  }

  /** Counts through the spans as if they were joined. */
  private static int sampleAt(List<Span> spans, int offset) {
    int left = offset;
    for (Span span : spans) {
      if (left < span.length()) {
        return span.start() + left;
      }
      left -= span.length();
    }
    return spans.getLast().end();
  }

  EpochLayout layout() {
    return layout;
  }

  int volumes() {
    return onsets.size();
  }

  Epoch get(int volume) {
    Epoch epoch = kept.remove(volume);
    if (epoch == null) {
      epoch = read(volume);
      if (kept.size() == capacity) {
        kept.pollFirstEntry();
      }
    }
    kept.put(volume, epoch);
    return epoch;
  }

  /**
   * Taking out a line keeps offset and drift out of the template, and so leaves them in the EEG.
   */
  private Epoch read(int volume) {
    double start = onsets.get(volume) - EpochLayout.MARGIN;
    double[] samples = trace.readAligned(start, layout.length());
    Span core = layout.core();
    double mean = Statistics.mean(Arrays.copyOfRange(samples, core.start(), core.end()));
    double slope = slope(volume == 0 ? onsets.getFirst() : start);
    double centre = (samples.length - 1) / 2.0;
    for (int i = 0; i < samples.length; i++) {
      samples[i] -= mean + slope * (i - centre);
    }
    return new Epoch(volume, samples, layout);
  }

  /** One period apart the artefact is the same, so what differs is drift. */
  private double slope(double position) {
    double[] early = trace.readAligned(position, EpochLayout.MARGIN);
    double[] late = trace.readAligned(position + layout.period(), EpochLayout.MARGIN);
    return Statistics.median(ArrayMath.difference(late, early)) / layout.period();
  }
}
