package dev.trough.workstation.latency;

import dev.trough.bridge.ThisComputer;
import dev.trough.core.internal.Ranges;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.workstation.devices.Rig;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A simulated FreeEEG32 and a simulated TriggerBox on pseudo-terminals, with a stopwatch at the far
 * end of each. A packet is timed from when it was due, not from when it was sent or read, so a
 * stall counts against every packet that waits behind it.
 */
public final class SimulatedWires implements AutoCloseable {
  public static final int CHANNELS = 32;

  /** How long after the last answer its packet's times must still be there. */
  private static final int SPARE_SECONDS = 60;

  private static final long DRAIN_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long DRAIN_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private final Rig rig = new Rig();
  private final SimulatedAmplifier amplifier;
  private final SimulatedBox box;
  private final long[] dueNanos;
  private final long[] sentNanos;
  private final long[] answerNanos;
  private volatile long newestPacket;
  private volatile int answers;

  /** Ready to time up to {@code packets} answers at a time. The settings are a simulator's. */
  public SimulatedWires(double rateHz, int packets, String... settings) {
    dueNanos = new long[packets + (int) (SPARE_SECONDS * rateHz)];
    sentNanos = new long[dueNanos.length];
    answerNanos = new long[dueNanos.length];
    String rate = "sim:freeeeg32?rate=" + Ranges.plain(rateHz);
    rig.amplifier(
        settings.length == 0 ? rate : rate + "&" + String.join("&", settings), ThisComputer.host());
    rig.triggerOutput("sim:triggerbox", ThisComputer.host());
    amplifier = rig.simulatedAmplifier().orElseThrow();
    box = rig.simulatedTriggerBox().orElseThrow();
    amplifier.onPacket(this::onPacket);
    box.onCode(this::onCode);
    amplifier.release();
  }

  public String amplifierUri() {
    return amplifier.uri();
  }

  public String triggerUri() {
    return box.uri();
  }

  private void onPacket(long packet, int samples, long due, boolean damaged) {
    dueNanos[slot(packet)] = due;
    sentNanos[slot(packet)] = System.nanoTime();
    newestPacket = packet;
  }

  private void onCode(int code, long arrivalNanos) {
    int next = answers;
    if (next < answerNanos.length && code != 0) {
      answerNanos[next] = arrivalNanos;
      answers = next + 1;
    }
  }

  /** Waits for this many answers, and then starts counting them afresh. */
  public void collect(int expected) {
    long startNanos = System.nanoTime();
    while (answers < expected) {
      if (System.nanoTime() - startNanos > DRAIN_NANOS) {
        throw new IllegalStateException(answers + " of " + expected + " answers reached the box");
      }
      LockSupport.parkNanos(DRAIN_STEP_NANOS);
    }
    answers = 0;
  }

  /**
   * The number of the packet that a host counts as its sample 0. No packet is read before it is
   * sent, and the promptest of many is read before the next one is.
   */
  public long firstPacket(long[] samples, long[] readNanos, int count) {
    long packet = newestPacket;
    long oldest = Math.max(0, packet - dueNanos.length * 9L / 10);
    long first = Long.MAX_VALUE;
    for (int read = count - 1; read >= 0; read--) {
      while (packet > oldest && sentNanos(packet) - readNanos[read] > 0) {
        packet--;
      }
      first = Math.min(first, packet - samples[read]);
    }
    return first;
  }

  public long dueNanos(long packet) {
    return dueNanos[slot(packet)];
  }

  public long sentNanos(long packet) {
    return sentNanos[slot(packet)];
  }

  /** When the n-th answer reached the box. */
  public long answerNanos(int answer) {
    return answerNanos[answer];
  }

  private int slot(long packet) {
    return (int) (packet % dueNanos.length);
  }

  @Override
  public void close() {
    rig.close();
  }
}
