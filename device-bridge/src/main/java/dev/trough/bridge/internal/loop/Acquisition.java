package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.Amplifier;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;

/**
 * An open amplifier, and how to read it.
 *
 * @param asOpened what it said of itself, before any renaming
 * @param limitSamples the length of the timeline at which the run ends
 */
public record Acquisition(Amplifier amplifier, SignalInfo asOpened, Idle idle, long limitSamples) {
  void reopen() {
    amplifier.close();
    SignalInfo now = amplifier.open();
    if (!now.labels().equals(asOpened.labels()) || now.rateHz() != asOpened.rateHz()) {
      amplifier.close();
      throw new BadInputException(
          "the amplifier came back with other channels or another rate; restore them, or start a"
              + " new run");
    }
    amplifier.start();
  }
}
