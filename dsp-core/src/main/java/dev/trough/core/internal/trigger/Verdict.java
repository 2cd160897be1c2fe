package dev.trough.core.internal.trigger;

/** What became of one sample: the rule was not met, or it fired, or why it did not. */
public enum Verdict {
  NOT_MET,
  FIRE,
  /** During warm-up, or with a bad sample or a gap still inside the filter. */
  UNSETTLED,
  /** The caller did not permit it. */
  HELD,
  LOW_CONFIDENCE,
  REFRACTORY,
  RATE_CEILING
}
