package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One channel, and the stretches of it that hold a signal.
 *
 * @param usable stretches with no break, no gap over 10 ms and no flat quarter of a second
 * @param bridgedSamples missing samples in shorter gaps, which a straight line has replaced
 */
public record Trace(
    String label, double rateHz, double[] values, List<Span> usable, int bridgedSamples) {
  private static final double FLAT_SECONDS = 0.25;
  private static final double LONGEST_BRIDGE_SECONDS = 0.01;

  public static Trace of(LoadedRecording recording, int channel) {
    double rateHz = recording.info().rateHz();
    double[] values = recording.channel(channel);
    double longestBridge = Math.ceil(LONGEST_BRIDGE_SECONDS * rateHz);
    List<Span> joined = new ArrayList<>();
    int bridged = 0;
    for (Span next : recording.finiteSpans(channel)) {
      int gap = joined.isEmpty() ? 0 : next.start() - joined.getLast().end();
      Span both = new Span(gap == 0 ? next.start() : joined.getLast().start(), next.end());
      if (gap > 0
          && gap <= longestBridge
          && recording.segments().stream().anyMatch(one -> one.contains(both))) {
        drawLine(values, next.start() - gap - 1, next.start());
        bridged += gap;
        joined.set(joined.size() - 1, both);
      } else {
        joined.add(next);
      }
    }
    String label = recording.info().channels().get(channel).label();
    return new Trace(label, rateHz, values, withoutFlatRuns(values, joined, rateHz), bridged);
  }

  /** For a finite signal without breaks. */
  public static Trace of(String label, double rateHz, double[] values) {
    List<Span> whole = List.of(new Span(0, values.length));
    return new Trace(label, rateHz, values, withoutFlatRuns(values, whole, rateHz), 0);
  }

  /** A copy. */
  public double[] cut(Span span) {
    return Arrays.copyOfRange(values, span.start(), span.end());
  }

  public boolean covers(Span span) {
    return usable.stream().anyMatch(stretch -> stretch.contains(span));
  }

  /** As many windows as fit side by side in each usable stretch, centred in it. */
  public List<Span> tiles(int windowSamples) {
    List<Span> windows = new ArrayList<>();
    for (Span stretch : usable) {
      int start = stretch.start() + stretch.length() % windowSamples / 2;
      for (; start + windowSamples <= stretch.end(); start += windowSamples) {
        windows.add(new Span(start, start + windowSamples));
      }
    }
    return windows;
  }

  /** Each usable stretch through {@link Filtering#zeroPhase}; NaN elsewhere. */
  public Trace filtered(double[] taps) {
    double[] result = ArrayMath.filled(values.length, Double.NaN);
    for (Span span : usable) {
      double[] part = Filtering.zeroPhase(cut(span), taps);
      System.arraycopy(part, 0, result, span.start(), part.length);
    }
    return new Trace(label, rateHz, result, usable, bridgedSamples);
  }

  private static void drawLine(double[] values, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      values[i] = values[from] + (values[to] - values[from]) * (i - from) / (to - from);
    }
  }

  private static List<Span> withoutFlatRuns(double[] values, List<Span> finite, double rateHz) {
    int flatSamples = (int) Math.max(2, Math.ceil(FLAT_SECONDS * rateHz));
    List<Span> usable = new ArrayList<>();
    for (Span span : finite) {
      int start = span.start();
      int runStart = start;
      for (int i = start + 1; i <= span.end(); i++) {
        if (i == span.end() || values[i] != values[runStart]) {
          if (i - runStart >= flatSamples) {
            usable.add(new Span(start, runStart));
            start = i;
          }
          runStart = i;
        }
      }
      usable.add(new Span(start, span.end()));
    }
    return usable.stream().filter(span -> span.length() > 0).toList();
  }
}
