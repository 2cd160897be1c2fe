package dev.trough.workstation.run;

import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.workstation.cli.OptionGroups;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.PluginOptions;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.epilepsy.LiveEpilepsyOptions;
import dev.trough.workstation.monitor.Monitor;
import dev.trough.workstation.mr.LiveMrOptions;
import dev.trough.workstation.mss.PipelineOptions;
import dev.trough.workstation.spectral.LiveSpectralOptions;
import dev.trough.workstation.triggers.ProtocolOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code trough run}: the pipeline on a device. */
@Command(
    name = "run",
    modelTransformer = OptionGroups.class,
    description = "Read an amplifier, compute the MSS, record both, and fire triggers.",
    footer = {
      "",
      "Ctrl-C stops the device and closes the files. 'trough devices' lists the URIs.",
      "",
      "Examples:",
      "  trough run --source sim:cyton --seconds 10 --record raw.vhdr --out mss.vhdr",
      "  trough run --source cyton:/dev/ttyUSB0 --labels O1,Oz,O2 --monitor 8080",
      "  trough run --source rda://10.0.0.2 --sync nnl:COM3 --record raw.vhdr --summary run.json",
      "  trough run --source lsl:EEG --trigger-on trough:Oz --trigger-out triggerbox:COM4",
      "  trough run --source file:rest.edf --trigger-on phase:Oz:0 --trigger-band 8:12 --dry-run"
    })
public final class RunCommand extends Subcommand {
  @Mixin(name = "The amplifier")
  private SourceOptions source;

  @Mixin(name = "Recording and streaming")
  private OutputOptions outputs;

  @Mixin(name = "The MSS")
  private PipelineOptions pipeline;

  @Mixin(name = "Triggers and protocols")
  private TriggerOptions triggers;

  @Mixin(name = "The monitor")
  private MonitorOptions monitor;

  @Mixin(name = "In an MR scanner")
  private LiveMrOptions mr;

  @Mixin(name = "Live exponent and coupling")
  private LiveSpectralOptions spectral;

  @Mixin(name = "Live spikes and cones")
  private LiveEpilepsyOptions epilepsy;

  @Mixin(name = "Artefacts")
  private LiveArtefactOptions artefacts;

  @Option(
      names = "--stage",
      paramLabel = "NAME[:ARG]",
      description = "Add a plug-in's live stage; may be repeated.")
  private @Nullable List<String> stages;

  @Mixin private PluginOptions plugins;

  private final List<LiveFeature> added = new ArrayList<>();
  private Consumer<RunControl> onStart = _ -> {};
  private Consumer<TriggerRow> onRow = _ -> {};
  private boolean printsOutcome = true;

  /** A run to start from code, given the words that would follow {@code trough run}. */
  public static RunCommand parse(String... arguments) {
    RunCommand command = new RunCommand();
    try {
      new CommandLine(command)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(arguments);
    } catch (ParameterException failure) {
      throw new BadInputException(failure.getMessage() + "; see 'trough run --help'", failure);
    }
    return command;
  }

  public RunCommand with(LiveFeature feature) {
    added.add(feature);
    return this;
  }

  /** Prints no outcome, for a caller that makes its own from the summary. */
  public RunCommand silently() {
    printsOutcome = false;
    return this;
  }

  public RunCommand onStart(Consumer<RunControl> taker) {
    onStart = taker;
    return this;
  }

  public RunCommand onRow(Consumer<TriggerRow> taker) {
    onRow = taker;
    return this;
  }

  /** Runs to the end, which Ctrl-C also brings about, and prints the outcome. */
  public RunSummary execute(Terminal terminal) throws IOException, InterruptedException {
    try (Rig rig = new Rig(plugins.load(terminal))) {
      return execute(terminal, rig);
    }
  }

  /** As {@link #execute(Terminal)}, on a rig whose simulators the caller wants to reach. */
  public RunSummary execute(Terminal terminal, Rig rig) throws IOException, InterruptedException {
    RunPlan.Builder plan = source.plan(rig).notes(Provenance.settings(spec()));
    Optional<TriggerPlan> triggerPlan = triggers.plan(rig);
    triggerPlan.ifPresent(plan::triggers);
    PipelineSettings defaults =
        triggerPlan.isPresent() ? ProtocolOptions.PIPELINE_DEFAULTS : PipelineSettings.DEFAULTS;
    plan.settings(pipeline.settings(defaults)).warnOfMains(!pipeline.hasLine());
    outputs.addTo(plan);
    mr.addTo(plan);
    spectral.addTo(plan);
    epilepsy.addTo(plan);
    if (stages != null) {
      stages.forEach(name -> plan.add(rig.catalogue().stage(name)));
    }
    RunSession session = new RunSession(terminal, outputs.isQuiet()).onRow(onRow);
    try (Monitor page = monitor.settings(source.uri()).map(Monitor::new).orElse(null)) {
      artefacts.addTo(plan, page != null);
      if (page != null) {
        plan.add(page).recordOnDemand();
        session.onStart(run -> session.say(page.serve(run)));
      }
      if (page == null && triggers.isDisarmed()) {
        terminal.warn("nothing can arm the triggers; add --monitor PORT, or leave out --disarmed");
      }
      added.forEach(plan::add);
      return (printsOutcome ? session : session.silently()).onStart(onStart).execute(plan);
    }
  }

  @Override
  protected void run(Terminal terminal) throws IOException, InterruptedException {
    execute(terminal);
  }
}
