package dev.trough.workstation.mr;

import dev.trough.sim.signal.SignalSource;
import dev.trough.workstation.devices.SignalEffect;

/** The simulator's options for an MR scanner. */
public final class ScannerSimulation implements SignalEffect {
  @Override
  public SignalSource applyTo(SignalSource source, long seed) {
    return source;
  }
}
