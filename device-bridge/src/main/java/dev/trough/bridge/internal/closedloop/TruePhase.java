package dev.trough.bridge.internal.closedloop;

import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.ring.SignalReader;
import dev.trough.core.Band;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.signal.Marker;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/**
 * Scores fired triggers with the exact filter, once the signal after them has come. It reads one
 * conditioned channel from a ring. A trigger with lost samples in the filter's reach, or too close
 * to the end of the run, is left unscored.
 */
final class TruePhase implements SignalReader {
  private final ComplexTaps taps;
  private final String description;
  private final long landingSamples;
  private final float[] history;
  private final Queue<Long> waiting = new ArrayDeque<>();
  private final PhaseTally tally = new PhaseTally();
  private long nextSample;

  /**
   * Scores the trigger markers that carry {@code description}.
   *
   * @param landingSamples how long after its marker a stimulus reaches the subject
   */
  TruePhase(double rateHz, Band band, String description, long landingSamples) {
    this.taps = FirDesign.analytic(rateHz, band);
    this.description = description;
    this.landingSamples = landingSamples;
    history = new float[taps.length()];
    Arrays.fill(history, Float.NaN);
  }

  Health.Phases phases() {
    return tally.snapshot();
  }

  @Override
  public void onMarker(Marker marker) {
    if (marker.type().equals(RunMarkers.TRIGGER_TYPE) && marker.description().equals(description)) {
      waiting.add(marker.sample() + landingSamples + taps.length() / 2);
    }
  }

  @Override
  public void onFrame(long sample, float[] values) {
    if (sample != nextSample) {
      Arrays.fill(history, Float.NaN);
    }
    nextSample = sample + 1;
    history[slot(sample)] = values[0];
    while (!waiting.isEmpty() && waiting.element() <= sample) {
      if (waiting.remove() == sample) {
        score(sample);
      }
    }
  }

  private void score(long newest) {
    double real = 0;
    double imaginary = 0;
    for (int tap = 0; tap < taps.length(); tap++) {
      double value = history[slot(newest - tap)];
      real += taps.real()[tap] * value;
      imaginary += taps.imaginary()[tap] * value;
    }
    if (!Double.isNaN(real)) {
      tally.add(Math.atan2(imaginary, real));
    }
  }

  private int slot(long sample) {
    return Math.floorMod(sample, history.length);
  }
}
