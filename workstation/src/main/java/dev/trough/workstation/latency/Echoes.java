package dev.trough.workstation.latency;

import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Watches the marker input and every channel for the pulses of a loop-back cable. */
final class Echoes {
  static final int NONE = -1;
  static final String MARKER_INPUT = "the marker input";

  /** An edge is this many times the steepest step that the channel showed before the pulses. */
  private static final float EDGE_OVER_QUIET = 3;

  /** A later step takes an edge's place only if much steeper, so a pulse's end never does. */
  private static final float STEEPER = 2;

  private static final String[] IGNORED_TYPES = {
    RunMarkers.GAP_TYPE,
    RunMarkers.COMMENT_TYPE,
    RunMarkers.ELECTRODE_TYPE,
    "SyncStatus",
    "New Segment"
  };

  /** For each pulse, the samples until it showed on one input, or {@link #NONE}. */
  record Return(String input, int[] samplesAfter) {
    long found() {
      return Arrays.stream(samplesAfter).filter(samples -> samples != NONE).count();
    }
  }

  private final int windowSamples;
  private final Return markers;
  private final List<Return> channels = new ArrayList<>();
  private final float[] previous;
  private final float[] quietStep;
  private final float[] edgeStep;
  private int pulse = NONE;
  private long firedSample;

  Echoes(SignalInfo info, int pulses, int windowSamples) {
    this.windowSamples = windowSamples;
    markers = unanswered(MARKER_INPUT, pulses);
    info.labels().forEach(label -> channels.add(unanswered("channel " + label, pulses)));
    previous = new float[channels.size()];
    Arrays.fill(previous, Float.NaN);
    quietStep = new float[channels.size()];
    edgeStep = new float[channels.size()];
  }

  /** The next pulse was fired on this sample. */
  void expect(long sample) {
    pulse++;
    firedSample = sample;
    Arrays.fill(edgeStep, 0);
  }

  void onFrame(long sample, float[] frame) {
    for (int channel = 0; channel < previous.length; channel++) {
      float step = Math.abs(frame[channel] - previous[channel]);
      previous[channel] = frame[channel];
      if (pulse == NONE && step > quietStep[channel]) {
        quietStep[channel] = step;
      } else if (isInWindow(sample)
          && step > Math.max(EDGE_OVER_QUIET * quietStep[channel], STEEPER * edgeStep[channel])) {
        edgeStep[channel] = step;
        channels.get(channel).samplesAfter()[pulse] = (int) (sample - firedSample);
      }
    }
  }

  void onMarker(Marker marker) {
    for (String ignored : IGNORED_TYPES) {
      if (ignored.contentEquals(marker.type())) {
        return;
      }
    }
    if (isInWindow(marker.sample()) && markers.samplesAfter()[pulse] == NONE) {
      markers.samplesAfter()[pulse] = (int) (marker.sample() - firedSample);
    }
  }

  /** The input that showed the most pulses, if any showed one. */
  Optional<Return> best() {
    List<Return> inputs = new ArrayList<>(List.of(markers));
    inputs.addAll(channels);
    return inputs.stream()
        .max(Comparator.comparingLong(Return::found))
        .filter(input -> input.found() > 0);
  }

  private boolean isInWindow(long sample) {
    return pulse != NONE && sample > firedSample && sample <= firedSample + windowSamples;
  }

  private static Return unanswered(String input, int pulses) {
    int[] samples = new int[pulses];
    Arrays.fill(samples, NONE);
    return new Return(input, samples);
  }
}
