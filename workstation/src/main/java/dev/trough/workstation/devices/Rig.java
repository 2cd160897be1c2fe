package dev.trough.workstation.devices;

import dev.trough.bridge.internal.device.Amplifier;
import dev.trough.bridge.internal.device.DeviceUri;
import dev.trough.bridge.internal.device.Drivers;
import dev.trough.bridge.internal.device.SyncBox;
import dev.trough.bridge.internal.device.TriggerOutput;

/** Turns the URIs of one run into devices, and owns the simulators behind {@code sim:} URIs. */
public final class Rig implements AutoCloseable {
  public Amplifier amplifier(String uri) {
    return Drivers.amplifier(DeviceUri.parse(uri));
  }

  public SyncBox syncBox(String uri) {
    return Drivers.syncBox(DeviceUri.parse(uri));
  }

  public TriggerOutput triggerOutput(String uri) {
    return Drivers.triggerOutput(DeviceUri.parse(uri));
  }

  /** Stops the simulators. Close the devices first. */
  @Override
  public void close() {}
}
