package dev.trough.bridge.run;

/**
 * Hears of a run, on a thread of its own. It may allocate and wait: one that is slow misses lines
 * and rows, and holds up nothing else. One that throws turns the triggers off for the rest of the
 * run; the recording goes on, and closing the run throws it.
 */
public interface RunListener {
  /** Samples are coming, being recorded if that was asked, and processed as they come. */
  default void onReady() {}

  /** A line that repeats comes every ten seconds at most. */
  default void onWarning(String causeAndCure) {}

  default void onTrigger(TriggerRow row) {}
}
