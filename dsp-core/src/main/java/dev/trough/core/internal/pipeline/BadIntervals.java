package dev.trough.core.internal.pipeline;

import dev.trough.core.Pipeline;
import dev.trough.core.signal.Marker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the stretches in which a pipeline's output is spoiled. It allocates when one ends. */
public final class BadIntervals {
  /** BrainVision's marker type for a stretch to leave out, which MNE also honours. */
  public static final String MARKER_TYPE = "Bad Interval";

  private static final long NONE = -1;

  private final Pipeline pipeline;
  private final long[] starts;
  private final List<Marker> markers = new ArrayList<>();
  private boolean anyOpen;

  public BadIntervals(Pipeline pipeline) {
    this.pipeline = pipeline;
    starts = new long[pipeline.channels().channelCount()];
    Arrays.fill(starts, NONE);
  }

  /** Looks at the pipeline's current output, which describes {@code sample}. */
  public void update(long sample) {
    if (anyOpen || pipeline.isAnySpoiled()) {
      scan(sample, true);
      anyOpen = pipeline.isAnySpoiled();
    }
  }

  /** Ends whatever is still open. */
  public void finish(long samples) {
    scan(samples, false);
  }

  public List<Marker> markers() {
    return List.copyOf(markers);
  }

  private void scan(long sample, boolean running) {
    int firstNew = markers.size();
    for (int channel = 0; channel < starts.length; channel++) {
      boolean spoiled = running && pipeline.isSpoiled(channel);
      if (spoiled && starts[channel] == NONE) {
        starts[channel] = sample;
      } else if (!spoiled && starts[channel] != NONE) {
        String label = pipeline.channels().channels().get(channel).label();
        markers.add(marker(starts[channel], sample, label, channel));
        starts[channel] = NONE;
      }
    }
    if (starts.length > 1 && markers.size() - firstNew == starts.length) {
      mergeIfAlike(markers.subList(firstNew, markers.size()), sample);
    }
  }

  private static void mergeIfAlike(List<Marker> oneOfEach, long end) {
    long start = oneOfEach.getFirst().sample();
    if (oneOfEach.stream().allMatch(marker -> marker.sample() == start)) {
      oneOfEach.clear();
      oneOfEach.add(marker(start, end, "all channels", Marker.ALL_CHANNELS));
    }
  }

  private static Marker marker(long start, long end, String where, int channel) {
    return new Marker(start, end - start, MARKER_TYPE, "missing or railed: " + where, channel);
  }
}
