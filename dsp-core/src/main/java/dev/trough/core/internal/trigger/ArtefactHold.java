package dev.trough.core.internal.trigger;

import org.jspecify.annotations.Nullable;

/**
 * Holds the triggers while any detector sees an artefact or an arousal, and for a time after. The
 * detector whose hold lasts longest gives the reason.
 */
public final class ArtefactHold {
  private final double rateHz;
  private SignalGates.@Nullable Unmet reason;
  private long samplesLeft;

  ArtefactHold(double rateHz) {
    this.rateHz = rateHz;
  }

  /** Holds at the present sample, and for this long after it. */
  public void raise(SignalGates.Unmet seen, double secondsAfter) {
    long samples = 1 + Math.round(secondsAfter * rateHz);
    if (samples > samplesLeft) {
      samplesLeft = samples;
      reason = seen;
    }
  }

  /** Null while nothing holds. */
  public SignalGates.@Nullable Unmet reason() {
    return samplesLeft > 0 ? reason : null;
  }

  /** Moves on to the next sample. */
  void advance() {
    samplesLeft = Math.max(0, samplesLeft - 1);
  }
}
