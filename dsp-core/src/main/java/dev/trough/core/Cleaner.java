package dev.trough.core;

import java.util.function.IntPredicate;

/** A stage that a {@link Pipeline} runs between its guard and its reference. It adds no delay. */
public interface Cleaner extends Stage {
  /**
   * Cleans one frame in place. It holds every input channel, and every value is finite.
   *
   * @param isMeasured whether a channel's value is a measurement, and not a stand-in
   */
  void clean(Frame microvolts, IntPredicate isMeasured);
}
