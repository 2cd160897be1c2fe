package dev.trough.workstation.epilepsy;

import dev.trough.sim.signal.SignalSource;
import dev.trough.workstation.devices.SignalEffect;

/** The simulator's options for spikes and cones. */
public final class EpilepsySimulation implements SignalEffect {
  @Override
  public SignalSource applyTo(SignalSource source, long seed) {
    return source;
  }
}
