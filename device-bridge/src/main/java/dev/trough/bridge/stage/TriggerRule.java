package dev.trough.bridge.stage;

import dev.trough.core.BadInputException;

/**
 * Says when to fire. It runs on the sample thread, under the rules of a {@link LiveStage}. Whatever
 * it says, a pulse must still pass the gate.
 */
@FunctionalInterface
public interface TriggerRule {
  /** Makes a rule. It is called more than once, since the warm-up uses one of its own. */
  @FunctionalInterface
  interface Factory {
    /**
     * Makes a rule for a signal at this rate, or throws {@link BadInputException}.
     *
     * @param argument what follows the channel in {@code NAME:CHANNEL:ARGUMENT}; may be empty
     */
    TriggerRule create(double rateHz, String argument);
  }

  /** Takes the next sample of the trigger signal, after reference, blanking and mains removal. */
  boolean isMet(float microvolts);
}
