package dev.trough.workstation.devices;

import dev.trough.sim.signal.SignalSource;
import java.util.OptionalDouble;

/**
 * A group of simulator options that adds something to the signal. An option {@code --key=value} of
 * {@code trough simulate} is also the setting {@code ?key=value} of a {@code sim:} URI.
 */
public interface SignalEffect {
  /** The signal with the effect in it; {@code source} itself when the options do not ask for it. */
  SignalSource applyTo(SignalSource source, long seed);

  /** The rate that the effect needs, used where the device has a choice and none was made. */
  default OptionalDouble preferredRateHz() {
    return OptionalDouble.empty();
  }
}
