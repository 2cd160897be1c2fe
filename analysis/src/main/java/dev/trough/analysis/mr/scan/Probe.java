package dev.trough.analysis.mr.scan;

import dev.trough.analysis.mr.store.Series;
import dev.trough.analysis.mr.store.Trace;
import dev.trough.analysis.numeric.Span;
import dev.trough.core.Band;
import dev.trough.core.internal.filter.FirDesign;
import java.util.List;

/** The channel by which volumes are timed, in the band where the artefact dwarfs the EEG. */
final class Probe {
  private static final double TOP_HZ = 220;
  private static final double TOP_SHARE_OF_RATE = 0.27;
  private static final double BOTTOM_SHARE_OF_TOP = 0.36;
  private static final double TRANSITION_SHARE_OF_TOP = 0.27;

  private final Trace trace;
  private final List<Span> damaged;
  private final double[] taps;

  Probe(Trace trace, List<Span> damaged) {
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
    int start = (int) Math.floor(position) - Series.REACH;
    return Series.shifted(read(start, count + 2 * Series.REACH), position - start, count);
  }

  boolean isDamaged(Span span) {
    return damaged.stream().anyMatch(span::overlaps);
  }

  int damagedSamples() {
    return damaged.stream().mapToInt(Span::length).sum();
  }
}
