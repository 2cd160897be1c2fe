package dev.trough.analysis.mr.scan;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;

/** The channel by which volumes are timed, in the band where the artefact dwarfs the EEG. */
final class Probe {
  private static final double TOP_HZ = 220;
  private static final double TOP_SHARE_OF_RATE = 0.27;
  private static final double BOTTOM_SHARE_OF_TOP = 0.36;
  private static final double TRANSITION_SHARE_OF_TOP = 0.27;

  private final DiskTrace trace;
  private final List<Span> damaged;
  private final double[] taps;

  Probe(DiskTrace trace, List<Span> damaged) {
    this.trace = trace;
    this.damaged = damaged;
    double topHz = Math.min(TOP_HZ, TOP_SHARE_OF_RATE * trace.rateHz());
    Band band = new Band(BOTTOM_SHARE_OF_TOP * topHz, topHz);
    taps = FirDesign.bandPass(trace.rateHz(), band, TRANSITION_SHARE_OF_TOP * topHz);
  }

  int length() {
    return trace.length();
  }

  double rateHz() {
    return trace.rateHz();
  }

  int samples(double seconds) {
    return trace.samples(seconds);
  }

  double[] read(int start, int count) {
    return trace.readFiltered(start, count, taps);
  }

  double[] readAligned(double position, int count) {
    int start = (int) Math.floor(position) - ArrayMath.REACH;
    return ArrayMath.shifted(read(start, count + 2 * ArrayMath.REACH), position - start, count);
  }

  boolean isDamaged(Span span) {
    return span.overlapsAny(damaged);
  }

  int damagedSamples() {
    return damaged.stream().mapToInt(Span::length).sum();
  }
}
