package dev.trough.bench.latency;

import static dev.trough.bench.soak.Runs.print;

import dev.trough.bench.soak.Runs;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health.Percentiles;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.latency.LatencyReport;
import dev.trough.workstation.latency.SimulatedWires;
import dev.trough.workstation.latency.WireTest;
import dev.trough.workstation.run.RunSession;
import dev.trough.workstation.run.ScratchRecording;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** The closed loop's latency: {@code bench/run latency [PACKETS [firsts|wires|frames]]}. */
public final class LatencySuite {
  private static final int USUAL_PACKETS = 100_000;
  private static final int WIRE_RATE_HZ = 2_000;
  private static final int TURNS = 10;
  private static final int FRAME_RATE_HZ = 1_000;
  private static final int FIRSTS_SECONDS = 20;
  private static final double NANOS_PER_MICRO = 1e3;
  private static final String PERCENTILES =
      "| µs | p50 | p99 | p99.9 | max |%n|---|---|---|---|---|";

  private LatencySuite() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int packets = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_PACKETS;
    String part = args.length > 1 ? args[1] : "";
    print("Algorithmic delay is 0 ms throughout. Every run records the raw samples and the MSS.");
    // This part needs a JVM in which nothing has been fired or lost yet.
    if (part.isEmpty() || part.equals("firsts")) {
      firstTriggerAndFault();
    }
    if (!part.equals("firsts")) {
      tails("Cores free to sleep", packets, part);
      try (AwakeCores _ = new AwakeCores()) {
        tails("Cores kept awake", packets, part);
      }
    }
  }

  private static void tails(String condition, int packets, String part)
      throws IOException, InterruptedException {
    print("%n# %s", condition);
    StolenTime start = StolenTime.now();
    if (!part.equals("frames")) {
      wireToWire(packets);
    }
    if (!part.equals("wires")) {
      wideFrames(packets);
    }
    print("%nThe host took %.1f %% of the time.", StolenTime.now().percentSince(start));
  }

  private static void firstTriggerAndFault() throws IOException, InterruptedException {
    Deoptimisations deoptimisations = new Deoptimisations();
    LongStream.Builder nanos = LongStream.builder();
    String faults = "drop:3@6,drop:3@9,drop:3@12,drop:3@15,drop:3@18";
    List<String> options =
        List.of(
            "--source=sim:freeeeg32?rate=" + FRAME_RATE_HZ + "&fault=" + faults,
            "--seconds=" + FIRSTS_SECONDS,
            "--trigger-on=trough:Ch1",
            "--trigger-out=sim:triggerbox");
    Consumer<TriggerRow> timer =
        row -> {
          if (row.outcome() == TriggerRow.Outcome.SENT) {
            nanos.add(row.timing().decidedNanos() - row.timing().readNanos());
          }
        };
    RunSummary run =
        Runs.recorded(
            options, command -> command.onRow(timer).onStart(_ -> deoptimisations.start()));
    print("%n## First trigger, 32 channels at 1 kHz with five gaps%n");
    print("| µs | first | later: median | later: max | count |%n|---|---|---|---|---|");
    firstAndLater("frame in to pulse planned", nanos.build().toArray());
    print(
        "%nAllocated: %d bytes. Collections: %d. Deoptimisations on the sample thread: %s.",
        run.allocatedBytes(), run.collections(), deoptimisations.places());
    deoptimisations.stop();
  }

  private static void firstAndLater(String name, long[] nanos) {
    long[] later = Arrays.stream(nanos).skip(1).sorted().toArray();
    print(
        "| %s | %.0f | %.0f | %.0f | %d |",
        name,
        (double) nanos[0] / NANOS_PER_MICRO,
        (double) later[later.length / 2] / NANOS_PER_MICRO,
        (double) later[later.length - 1] / NANOS_PER_MICRO,
        nanos.length);
  }

  /** The two take turns on one pair of terminals, so that the machine's moods fall on both. */
  private static void wireToWire(int packets) throws IOException, InterruptedException {
    LatencyReport ours = new LatencyReport();
    LatencyReport echo = new LatencyReport();
    int perTurn = Math.ceilDiv(packets, TURNS);
    long lost = 0;
    long allocatedBytes = 0;
    try (SimulatedWires wires =
        new SimulatedWires(WIRE_RATE_HZ, WireTest.LEAD_IN_PACKETS + perTurn)) {
      for (int turn = 0; turn < TURNS; turn++) {
        RunSummary run =
            WireTest.run(wires, perTurn, plan -> plan, ours, new RunSession(Runs.TERMINAL, true));
        lost += run.health().count(Count.LOST_SAMPLES);
        allocatedBytes += run.allocatedBytes();
        BareEcho.run(wires, perTurn, echo);
      }
    }
    print("%n## Wire to wire, 32 channels at 2 kHz, %d packets each%n", ours.count());
    print(PERCENTILES);
    Percentiles bare = whole(echo);
    row("bare jSerialComm echo", bare);
    ours.percentiles().forEach(LatencySuite::row);
    print(
        "%nRatio to the echo: p50 %.2f (target 1.5), p99 %.2f (target 2). Lost: %d. Allocated: %d"
            + " bytes.",
        whole(ours).p50() / bare.p50(), whole(ours).p99() / bare.p99(), lost, allocatedBytes);
  }

  private static void wideFrames(int frames) throws IOException, InterruptedException {
    FrameTimes times = new FrameTimes(frames);
    String uri = "sim:rda?channels=256&block=1&rate=" + FRAME_RATE_HZ;
    RunSummary run;
    try (Rig rig = new Rig();
        ScratchRecording scratch = new ScratchRecording()) {
      RunPlan.Builder plan =
          RunPlan.from(uri, host -> times.watching(rig.amplifier(uri, host)))
              .length(Duration.ofMillis(1000L * frames / FRAME_RATE_HZ))
              .settings(PipelineSettings.DEFAULTS.withDelayMillis(0))
              .triggers(
                  TriggerPlan.on("trough:Oz")
                      .withOutput(host -> rig.triggerOutput("sim:triggerbox", host)))
              .add(setup -> setup.add(times))
              .record(scratch.raw())
              .output(scratch.output());
      run = new RunSession(Runs.TERMINAL, true).silently().execute(plan);
    }
    LatencyReport report = new LatencyReport();
    times.nanos().forEach(nanos -> report.record("frame in to the MSS of all channels", nanos));
    print("%n## 256 channels at 1 kHz, --delay 0, adaptation included, %d frames%n", frames);
    print(PERCENTILES);
    report.percentiles().forEach(LatencySuite::row);
    row("frame in to decision out", run.health().latency());
    print(
        "%nTarget: p99 of 50 µs. Falcon's published figure is 153 µs (software only, other"
            + " hardware).%nTriggers: %d. Lost: %d. Allocated: %d bytes. Collections: %d.",
        run.health().triggers().fired(),
        run.health().count(Count.LOST_SAMPLES),
        run.allocatedBytes(),
        run.collections());
  }

  private static Percentiles whole(LatencyReport report) {
    return Objects.requireNonNull(report.percentiles().get(WireTest.WHOLE));
  }

  private static void row(String name, Percentiles times) {
    print(
        "| %s | %.1f | %.1f | %.1f | %.0f |",
        name.strip(), times.p50(), times.p99(), times.p999(), times.max());
  }
}
