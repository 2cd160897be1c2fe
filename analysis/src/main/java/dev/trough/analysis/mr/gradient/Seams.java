package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Mends the places where a template does not apply: a scan's two ends, and missing values. */
public final class Seams {
  private static final double SEAM_SECONDS = 0.02;
  private static final double LEVEL_SECONDS = 0.02;
  private static final double CONTEXT_SECONDS = 1;
  private static final double GLITCH_OVER_USUAL = 10;
  private static final double STEP_OVER_USUAL = 4;
  private static final int BRIDGE_OVERHANG = 2;
  private static final double CHUNK_SECONDS = 30;

  private Seams() {}

  /**
   * Templates have no mean, so an artefact that has one leaves a step at either end. And where the
   * volumes have no gap, the first and last differ from the rest for a few milliseconds.
   */
  public static void mendEnds(DiskTrace trace, Span scan) {
    double up = stepAt(trace, scan.start());
    double down = stepAt(trace, scan.end());
    double[] steps = Statistics.finite(new double[] {up, -down});
    double usual = usualStep(trace, scan);
    if (steps.length > 0 && Math.abs(Statistics.mean(steps)) > STEP_OVER_USUAL * usual) {
      for (Span chunk : scan.split(trace.samples(CHUNK_SECONDS))) {
        trace.subtract(chunk.start(), ArrayMath.filled(chunk.length(), Statistics.mean(steps)));
      }
    }
    removeGlitch(trace, scan.start(), scan);
    removeGlitch(trace, scan.end(), scan);
  }

  /** Replaces a span with a straight line between its neighbours. */
  public static void bridge(DiskTrace trace, Span span) {
    double before = trace.read(span.start() > 0 ? span.start() - 1 : span.end(), 1)[0];
    double after = span.end() < trace.length() ? trace.read(span.end(), 1)[0] : before;
    double slope = (after - before) / (span.length() + 1);
    for (Span chunk : span.split(trace.samples(CHUNK_SECONDS))) {
      double[] line = new double[chunk.length()];
      Arrays.setAll(line, i -> before + slope * (chunk.start() - span.start() + i + 1));
      trace.write(chunk.start(), line);
    }
  }

  /** NaN too near the ends of the recording. */
  private static double stepAt(DiskTrace trace, int sample) {
    int gap = trace.samples(SEAM_SECONDS) / 2;
    int length = trace.samples(LEVEL_SECONDS);
    if (sample < gap + length || sample + gap + length > trace.length()) {
      return Double.NaN;
    }
    return Statistics.median(trace.read(sample + gap, length))
        - Statistics.median(trace.read(sample - gap - length, length));
  }

  private static double usualStep(DiskTrace trace, Span scan) {
    int stride = trace.samples(SEAM_SECONDS + LEVEL_SECONDS);
    Span context = scan.middle(2 * trace.samples(CONTEXT_SECONDS));
    return Statistics.median(
        IntStream.iterate(context.start(), at -> at < context.end(), at -> at + stride)
            .mapToDouble(at -> Math.abs(stepAt(trace, at)))
            .toArray());
  }

  private static void removeGlitch(DiskTrace trace, int seam, Span scan) {
    Span context = scan.middle(trace.samples(CONTEXT_SECONDS));
    double limit = GLITCH_OVER_USUAL * Statistics.median(curvature(trace.read(context)));
    int reach = trace.samples(SEAM_SECONDS);
    double[] curvature = curvature(trace.read(seam - reach - 1, 2 * reach + 2));
    int[] beyond = IntStream.range(0, curvature.length).filter(i -> curvature[i] > limit).toArray();
    if (beyond.length > 0) {
      int start = seam - reach + beyond[0] - BRIDGE_OVERHANG;
      int end = seam - reach + beyond[beyond.length - 1] + 1 + BRIDGE_OVERHANG;
      bridge(trace, new Span(start, end).common(new Span(0, trace.length())));
    }
  }

  static double[] curvature(double[] values) {
    double[] curvature = new double[Math.max(0, values.length - 2)];
    Arrays.setAll(curvature, i -> Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]));
    return curvature;
  }
}
