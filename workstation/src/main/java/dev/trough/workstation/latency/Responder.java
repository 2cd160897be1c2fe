package dev.trough.workstation.latency;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveSetup;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.LiveFeature;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Answers every packet with a byte, as though each had met the rule, and notes the time of each
 * step. It writes after the MSS of all channels, which a real trigger does not wait for.
 */
final class Responder implements LiveFeature, LiveStage {
  private final TriggerOutput output;
  private final long[] samples;
  private final long[] readNanos;
  private final long[] enteredNanos;
  private final long[] decidedNanos;
  private final long[] estimatedNanos;
  private @Nullable LiveControl run;
  private int count;

  Responder(TriggerOutput output, int packets) {
    this.output = output;
    samples = new long[packets];
    readNanos = new long[packets];
    enteredNanos = new long[packets];
    decidedNanos = new long[packets];
    estimatedNanos = new long[packets];
  }

  @Override
  public void attach(LiveSetup setup, Terminal terminal) {
    output.open(Duration.ZERO);
    setup.add(this);
  }

  @Override
  public void started(LiveControl control, Terminal terminal) {
    run = control;
  }

  @Override
  public void onFrame(LiveFrames frames) {
    if (run == null || count == samples.length || !frames.isMeasured(0)) {
      return;
    }
    estimatedNanos[count] = System.nanoTime();
    output.raise(SimulatedWires.code(count));
    samples[count] = frames.sample();
    readNanos[count] = frames.arrivalNanos();
    enteredNanos[count] = frames.enteredNanos();
    decidedNanos[count] = frames.decidedNanos();
    if (++count == samples.length) {
      run.stop();
    }
  }

  @Override
  public void reset() {}

  @Override
  public void close() {
    output.close();
  }

  /** Adds the answers after the first {@code skipped} to the report. */
  void addTo(LatencyReport report, SimulatedWires wires, int skipped) {
    wires.collect(count);
    long firstPacket = wires.firstPacket(samples, readNanos, count);
    for (int answer = skipped; answer < count; answer++) {
      long packet = firstPacket + samples[answer];
      long dueNanos = wires.dueNanos(packet);
      long sentNanos = wires.sentNanos(packet);
      report.record(WireTest.WHOLE, wires.answerNanos(answer) - dueNanos);
      report.record("  simulator: due to sent", sentNanos - dueNanos);
      report.record("  wire in: sent to read", readNanos[answer] - sentNanos);
      report.record("  driver: read to frame", enteredNanos[answer] - readNanos[answer]);
      report.record("  frame to decision", decidedNanos[answer] - enteredNanos[answer]);
      report.record("  MSS of all channels", estimatedNanos[answer] - decidedNanos[answer]);
      report.record("  wire out: write to box", wires.answerNanos(answer) - estimatedNanos[answer]);
    }
  }
}
