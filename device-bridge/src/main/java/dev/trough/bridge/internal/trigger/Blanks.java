package dev.trough.bridge.internal.trigger;

import dev.trough.core.internal.trigger.SignalGates;

/** Tells one reader on the sample thread which samples lie in the window round a stimulus. */
final class Blanks {
  private final PulseSlot slot;
  private final double fromSamples;
  private final double toSamples;
  private long next;

  Blanks(Triggering.Parts parts) {
    slot = parts.slot();
    SignalGates.Range millis = parts.protocol().blankMillis();
    double perMilli = parts.rateHz() / 1e3;
    fromSamples = millis == null ? Double.NaN : parts.landingSamples() + millis.least() * perMilli;
    toSamples = millis == null ? Double.NaN : parts.landingSamples() + millis.most() * perMilli;
  }

  /**
   * Ask in order of time. The sample after the window is blanked too, since an artefact between two
   * shows in the later.
   */
  boolean covers(double sample) {
    long announced = slot.announced();
    while (next < announced && !(sample - 1 < slot.position(next) + toSamples)) {
      next++;
    }
    return next < announced && sample >= slot.position(next) + fromSamples;
  }
}
