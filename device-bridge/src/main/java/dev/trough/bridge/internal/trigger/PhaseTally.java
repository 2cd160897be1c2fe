package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.run.Health;
import dev.trough.core.internal.trigger.PhaseSpread;
import java.util.Arrays;

/** The circular mean, spread and histogram of phases. */
final class PhaseTally {
  static final int BINS = 24;

  private final long[] histogram = new long[BINS];
  private final PhaseSpread spread = new PhaseSpread();

  void add(double radians) {
    spread.add(radians);
    histogram[Math.floorMod((int) Math.floor(radians / Math.TAU * BINS), BINS)]++;
  }

  Health.Phases snapshot(String withheldBecause, boolean fromTarget) {
    return new Health.Phases(
        spread.count(),
        (spread.meanDegrees() + 360) % 360,
        spread.sdDegrees(),
        Arrays.stream(histogram).boxed().toList(),
        withheldBecause,
        fromTarget);
  }
}
