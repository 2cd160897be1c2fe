package dev.trough.bridge.internal.drivers.net;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import java.util.Arrays;

/** Markers that travel apart from the samples, each kept until its sample is next. */
public final class WaitingMarkers {
  public static final String TOO_MANY =
      "too many markers came ahead of their samples, and some were dropped; check their sender";

  private static final int CAPACITY = 256;

  /** Both in the order of the samples. */
  private final MarkerText[] markers = new MarkerText[CAPACITY];

  private final long[] samples = new long[CAPACITY];
  private int count;

  public WaitingMarkers() {
    Arrays.setAll(markers, _ -> MarkerText.of("", ""));
  }

  /** The marker to fill in. When there is no room, the farthest of the others gives way. */
  public MarkerText add(long sample, SampleSink sink) {
    if (count == CAPACITY) {
      count--;
      sink.onWarning(TOO_MANY);
    }
    MarkerText free = markers[count];
    int slot = count++;
    for (; slot > 0 && samples[slot - 1] > sample; slot--) {
      markers[slot] = markers[slot - 1];
      samples[slot] = samples[slot - 1];
    }
    markers[slot] = free;
    samples[slot] = sample;
    return free;
  }

  /** Hands on those of the sample that the sink gets next, and of earlier ones. */
  public void deliver(long nextSample, SampleSink sink) {
    while (count > 0 && samples[0] <= nextSample) {
      MarkerText due = markers[0];
      sink.onMarker(due, nextSample - samples[0]);
      count--;
      System.arraycopy(markers, 1, markers, 0, count);
      System.arraycopy(samples, 1, samples, 0, count);
      markers[count] = due;
    }
  }
}
