package dev.trough.sim.trial;

import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.CytonFirmware;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.amplifier.FreeEegFirmware;
import dev.trough.sim.amplifier.RdaFirmware;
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
    return switch (this) {
      case CYTON, CYTON_DAISY -> new CytonFirmware(world, this == CYTON_DAISY);
      case FREEEEG32 -> new FreeEegFirmware(world, channels, info.rateHz());
      case RDA, RDA16 -> new RdaFirmware(world, info, this == RDA16, blockSamples, 0);
    };
  }

  /** The converter's samples in one recorded frame. */
  int samplesPerFrame() {
    return this == CYTON_DAISY ? 2 : 1;
  }

  /** Whether it sends single samples with a counter of 8 bits, and no checksum. */
  boolean isSerial() {
    return this != RDA && this != RDA16;
  }

  /** Whether the signal must be short, for the channel that counts to fit. */
  boolean isNarrow() {
    return this == RDA16;
  }
}
