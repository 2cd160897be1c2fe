package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Channel;

/** What one channel's values are like, from a pass before they are written. */
final class ValueSurvey {
  private final Channel channel;
  private float lowest = Float.POSITIVE_INFINITY;
  private float highest = Float.NEGATIVE_INFINITY;
  private boolean whole = true;
  private long missing;

  ValueSurvey(Channel channel) {
    this.channel = channel;
  }

  void add(float value) {
    if (Float.isFinite(value)) {
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
      whole &= value == (int) value;
    } else {
      missing++;
    }
  }

  Channel channel() {
    return channel;
  }

  double lowest() {
    return lowest <= highest ? lowest : 0;
  }

  double highest() {
    return lowest <= highest ? highest : 0;
  }

  /** Whether every value is a whole number. */
  boolean isWhole() {
    return whole;
  }

  /** How many values are NaN or infinite. */
  long missing() {
    return missing;
  }

  boolean reachesRail() {
    return lowest <= channel.railLow() || highest >= channel.railHigh();
  }
}
