package dev.trough.workstation.latency;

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
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.PluginOptions;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.run.RunSession;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  @Mixin private OverwriteOption overwrite;
  @Mixin private PluginOptions plugins;

  private final LatencyReport report = new LatencyReport();
  private final List<String> notes = new ArrayList<>();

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
    RunSummary run =
        source != null && triggerOut != null
            ? measureRig(source, triggerOut, terminal)
            : measureWires(terminal);
    if (report.count() == 0) {
      throw new BadInputException("the run ended before anything was timed; let it run longer");
    }
    report.table().forEach(terminal.out()::println);
    terminal.out().println();
    report.bars().forEach(terminal.out()::println);
    terminal.out().println();
    notes.add(
        String.format(
            Locale.ROOT,
            "Algorithmic delay: %.0f ms (--delay 0). A longer one would come on top of these"
                + " times.",
            run.algorithmicDelayMillis()));
    notes.forEach(terminal.out()::println);
    if (plot != null) {
      StagedFiles.writeText(
          Destination.of(plot, overwrite.allowed()), report.plot("Closed-loop latency").svg());
    }
    if (summary != null) {
      StagedFiles.writeText(
          Destination.of(summary, overwrite.allowed()), StrictJson.write(document(run)));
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
          RunPlan.from(amplifierUri, host -> rig.amplifier(amplifierUri, host))
              .settings(PipelineSettings.DEFAULTS.withDelayMillis(0))
              .warnOfMains(false);
      RunSummary run =
          loopBack.run(
              withOptions(plan),
              host -> rig.triggerOutput(outputUri, host),
              new RunSession(terminal, false));
      String input = loopBack.addTo(report);
      notes.add(
          "%s of %s pulses came back on %s, each timed to within a sample at %s Hz."
              .formatted(
                  report.count(), loopBack.fired(), input, Ranges.plain(run.source().rateHz())));
      double medianMillis = report.percentiles().firstEntry().getValue().p50() / 1e3;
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
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("version", Version.current());
    document.put("count", report.count());
    document.put("lostSamples", run.health().count(Count.LOST_SAMPLES));
    document.put("algorithmicDelayMillis", run.algorithmicDelayMillis());
    document.put("latencyMicros", report.percentiles().firstEntry().getValue());
    document.put("stagesMicros", stages);
    document.put("settings", Provenance.settings(spec()));
    return document;
  }
}
