package dev.trough.core.internal.mr;

/**
 * What the scanner's triggers say. They propose a period and, after a slip, a place in the volume;
 * the signal itself has the last word on both. Times are in samples.
 */
final class TriggerClock {
  private static final long NEVER = Long.MIN_VALUE / 2;
  private static final double OVERDUE_PERIODS = 2.5;
  private static final int AGREEING_INTERVALS = 2;

  private final double jitter;
  private final double shortest;
  private final int longest;
  private final int stated;
  private long latestSeen;
  private long latest;
  private long interval;
  private int agreeing;
  private long confirmed;
  private double phase;
  private long missing;
  private long extra;

  TriggerClock(MrSettings settings, double rateHz) {
    jitter = MrSettings.JITTER_SECONDS * rateHz;
    shortest = MrSettings.SHORTEST_TR_SECONDS * rateHz - 1;
    longest = settings.longestPeriod(rateHz) - (int) jitter;
    stated = (int) Math.round(settings.trSeconds() * rateHz);
    reset();
  }

  /** A trigger soon after another is a bounce or a slice, and starts no interval. */
  void trigger(long sample) {
    boolean follows = sample - latestSeen < shortest;
    latestSeen = sample;
    if (!follows) {
      agreeing = Math.abs((double) (sample - latest - interval)) <= jitter ? agreeing + 1 : 1;
      interval = sample - latest;
      latest = sample;
    }
  }

  /** The period to try, or 0 while there is no reason to try one. */
  int proposal(long now) {
    long period = stated > 0 ? stated : interval;
    return period <= longest && now - latestSeen < OVERDUE_PERIODS * period ? (int) period : 0;
  }

  /** The time between the last two triggers that could be volumes; 0 before there are two. */
  long interval() {
    return interval < -NEVER / 2 ? interval : 0;
  }

  boolean hasSeenTrigger() {
    return latestSeen != NEVER;
  }

  /** Whether the triggers have settled on an interval that is no multiple of this period. */
  boolean contradicts(double period) {
    return stated == 0
        && agreeing >= AGREEING_INTERVALS
        && (interval < period / 2 || Math.abs(remainder((double) interval, period)) > 2 * jitter);
  }

  /** Takes the latest trigger as the one by which later ones are judged. */
  void anchor(double onset) {
    confirmed = latestSeen;
    phase = latestSeen - onset;
  }

  /** Counts the latest trigger as in step with the volumes, or as one too many. */
  void judge(double onset, double period) {
    long volumes = Math.round((latestSeen - confirmed) / period);
    if (volumes > 0 && Math.abs(remainder(latestSeen - onset - phase, period)) <= 2 * jitter) {
      missing += volumes - 1;
      confirmed = latestSeen;
    } else {
      extra++;
    }
  }

  boolean isInStep(long now, double period) {
    return now - confirmed < OVERDUE_PERIODS * period;
  }

  /** How far into a volume {@code now} is, if the latest trigger is where triggers used to be. */
  double position(long now, double period) {
    double position = now - latestSeen + phase;
    return position - period * Math.floor(position / period);
  }

  long missing() {
    return missing;
  }

  long extra() {
    return extra;
  }

  private static double remainder(double value, double period) {
    return value - period * Math.rint(value / period);
  }

  void reset() {
    latestSeen = NEVER;
    latest = NEVER;
    confirmed = NEVER;
    interval = -NEVER;
    agreeing = 0;
    missing = 0;
    extra = 0;
  }
}
