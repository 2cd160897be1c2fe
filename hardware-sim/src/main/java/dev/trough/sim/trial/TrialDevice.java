package dev.trough.sim.trial;

import dev.trough.bridge.ThisComputer;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.Firmware;
import dev.trough.sim.catalogue.SimulatedDevice;
import dev.trough.sim.wire.World;
import java.util.concurrent.TimeUnit;

/** An amplifier that the engine's simulation can draw, and what its protocol cannot tell. */
enum TrialDevice {
  CYTON(8, 250, 0),
  CYTON_DAISY(16, 250, 0),
  FREEEEG32(32, 256, 1),
  RDA(3, 125, 3),
  RDA16(3, 100, 2),
  NEURONE(3, 250, 1),
  EGI(3, 250, 1),
  ACTIVIEW(3, 128, 2),
  FIELDTRIP(3, 125, 2);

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

  boolean sendsDatagrams() {
    return device().sendsDatagrams();
  }

  /** Then no promise covers packets that are lost while the link stays up. */
  boolean hidesLoss() {
    return device().hidesLoss();
  }

  /** ActiView adds its Status channel. */
  int recordedChannels() {
    return this == ACTIVIEW ? channels + 1 : channels;
  }

  String markerType() {
    return this == ACTIVIEW ? "Status" : "Stimulus";
  }

  /** Whether its markers carry any text, and not only a code. */
  boolean sendsMarkerText() {
    return this != NEURONE && !marksEdges();
  }

  /** Whether a marker is a change of its trigger lines, which takes a sample before it to see. */
  boolean marksEdges() {
    return this == EGI || this == ACTIVIEW;
  }

  /** How much later than at the scalp the signal comes out of its filter. */
  long filterDelayNanos(double rateHz) {
    int millis = rateHz == 250 ? 111 : 61;
    return this == EGI ? TimeUnit.MILLISECONDS.toNanos(millis) : 0;
  }

  /** How long its driver may keep a packet that came whole, waiting for one that is missing. */
  long longestHoldNanos() {
    return TimeUnit.MILLISECONDS.toNanos(sendsDatagrams() ? 300 : 100);
  }

  /** Whether the signal must be short, for the channel that counts to fit. */
  boolean isNarrow() {
    return this == RDA16;
  }
}
