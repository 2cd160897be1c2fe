package dev.trough.core.signal;

/** What a user says of the sign of the voltages that a file holds or a driver delivers. */
public enum Polarity {
  /** Electrode minus reference: a blink is positive at Fp1. No value changes. */
  NORMAL,
  /** Reference minus electrode. The voltages are to be turned over. */
  INVERTED
}
