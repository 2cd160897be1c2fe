package dev.trough.workstation.latency;

import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Idle;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.formats.internal.Version;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import dev.trough.formats.internal.text.StrictJson;
import dev.trough.workstation.cli.FailedTestException;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.PluginOptions;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.run.RunSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trough latency}: the hardware-in-the-loop test. */
@Command(
    name = "latency",
    description = {
      "Measure the closed loop's latency.",
      "Alone, it times this computer from a simulated amplifier's wire to a simulated trigger box."
          + " Given a rig whose trigger output is cabled into its amplifier, it times the rig's"
          + " round trip. Disconnect the stimulator and the subject first."
    },
    footer = {
      "",
      "Examples:",
      "  trough latency",
      "  trough latency --packets 100000 --idle spin --plot latency.svg",
      "  trough latency --budget p99=500,max=5000 --compare january.json --summary june.json",
      "  trough latency --source rda://10.0.0.2 --trigger-out triggerbox:COM4",
      "  trough latency --source 'sim:rda?loopback=marker' --trigger-out sim:triggerbox"
    })
public final class LatencyCommand extends Subcommand {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_PACKETS = 5_000_000;
  private static final int MOST_PULSES = 10_000;
  private static final int LOWEST_RATE_HZ = 250;
  private static final int HIGHEST_RATE_HZ = 4_000;

  @Option(names = "--source", paramLabel = "URI", description = "The rig's amplifier.")
  private @Nullable String source;

  @Option(names = "--trigger-out", paramLabel = "URI", description = "The rig's trigger output.")
  private @Nullable String triggerOut;

  @Option(
      names = "--pulses",
      paramLabel = "N",
      description = "Pulses to send round a rig, three a second. Default: ${DEFAULT-VALUE}.")
  private int pulses = 40;

  @Option(
      names = "--packets",
      paramLabel = "N",
      description = "Simulated packets to time. Default: ${DEFAULT-VALUE}.")
  private int packets = 10_000;

  @Option(
      names = "--packet-rate",
      paramLabel = "HZ",
      description = "The simulated amplifier's rate. Default: ${DEFAULT-VALUE}.")
  private int rateHz = 1_000;

  @Option(
      names = "--idle",
      paramLabel = "block|backoff|yield|spin",
      defaultValue = "block",
      description = "How to wait for samples, as in 'trough run'. Default: ${DEFAULT-VALUE}.")
  private Idle idle;

  @Option(names = "--warm-up", paramLabel = "SECONDS", description = "As in 'trough run'.")
  private @Nullable Double warmUpSeconds;

  @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw every percentile.")
  private @Nullable Path plot;

  @Option(names = "--summary", paramLabel = "FILE.json", description = "Write the figures.")
  private @Nullable Path summary;

  @Option(
      names = "--budget",
      paramLabel = "p99=MICROS[,max=MICROS]",
      split = ",",
      hideParamSyntax = true,
      description = "Exit with 1 if p50, p99, p99.9 or max is over its limit.")
  private @Nullable List<String> limits;

  @Option(
      names = "--compare",
      paramLabel = "EARLIER.json",
      description = "Set the figures, and the plot, beside an earlier --summary.")
  private @Nullable Path compared;

  @Mixin private OverwriteOption overwrite;
  @Mixin private PluginOptions plugins;

  private final LatencyReport report = new LatencyReport();
  private final List<String> notes = new ArrayList<>();
  private LoopBack.@Nullable Returns returns;

  @Override
  protected void run(Terminal terminal) throws IOException, InterruptedException {
    if ((source == null) != (triggerOut == null)) {
      throw new BadInputException("give both --source and --trigger-out for a rig, or neither");
    }
    for (Path file : new Path[] {plot, summary}) {
      if (file != null) {
        Destination.of(file, overwrite.allowed()).check(file);
      }
    }
    Budget budget = Budget.of(limits == null ? List.of() : limits);
    Optional<EarlierLatency> earlier =
        compared == null
            ? Optional.empty()
            : Optional.of(new EarlierLatency(compared, source != null));
    earlier.ifPresent(then -> then.doubts(Provenance.settings(spec())).forEach(terminal::warn));
    RunSummary run =
        source != null && triggerOut != null
            ? measureRig(source, triggerOut, terminal)
            : measureWires(terminal);
    if (report.count() == 0 && returns == null) {
      throw new BadInputException("the run ended before anything was timed; let it run longer");
    }
    List<String> failures = failures(budget);
    if (report.count() > 0) {
      print(run, earlier, terminal.out());
      draw(budget, earlier);
    }
    if (summary != null) {
      Map<String, Object> document = document(run);
      if (limits != null) {
        document.put("budgetMicros", budget.byKey());
      }
      earlier.ifPresent(then -> document.put("earlier", then.document()));
      document.put("passed", failures.isEmpty());
      document.put("failures", failures);
      document.put("settings", Provenance.settings(spec()));
      StagedFiles.writeText(
          Destination.of(summary, overwrite.allowed()), StrictJson.write(document));
    }
    if (!failures.isEmpty()) {
      throw new FailedTestException(String.join("; ", failures));
    }
    if (limits != null) {
      terminal.out().println("Within budget.");
    }
  }

  private List<String> failures(Budget budget) {
    List<String> failures =
        new ArrayList<>(report.count() == 0 ? List.of() : budget.breaches(report.whole()));
    if (returns != null && returns.lost() > 0) {
      failures.add(
          "%s of %s pulses did not come back%s; check the cable and the amplifier's link"
              .formatted(
                  returns.lost(),
                  returns.sent(),
                  returns.areMost() ? "" : ", so no time can be trusted"));
    }
    return failures;
  }

  private void print(RunSummary run, Optional<EarlierLatency> earlier, PrintWriter out) {
    report.table().forEach(out::println);
    out.println();
    earlier.ifPresent(
        then ->
            out.println(
                String.join(System.lineSeparator(), then.table(report)) + System.lineSeparator()));
    report.bars().forEach(out::println);
    out.println();
    notes.stream().map(Terminal::oneLine).forEach(out::println);
    out.println(
        Text.format(
            "Algorithmic delay: %.0f ms (--delay 0). A longer one would come on top of these"
                + " times.",
            run.algorithmicDelayMillis()));
  }

  private void draw(Budget budget, Optional<EarlierLatency> earlier) throws IOException {
    if (plot != null) {
      XyPlot curves = report.plot("Closed-loop latency");
      earlier.ifPresent(then -> then.markOn(curves));
      budget.markOn(curves);
      StagedFiles.writeText(Destination.of(plot, overwrite.allowed()), curves.svg());
    }
  }

  private RunSummary measureWires(Terminal terminal) throws IOException, InterruptedException {
    Ranges.within("--packets", packets, 1, MOST_PACKETS);
    Ranges.within("--packet-rate", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ);
    try (SimulatedWires wires = new SimulatedWires(rateHz, WireTest.LEAD_IN_PACKETS + packets)) {
      RunSummary run =
          WireTest.run(wires, packets, this::withOptions, report, new RunSession(terminal, false));
      notes.add(
          "%s packets of %s channels at %s Hz, on pseudo-terminals, while recording; %s were lost."
              .formatted(
                  report.count(),
                  SimulatedWires.CHANNELS,
                  rateHz,
                  run.health().count(Count.LOST_SAMPLES)));
      return run;
    }
  }

  private RunSummary measureRig(String amplifierUri, String outputUri, Terminal terminal)
      throws IOException, InterruptedException {
    Ranges.within("--pulses", pulses, 1, MOST_PULSES);
    try (Rig rig = new Rig(plugins.load(terminal))) {
      LoopBack loopBack = new LoopBack(pulses);
      RunPlan.Builder plan =
          RunPlan.from(amplifierUri, host -> loopBack.watch(rig.amplifier(amplifierUri, host)))
              .settings(PipelineSettings.DEFAULTS.withDelayMillis(0))
              .warnOfMains(false);
      RunSummary run =
          loopBack.run(
              withOptions(plan),
              host -> rig.triggerOutput(outputUri, host),
              new RunSession(terminal, false));
      LoopBack.Returns found = loopBack.addTo(report);
      returns = found;
      notes.add(
          "%s of %s pulses came back on %s, each timed to within a sample at %s Hz."
              .formatted(
                  found.back(), found.sent(), found.input(), Ranges.plain(run.source().rateHz())));
      double medianMillis = report.whole().p50() / 1e3;
      notes.add(
          String.format(
              Locale.ROOT,
              "Give 'trough run' --trigger-latency %.1f, plus the stimulator's own delay.",
              medianMillis));
      return run;
    }
  }

  private RunPlan.Builder withOptions(RunPlan.Builder plan) {
    if (warmUpSeconds != null) {
      plan.warmUp(Duration.ofMillis(Math.round(1000 * warmUpSeconds)));
    }
    return plan.idle(idle);
  }

  private Map<String, Object> document(RunSummary run) {
    Map<String, Object> stages = new LinkedHashMap<>();
    report.percentiles().forEach((name, times) -> stages.put(name.strip(), times));
    if (source == null) {
      // No pulse waits for these, but scripts may look for them.
      List.of("driver: read to frame", "MSS of all channels")
          .forEach(name -> stages.put(name, new Health.Percentiles(0, 0, 0, 0)));
    } else if (report.count() > 0) {
      // The names by which scripts know them.
      stages.put("round trip: sample to its pulse", report.whole());
      stages.put(
          "of which on the host: read to write", report.percentiles().lastEntry().getValue());
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("version", Version.current());
    document.put("count", report.count());
    if (returns != null) {
      document.put("pulsesSent", returns.sent());
      document.put("pulsesLost", returns.lost());
    }
    document.put("lostSamples", run.health().count(Count.LOST_SAMPLES));
    document.put("algorithmicDelayMillis", run.algorithmicDelayMillis());
    document.put("latencyMicros", report.whole());
    document.put("stagesMicros", stages);
    return document;
  }
}
