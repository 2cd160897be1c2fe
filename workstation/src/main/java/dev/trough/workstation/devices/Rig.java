package dev.trough.workstation.devices;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.sim.Simulator;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.kit.internal.SimulatedSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Turns the URIs of one run into devices, and owns the simulators behind {@code sim:} URIs. */
public final class Rig implements AutoCloseable {
  private static final String SIMULATED = "sim";

  private final Simulation simulation = new Simulation();
  private final Catalogue catalogue;

  public Rig() {
    this(Catalogue.standard());
  }

  public Rig(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public Amplifier amplifier(String text, Host host) {
    DeviceUri uri = DeviceUri.parse(text);
    if (!uri.scheme().equals(SIMULATED)) {
      return catalogue.amplifier(uri, host);
    }
    SimulationOptions options = new SimulationOptions();
    Map<String, String> settings = options.takeFrom(uri, List.of());
    Simulator simulator =
        simulation.startAmplifier(SimulatedDevice.named(uri.address()), options, true);
    Amplifier driver = catalogue.amplifier(driverUri(simulator, uri, settings), host);
    return new SimulatedSource(
        driver, simulator, simulation.notes(), simulation.playedPolarity().orElse(null));
  }

  public SyncBox syncBox(String text, Host host) {
    return catalogue.syncBox(resolveBox(text, simulation::startSyncBox), host);
  }

  public TriggerOutput triggerOutput(String text, Host host) {
    return catalogue.triggerOutput(
        resolveBox(text, (device, options) -> simulation.startTriggerBox(device)), host);
  }

  /** The far end of a {@code sim:} amplifier's wire. */
  public Optional<SimulatedAmplifier> simulatedAmplifier() {
    return simulation.amplifier();
  }

  public Optional<SimulatedBox> simulatedSyncBox() {
    return simulation.syncBox();
  }

  public Optional<SimulatedBox> simulatedTriggerBox() {
    return simulation.triggerBox();
  }

  /** Stops the simulators. Close the devices first. */
  @Override
  public void close() {
    simulation.close();
  }

  private DeviceUri resolveBox(
      String text, BiFunction<SimulatedDevice, SimulationOptions, Simulator> start) {
    DeviceUri uri = DeviceUri.parse(text);
    if (!uri.scheme().equals(SIMULATED)) {
      return uri;
    }
    SimulationOptions options = new SimulationOptions();
    SimulatedDevice device = SimulatedDevice.named(uri.address());
    // A box has no signal, so a key that the signal shares with its driver is the driver's.
    Map<String, String> settings = options.takeFrom(uri, settingsOf(device.word()));
    options.refuseFaults(device);
    return driverUri(start.apply(device, options), uri, settings);
  }

  private List<String> settingsOf(String scheme) {
    return catalogue.drivers().stream()
        .filter(driver -> driver.scheme().equals(scheme))
        .flatMap(driver -> driver.settings().stream())
        .toList();
  }

  private DeviceUri driverUri(Simulator simulator, DeviceUri asked, Map<String, String> settings) {
    DeviceUri served = DeviceUri.parse(simulator.uri());
    for (String key : settings.keySet()) {
      if (!settingsOf(served.scheme()).contains(key)) {
        throw asked.problem(
            "there is no setting '%s'; see 'trough simulate --help' and 'trough devices'"
                .formatted(key));
      }
    }
    Map<String, String> all = new LinkedHashMap<>(served.settings());
    all.putAll(settings);
    return new DeviceUri(served.scheme(), served.address(), all);
  }
}
