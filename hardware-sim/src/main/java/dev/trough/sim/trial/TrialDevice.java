package dev.trough.sim.trial;

import dev.trough.bridge.ThisComputer;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.wire.World;

/** An amplifier that the engine's simulation can draw, and what its protocol cannot tell. */
enum TrialDevice {
  CYTON(8, 250, 0),
  CYTON_DAISY(16, 250, 0),
  FREEEEG32(32, 256, 1),
  RDA(3, 125, 3),
  RDA16(3, 100, 2);

  final int channels;
  final double lowestRateHz;
  final int rateDoublings;

  TrialDevice(int channels, double lowestRateHz, int rateDoublings) {
    this.channels = channels;
    this.lowestRateHz = lowestRateHz;
    this.rateDoublings = rateDoublings;
  }

  Firmware firmware(World world, SignalInfo info, int blockSamples) {
    return device()
        .firmware(
            new SimulatedDevice.Build(world, info, blockSamples, 0, 1, ThisComputer::lslLibrary));
  }

  private SimulatedDevice device() {
    return SimulatedDevice.valueOf(name());
  }

  /** The converter's samples in one recorded frame. */
  int samplesPerFrame() {
    return device().samplesPerFrame();
  }

  /** Whether it sends single samples with a counter of 8 bits, and no checksum. */
  boolean isSerial() {
    return device().isBoard();
  }

  /** Whether the signal must be short, for the channel that counts to fit. */
  boolean isNarrow() {
    return this == RDA16;
  }
}
