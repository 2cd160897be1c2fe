package dev.trough.analysis.spikes;

import dev.trough.analysis.numeric.Statistics;
import java.util.stream.IntStream;

/** Tells a lone spike from one wave among many like it, by the envelope around its maximum. */
final class EnvelopeContext {
  /** Past a wide spike's own envelope, and short of the next one in a 3 Hz discharge. */
  private static final double FLANK_FROM_SECONDS = 0.07;

  private static final double FLANK_TO_SECONDS = 0.25;
  private static final double RHYTHM_SHARE = 0.3;
  private static final double SHORTEST_BEAT_SECONDS = 0.45;
  private static final double LONGEST_BEAT_SECONDS = 1.35;
  private static final double BEAT_TOLERANCE = 0.1;
  private static final double BEAT_SHARE = 0.5;
  private static final int BEATS_EACH_WAY = 3;
  private static final int MOST_HIDDEN_BEATS = 6;

  private final float[] envelope;
  private final double rateHz;
  private final CentredThreshold threshold;

  EnvelopeContext(float[] envelope, double rateHz, CentredThreshold threshold) {
    this.envelope = envelope;
    this.rateHz = rateHz;
    this.threshold = threshold;
  }

  LookAlike judge(int peak) {
    int near = (int) Math.round(FLANK_FROM_SECONDS * rateHz);
    double[] flanks =
        IntStream.rangeClosed(near, (int) (FLANK_TO_SECONDS * rateHz))
            .flatMap(step -> IntStream.of(peak - step, peak + step))
            .mapToDouble(this::at)
            .toArray();
    if (Statistics.median(flanks) > RHYTHM_SHARE * at(peak)) {
      return LookAlike.RHYTHM;
    }
    for (double seconds = SHORTEST_BEAT_SECONDS;
        seconds <= LONGEST_BEAT_SECONDS;
        seconds *= 1 + BEAT_TOLERANCE / 2) {
      if (isOneOfSteadyBeats(peak, (int) (seconds * rateHz))) {
        return LookAlike.HEARTBEAT;
      }
    }
    return LookAlike.NONE;
  }

  /**
   * Periodic discharges are as steady, but most of them cross the threshold themselves. A beat that
   * a gap hides is passed over, and a further one stands in for it.
   */
  private boolean isOneOfSteadyBeats(int peak, int interval) {
    int crossing = 0;
    int reach = (int) (BEAT_TOLERANCE * interval);
    for (int direction = -1; direction <= 1; direction += 2) {
      int beat = peak;
      int hidden = 0;
      for (int count = 0; count < BEATS_EACH_WAY; ) {
        int due = beat + direction * interval;
        beat = highest(due, reach);
        if (at(beat) >= BEAT_SHARE * at(peak)) {
          crossing += at(beat) > threshold.at(beat) ? 1 : 0;
          count++;
        } else if (Double.isNaN(at(due - reach) + at(due + reach)) && hidden < MOST_HIDDEN_BEATS) {
          beat = due;
          hidden++;
        } else {
          return false;
        }
      }
    }
    return crossing <= BEATS_EACH_WAY;
  }

  private int highest(int centre, int reach) {
    int best = centre;
    for (int index = centre - reach; index <= centre + reach; index++) {
      best = at(index) > at(best) ? index : best;
    }
    return best;
  }

  private double at(int index) {
    return index < 0 || index >= envelope.length ? Double.NaN : Math.abs(envelope[index]);
  }
}
