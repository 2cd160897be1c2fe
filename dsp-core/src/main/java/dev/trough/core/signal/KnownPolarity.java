package dev.trough.core.signal;

/** What is known of whether a signal's voltages are electrode minus reference. */
public enum KnownPolarity {
  /** Nothing says so, and nothing suggests otherwise. */
  UNKNOWN,
  /** They seem to be as an OpenBCI board sent them, which is upside down. */
  SUSPECT,
  /** They are, just as the amplifier sent them. */
  NORMAL,
  /** They are, because the driver of a live device turns over what that sends. */
  CORRECTED_BY_DRIVER,
  /** They are, because they were turned over. They are never turned over again. */
  CORRECTED
}
