package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Trace;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The points at which a channel's bands are known, joined end to end. They leave out the ends of
 * every usable stretch, where a filter's ringing would look like coupling, and all that a filter
 * reaches from a gap.
 */
public final class UsablePoints {
  /** The ringing of a band 20 Hz wide or more has died within this time. */
  private static final double EDGE_SECONDS = 0.15;

  /** Envelopes and slow phases need no more points a second than this. */
  private static final double SUFFICIENT_RATE_HZ = 800;

  /**
   * The points within one usable stretch.
   *
   * @param firstSample the sample of the first point; the rest follow a stride apart
   */
  record Part(Span stretch, int firstSample, Span points) {}

  private final Trace trace;
  private final int stride;
  private final List<Part> runs = new ArrayList<>();
  private final List<Span> runPoints = new ArrayList<>();
  private final List<Span> runStretches = new ArrayList<>();

  /** Stretches under {@code shortestSeconds} long are left out whole. */
  public UsablePoints(Trace trace, double shortestSeconds, int filterReach) {
    this.trace = trace;
    stride = stride(trace.rateHz());
    int edge = (int) Math.round(EDGE_SECONDS * trace.rateHz());
    for (Span stretch : trace.usable()) {
      Span inner = new Span(stretch.start() + edge, stretch.end() - edge);
      Span kept = trace.clearOfGaps(stretch, filterReach).common(inner);
      int points = kept.length() / stride;
      if (points > 0 && stretch.length() >= shortestSeconds * trace.rateHz()) {
        runs.add(new Part(stretch, kept.start(), new Span(points(), points() + points)));
        runPoints.add(runs.getLast().points);
        runStretches.add(stretch);
      }
    }
  }

  /** The samples from one point to the next: a power of two. */
  static int stride(double rateHz) {
    return Integer.highestOneBit((int) Math.max(1, rateHz / SUFFICIENT_RATE_HZ));
  }

  public int points() {
    return runs.isEmpty() ? 0 : runs.getLast().points.end();
  }

  public double pointsPerSecond() {
    return trace.rateHz() / stride;
  }

  public double usableSeconds() {
    return points() / pointsPerSecond();
  }

  /** The points between two times of the recording. */
  public Span between(double fromSeconds, double toSeconds) {
    return new Span(pointsBefore(fromSeconds), pointsBefore(toSeconds));
  }

  Trace trace() {
    return trace;
  }

  /** The given points, by the stretch that they lie in. */
  List<Part> within(Span points) {
    List<Part> parts = new ArrayList<>();
    for (int i = Spans.firstEndingAfter(runPoints, points.start());
        i < runs.size() && runPoints.get(i).overlaps(points);
        i++) {
      Part run = runs.get(i);
      Span shared = run.points.common(points);
      int skipped = (shared.start() - run.points.start()) * stride;
      parts.add(new Part(run.stretch, run.firstSample + skipped, shared));
    }
    return parts;
  }

  private int pointsBefore(double seconds) {
    double sample = seconds * trace.rateHz();
    int at = Spans.firstEndingAfter(runStretches, sample);
    if (at == runs.size()) {
      return points();
    }
    Part run = runs.get(at);
    double steps = Math.ceil((sample - run.firstSample) / stride);
    return run.points.start() + (int) Math.clamp(steps, 0, run.points.length());
  }
}
