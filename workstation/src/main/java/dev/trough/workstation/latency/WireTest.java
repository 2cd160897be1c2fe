package dev.trough.workstation.latency;

import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.workstation.run.RunSession;
import dev.trough.workstation.run.ScratchRecording;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary recording run, timed from one simulated wire to the other. Its rule is met by every
 * packet, and each pulse takes the whole way: estimator, gate, pulse thread and log.
 */
public final class WireTest {
  public static final String WHOLE = "wire to wire";

  /** Packets at the start that are answered but not counted, while the stopwatch itself warms. */
  public static final int LEAD_IN_PACKETS = 500;

  private static final TriggerPlan EVERY_PACKET =
      TriggerPlan.on("every-packet:Ch1", (_, _) -> _ -> true)
          .withRefractory(Duration.ZERO)
          .withMaxPerMinute(600_000)
          .withMaxAge(Duration.ofSeconds(10))
          .withPulse(Duration.ofNanos(10_000));

  private final List<TriggerRow> answers = new ArrayList<>();
  private final int packets;
  private volatile @Nullable RunControl run;

  private WireTest(int packets) {
    this.packets = packets;
  }

  /** Adds {@code packets} times to the report. The wires need room for the lead-in as well. */
  public static RunSummary run(
      SimulatedWires wires,
      int packets,
      UnaryOperator<RunPlan.Builder> options,
      LatencyReport report,
      RunSession session)
      throws IOException, InterruptedException {
    WireTest test = new WireTest(packets);
    try (ScratchRecording scratch = new ScratchRecording()) {
      RunPlan.Builder plan =
          RunPlan.from(wires.amplifierUri())
              .settings(PipelineSettings.DEFAULTS.withDelayMillis(0))
              .warnOfMains(false)
              .triggers(EVERY_PACKET.withOutput(wires.triggerUri()))
              .record(scratch.raw())
              .output(scratch.output());
      RunSummary summary =
          session
              .silently()
              .onStart(control -> test.run = control)
              .onRow(test::onRow)
              .execute(options.apply(plan));
      test.addTo(report, wires);
      return summary;
    }
  }

  private void onRow(TriggerRow row) {
    if (row.outcome() == TriggerRow.Outcome.SENT) {
      answers.add(row);
      RunControl control = run;
      if (control != null
          && row.sample() >= answers.getFirst().sample() + LEAD_IN_PACKETS + packets) {
        control.stop();
      }
    }
  }

  /** Packets that come together get one answer, which counts for each of them. */
  private void addTo(LatencyReport report, SimulatedWires wires) {
    if (answers.isEmpty()) {
      return;
    }
    wires.collect(answers.size());
    long[] samples = answers.stream().mapToLong(TriggerRow::sample).toArray();
    long[] readNanos = answers.stream().mapToLong(row -> row.timing().readNanos()).toArray();
    long firstPacket = wires.firstPacket(samples, readNanos, samples.length);
    long sample = samples[0] + LEAD_IN_PACKETS;
    long end = sample + packets;
    for (int answer = 0; answer < samples.length; answer++) {
      TriggerRow.Timing timing = answers.get(answer).timing();
      for (; sample <= samples[answer] && sample < end; sample++) {
        long dueNanos = wires.dueNanos(firstPacket + sample);
        long sentNanos = wires.sentNanos(firstPacket + sample);
        long leftNanos = Math.min(timing.leftNanos(), wires.answerNanos(answer));
        report.record(WHOLE, wires.answerNanos(answer) - dueNanos);
        report.record("  simulator: due to sent", sentNanos - dueNanos);
        report.record("  wire in: sent to read", timing.readNanos() - sentNanos);
        report.record("  frame to decision", timing.decidedNanos() - timing.readNanos());
        report.record("  gate: decision to write", leftNanos - timing.decidedNanos());
        report.record("  wire out: write to box", wires.answerNanos(answer) - leftNanos);
      }
    }
  }
}
