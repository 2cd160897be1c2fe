package dev.trough.core.internal.pipeline;

import dev.trough.core.Pipeline;
import dev.trough.core.signal.Marker;
import java.util.Arrays;

/**
 * Reports each stretch in which a pipeline's output was spoiled, as it ends, without allocating.
 */
public final class BadIntervals {
  /** BrainVision's marker type for a stretch to leave out, which MNE also honours. */
  public static final String MARKER_TYPE = "Bad Interval";

  private static final String CAUSE = "missing or railed: ";
  private static final long NONE = -1;

  /** Takes the parts of a {@link Marker}. */
  @FunctionalInterface
  public interface Listener {
    void onInterval(long startSample, long lengthSamples, String description, int channel);
  }

  private final Pipeline pipeline;
  private final Listener listener;
  private final String[] descriptions;
  private final String allChannels;
  private final long[] starts;
  private boolean anyOpen;

  public BadIntervals(Pipeline pipeline, Listener listener) {
    this.pipeline = pipeline;
    this.listener = listener;
    descriptions = pipeline.channels().labels().stream().map(CAUSE::concat).toArray(String[]::new);
    allChannels = CAUSE + "all channels";
    starts = new long[descriptions.length];
    reset();
  }

  /** Looks at the pipeline's current output, which describes {@code sample}. */
  public void update(long sample) {
    if (anyOpen || pipeline.isAnySpoiled()) {
      scan(sample, true);
      anyOpen = pipeline.isAnySpoiled();
    }
  }

  /** Ends whatever is still open, at the end of this many samples. */
  public void finish(long samples) {
    scan(samples, false);
  }

  public void reset() {
    Arrays.fill(starts, NONE);
    anyOpen = false;
  }

  private void scan(long sample, boolean running) {
    if (starts.length > 1 && starts[0] != NONE && allEndAlike(running)) {
      listener.onInterval(starts[0], sample - starts[0], allChannels, Marker.ALL_CHANNELS);
      Arrays.fill(starts, NONE);
    }
    for (int channel = 0; channel < starts.length; channel++) {
      boolean spoiled = running && pipeline.isSpoiled(channel);
      if (spoiled && starts[channel] == NONE) {
        starts[channel] = sample;
      } else if (!spoiled && starts[channel] != NONE) {
        listener.onInterval(
            starts[channel], sample - starts[channel], descriptions[channel], channel);
        starts[channel] = NONE;
      }
    }
  }

  private boolean allEndAlike(boolean running) {
    for (int channel = 0; channel < starts.length; channel++) {
      if (starts[channel] != starts[0] || (running && pipeline.isSpoiled(channel))) {
        return false;
      }
    }
    return true;
  }
}
