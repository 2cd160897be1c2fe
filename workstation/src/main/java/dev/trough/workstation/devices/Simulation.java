package dev.trough.workstation.devices;

import dev.trough.bridge.ThisComputer;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.Simulator;
import dev.trough.sim.amplifier.BioSemiFile;
import dev.trough.sim.amplifier.Cable;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.wire.RealWorld;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** Simulated devices and the cables between them: an amplifier, a sync box and a trigger box. */
final class Simulation implements AutoCloseable {
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final Map<SimulatedDevice, SimulatedBox> boxes = new EnumMap<>(SimulatedDevice.class);
  private final List<String> notes = new ArrayList<>();
  private @Nullable SimulatedAmplifier amplifier;
  private @Nullable SimulatedBox syncBox;
  private @Nullable SimulatedBox triggerBox;
  private final List<Cable> looseCables = new ArrayList<>();
  private @Nullable KnownPolarity playedPolarity;
  private boolean hasVolumes;

  /** A signal that is {@code held} begins at {@link Simulator#release}. */
  Simulator startAmplifier(SimulatedDevice device, SimulationOptions options, boolean held) {
    device.require(SimulatedDevice::isAmplifier, "an amplifier");
    Faults faults = options.faults();
    SignalOptions.Signal signal = options.signal.open(device);
    if (signal.recording() != null) {
      running.push(signal.recording());
      playedPolarity = signal.recording().polarity();
    }
    notes.addAll(signal.notes());
    hasVolumes = signal.hasVolumes();
    SignalInfo info = signal.source().info();
    if (!device.hasFirmware()) {
      options.refuseFaults(device);
      BioSemiFile file = new BioSemiFile(signal.source());
      running.push(file);
      return file;
    }
    looseCables.addAll(options.cables(info));
    SimulatedDevice.Build build =
        new SimulatedDevice.Build(
            RealWorld.INSTANCE,
            info,
            options.blockSamples(device, info.rateHz()),
            options.port(),
            faults.clockSpeed(),
            ThisComputer::lslLibrary);
    SimulatedAmplifier started =
        SimulatedAmplifier.start(
            RealWorld.INSTANCE, options.firmware(device, build), signal.source(), faults, held);
    running.push(started);
    amplifier = started;
    connectCables();
    return started;
  }

  SimulatedBox startSyncBox(SimulatedDevice device, SimulationOptions options) {
    SimulatedBox box = box(device.require(SimulatedDevice::isSyncBox, "a sync box"));
    options.pulsePeriod().ifPresent(box::pulseEvery);
    syncBox = box;
    connectCables();
    return box;
  }

  SimulatedBox startTriggerBox(SimulatedDevice device) {
    SimulatedBox box = box(device.require(SimulatedDevice::isTriggerOutput, "a trigger output"));
    triggerBox = box;
    connectCables();
    return box;
  }

  Optional<SimulatedAmplifier> amplifier() {
    return Optional.ofNullable(amplifier);
  }

  Optional<SimulatedBox> syncBox() {
    return Optional.ofNullable(syncBox);
  }

  Optional<SimulatedBox> triggerBox() {
    return Optional.ofNullable(triggerBox);
  }

  boolean needsTriggerBox() {
    return !looseCables.isEmpty();
  }

  /** What the user should know about the signal. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Empty unless a recording is played. */
  Optional<KnownPolarity> playedPolarity() {
    return Optional.ofNullable(playedPolarity);
  }

  @Override
  public synchronized void close() {
    CloseHelper.closeAll(running);
    running.clear();
  }

  /** One box of a kind serves as both input and output. */
  private SimulatedBox box(SimulatedDevice device) {
    return boxes.computeIfAbsent(
        device,
        kind -> {
          SimulatedBox box = SimulatedBox.start(RealWorld.INSTANCE, kind.word());
          running.addLast(box);
          return box;
        });
  }

  private void connectCables() {
    if (amplifier != null && syncBox != null && hasVolumes) {
      syncBox.stopPulsing();
      amplifier.divertVolumes(syncBox::pulseAt);
    }
    if (amplifier != null && triggerBox != null) {
      for (Cable cable : looseCables) {
        amplifier.plugIn(cable, triggerBox);
      }
      looseCables.clear();
    }
  }
}
