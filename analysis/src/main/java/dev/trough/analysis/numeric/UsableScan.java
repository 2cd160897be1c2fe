package dev.trough.analysis.numeric;

import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Finds where a channel holds a signal, in one pass, and bridges its short gaps. */
final class UsableScan {
  private static final double FLAT_SECONDS = 0.25;
  private static final double LONGEST_BRIDGE_SECONDS = 0.01;

  private final int flatSamples;
  private final int longestBridge;
  private final ObjIntConsumer<float[]> bridge;
  private final List<Span> usable = new ArrayList<>();
  private final List<Span> gaps = new ArrayList<>();
  private long bridgedSamples;

  private int stretchStart;
  private int equalSince;
  private int next;
  private double latest;

  /** {@code bridge} stores the straight line that replaces a short gap, from the given sample. */
  UsableScan(double rateHz, ObjIntConsumer<float[]> bridge) {
    flatSamples = (int) Math.max(2, Math.ceil(FLAT_SECONDS * rateHz));
    longestBridge = (int) Math.ceil(LONGEST_BRIDGE_SECONDS * rateHz);
    this.bridge = bridge;
  }

  /** Segments come in order. */
  void scan(Samples values, Span segment) {
    begin(segment.start());
    for (Span block : Samples.blocks(segment)) {
      double[] part = values.read(block);
      for (int i = 0; i < part.length; i++) {
        if (Double.isFinite(part[i])) {
          if (block.start() + i > next) {
            crossGap(block.start() + i, part[i]);
          }
          take(part[i]);
        }
      }
    }
    end(segment.end());
  }

  List<Span> usable() {
    return usable;
  }

  List<Span> gaps() {
    return gaps;
  }

  long bridgedSamples() {
    return bridgedSamples;
  }

  private void crossGap(int resumesAt, double value) {
    if (resumesAt - next > longestBridge || Double.isNaN(latest)) {
      end(resumesAt);
      begin(resumesAt);
      return;
    }
    float[] line = new float[resumesAt - next];
    for (int i = 0; i < line.length; i++) {
      line[i] = (float) (latest + (value - latest) * (i + 1) / (line.length + 1));
    }
    bridge.accept(line, next);
    bridgedSamples += line.length;
    for (float between : line) {
      take(between);
    }
  }

  private void take(double value) {
    if (value != latest) {
      endEqualRun();
      latest = value;
    }
    next++;
  }

  private void endEqualRun() {
    if (next - equalSince >= flatSamples) {
      keep(equalSince);
      stretchStart = next;
    }
    equalSince = next;
  }

  private void begin(int sample) {
    stretchStart = sample;
    equalSince = sample;
    next = sample;
    latest = Double.NaN;
  }

  /** What lies between the last finite sample and {@code sample} is a gap. */
  private void end(int sample) {
    endEqualRun();
    keep(next);
    if (sample > next) {
      gaps.add(new Span(next, sample));
    }
  }

  private void keep(int end) {
    if (end > stretchStart) {
      usable.add(new Span(stretchStart, end));
    }
  }
}
