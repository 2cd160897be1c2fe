package dev.trough.sim.amplifier;

import dev.trough.sim.fault.FaultKind;
import dev.trough.sim.fault.Faults;
import java.nio.ByteBuffer;

/** Doubles datagrams and lets one overtake another, as a network may. */
final class DatagramMixer {
  private final Firmware firmware;
  private final Faults faults;
  private final SimulatedAmplifier.PacketListener listener;
  private final ByteBuffer held;
  private long heldLastSample;
  private int heldSamples;
  private long heldDueNanos;

  /** The listener hears of packets in the order of their samples, and of each once. */
  DatagramMixer(Firmware firmware, Faults faults, SimulatedAmplifier.PacketListener listener) {
    this.firmware = firmware;
    this.faults = faults;
    this.listener = listener;
    held = ByteBuffer.allocateDirect(firmware.packetBytes());
  }

  void send(ByteBuffer packet, long lastSample, int samples, long dueNanos, double seconds) {
    if (heldSamples == 0 && faults.strikes(FaultKind.REORDER, seconds)) {
      held.clear().put(packet).flip();
      heldLastSample = lastSample;
      heldSamples = samples;
      heldDueNanos = dueNanos;
      return;
    }
    boolean overtakes = announceHeld();
    listener.onPacket(lastSample, samples, dueNanos, false);
    int length = packet.limit();
    firmware.send(packet);
    if (overtakes) {
      firmware.send(held);
    }
    if (faults.strikes(FaultKind.DOUBLE, seconds)) {
      firmware.send(packet.limit(length).position(0));
    }
  }

  /** Nothing is going to overtake the one that is held. */
  void flush() {
    if (announceHeld()) {
      firmware.send(held);
    }
  }

  private boolean announceHeld() {
    if (heldSamples == 0) {
      return false;
    }
    listener.onPacket(heldLastSample, heldSamples, heldDueNanos, false);
    heldSamples = 0;
    return true;
  }
}
