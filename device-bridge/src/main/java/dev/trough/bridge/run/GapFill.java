package dev.trough.bridge.run;

/** What a recording holds in place of lost samples. They are marked either way. */
public enum GapFill {
  /** Not a number, which nobody can mistake for a measurement. */
  NAN,
  /** The last value, for software that cannot read NaN. */
  HOLD
}
