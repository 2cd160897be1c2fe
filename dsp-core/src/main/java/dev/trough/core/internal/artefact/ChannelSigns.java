package dev.trough.core.internal.artefact;

import dev.trough.core.internal.RecentValues;

/** The signs of an artefact on one channel, judged against its quiet levels of the last minute. */
final class ChannelSigns {
  static final double LEAST_QUIET_SECONDS = 3;
  static final double QUIET_SECONDS = 60;

  /** A low percentile, so that frequent artefacts do not become the norm. */
  private static final double QUIET_PERCENTILE = 25;

  /** The mains notches ring for this long after a gap. */
  private static final int SETTLING_TICKS = 14;

  // Two first-order high-passes. The second takes out what a steady drift leaves of itself.
  private static final double BASELINE_SHARE = -Math.expm1(-Math.TAU * 0.25 / Ticks.PER_SECOND);
  private static final double DRIFT_SHARE = -Math.expm1(-Math.TAU * 0.1 / Ticks.PER_SECOND);

  // Powers, as multiples of the quiet one.
  private static final double MUSCLE_STARTS = 10;
  private static final double MUSCLE_LASTS = 4;
  private static final double MUSCLE_TICK = 3;

  /** Mains that changes its size gets past the notches, but raises no other band. */
  private static final double MIDDLE_STARTS = 2.5;

  /** A burst of gamma leaks into the fast band, but raises its own by far more. */
  private static final double LEAST_FAST_PER_MIDDLE_RISE = 0.3;

  /**
   * With less than this in the fast band, as after a low-pass filter, it may all have leaked from
   * gamma. Muscle must then show in the beta band too.
   */
  private static final double LEAKED_SHARE = 0.1;

  private static final double LEAST_BETA_SHARE = 0.15;

  /** High gamma alone is no muscle either. */
  private static final double LEAST_MIDDLE_PER_FAST = 0.05;

  private static final double LEAST_MUSCLE_MICROVOLTS = 4;
  private static final double LEAST_POP_MICROVOLTS = 50;
  private static final double POP_TIMES_QUIET = 5;

  // As shares of a pop's step: any step back, and the level 50 to 100 ms after it.
  private static final double MOST_RETURN = 0.4;
  private static final double LEAST_SOON = 0.5;
  private static final double MOST_LEVEL = 1.6;

  /** Keeps the levels of a silent channel above 0, in µV². */
  private static final double SILENCE = 1e-4;

  private final Ticks ticks;
  private final int channel;
  private final RecentValues fastPowers = quietLevels();
  private final RecentValues middlePowers = quietLevels();
  private final RecentValues betaPowers = quietLevels();
  private final RecentValues steps = quietLevels();
  private final RecentValues swings = quietLevels();
  private int blindTicks;
  private double baseline;
  private double drift;
  private double swing;
  private double swingPower;
  private double fastPower;
  private double middlePower;
  private double betaPower;

  ChannelSigns(Ticks ticks, int channel) {
    this.ticks = ticks;
    this.channel = channel;
  }

  private static RecentValues quietLevels() {
    return new RecentValues(Ticks.PER_SECOND, LEAST_QUIET_SECONDS, QUIET_SECONDS);
  }

  /** Takes in the latest tick. */
  void update() {
    // Two ticks span a cycle of alpha, which therefore cancels.
    double level = (ticks.mean(channel, 0) + ticks.mean(channel, 1)) / 2;
    if (!Double.isFinite(level)) {
      restart();
      return;
    }
    baseline = Double.isNaN(baseline) ? level : baseline + BASELINE_SHARE * (level - baseline);
    drift += DRIFT_SHARE * (level - baseline - drift);
    swing = Math.abs(level - baseline - drift);
    swingPower += (swing * swing - swingPower) / Ticks.KEPT;
    blindTicks = Math.max(0, blindTicks - 1);
    fastPower = 0;
    middlePower = 0;
    betaPower = 0;
    for (int age = 0; age < Ticks.KEPT; age++) {
      fastPower += ticks.fastPower(channel, age) / Ticks.KEPT;
      middlePower += ticks.middlePower(channel, age) / Ticks.KEPT;
      betaPower += ticks.betaPower(channel, age) / Ticks.KEPT;
    }
    if (blindTicks == 0 && fastPower > 0) {
      fastPowers.push((float) (fastPower + SILENCE));
      middlePowers.push((float) (middlePower + SILENCE));
      betaPowers.push((float) (betaPower + SILENCE));
      steps.push(Math.max(ticks.rise(channel, 0), ticks.fall(channel, 0)));
      swings.push((float) Math.sqrt(swingPower));
    }
  }

  /** Broadband power that has lasted for five of six ticks, as that of a spike does not. */
  boolean startsMuscle() {
    double quiet = fastPowers.percentile(QUIET_PERCENTILE);
    if (!isBroadband(MUSCLE_STARTS)
        || middlePower < MIDDLE_STARTS * middlePowers.percentile(QUIET_PERCENTILE)) {
      return false;
    }
    // What rings after a spike is far below its peak.
    double least = Math.max(MUSCLE_TICK * quiet, fastPower / (2 * Ticks.KEPT));
    int loud = 0;
    for (int age = 0; age < Ticks.KEPT; age++) {
      loud += ticks.fastPower(channel, age) > least ? 1 : 0;
    }
    return loud >= Ticks.KEPT - 1;
  }

  /** Enough for muscle that has been seen to go on, or to reach this channel. */
  boolean showsMuscle() {
    return isBroadband(MUSCLE_LASTS);
  }

  private boolean isBroadband(double timesQuiet) {
    double rise = fastPower / fastPowers.percentile(QUIET_PERCENTILE);
    return blindTicks == 0
        && rise > timesQuiet
        && rise
            > LEAST_FAST_PER_MIDDLE_RISE * middlePower / middlePowers.percentile(QUIET_PERCENTILE)
        && middlePower > LEAST_MIDDLE_PER_FAST * fastPower
        && (fastPower > LEAKED_SHARE * middlePower || reachesBeta())
        && fastPower + middlePower > LEAST_MUSCLE_MICROVOLTS * LEAST_MUSCLE_MICROVOLTS;
  }

  private boolean reachesBeta() {
    return betaPower > LEAST_BETA_SHARE * middlePower
        && betaPower > MUSCLE_LASTS * betaPowers.percentile(QUIET_PERCENTILE);
  }

  /**
   * Two ticks ago, a lone step from a steady level to one that has lasted, as a spike's does not.
   */
  boolean popped() {
    boolean up = ticks.rise(channel, 2) > ticks.fall(channel, 2);
    double size = up ? ticks.rise(channel, 2) : ticks.fall(channel, 2);
    if (blindTicks > 0
        || !(size
            > Math.max(
                LEAST_POP_MICROVOLTS, POP_TIMES_QUIET * steps.percentile(QUIET_PERCENTILE)))) {
      return false;
    }
    for (int age = 0; age < Ticks.KEPT - 1; age++) {
      if ((up ? ticks.fall(channel, age) : ticks.rise(channel, age)) > MOST_RETURN * size) {
        return false;
      }
    }
    double step = up ? size : -size;
    double before = ticks.mean(channel, 3);
    double soon = (ticks.mean(channel, 1) - before) / step;
    double later = (ticks.mean(channel, 0) - before) / step;
    return soon > LEAST_SOON
        && later > LEAST_SOON / 2
        && Math.max(soon, later) < MOST_LEVEL
        && Math.abs(before - ticks.mean(channel, 4)) < MOST_RETURN * size;
  }

  boolean knowsQuietLevels() {
    return !Double.isNaN(swings.percentile(QUIET_PERCENTILE));
  }

  /** How far the signal below about 4 Hz lies from its baseline, in µV. */
  double swing() {
    return swing;
  }

  /** Until the quiet level is known, the size in µV decides alone. */
  boolean swingsBeyond(double microvolts, double timesQuiet) {
    return swing > microvolts && !(swing <= timesQuiet * swings.percentile(QUIET_PERCENTILE));
  }

  /** Looks for neither muscle nor pops while the present tick is kept. */
  void overlook() {
    blindTicks = Math.max(blindTicks, Ticks.KEPT + 2);
  }

  /** The signal is not continuous here. The quiet levels are still the subject's. */
  void restart() {
    blindTicks = SETTLING_TICKS;
    baseline = Double.NaN;
    drift = 0;
    swing = 0;
    swingPower = 0;
  }

  void forget() {
    fastPowers.reset();
    middlePowers.reset();
    betaPowers.reset();
    steps.reset();
    swings.reset();
  }

  long memoryBytes() {
    return 5 * swings.memoryBytes();
  }
}
