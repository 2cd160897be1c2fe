package dev.trough.core.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.Stage;

/** Watches one channel for the moments at which a rule is met. */
interface Condition extends Stage {
  /** Returns whether the rule is met at this sample. {@code settled} data may be learnt from. */
  boolean push(Frame microvolts, boolean settled);

  /** Says that the next sample is a stand-in. */
  void distrust();

  float confidence();

  int spoiledSamples();
}
