package dev.trough.workstation.run;

import dev.trough.bridge.internal.record.Disk;
import dev.trough.core.BadInputException;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.epilepsy.EpilepsyFeature;
import dev.trough.workstation.monitor.MonitorFeature;
import dev.trough.workstation.mr.MrFeature;
import dev.trough.workstation.mss.PipelineOptions;
import dev.trough.workstation.spectral.SpectralFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** {@code trough run}: the pipeline on a device. */
@Command(
    name = "run",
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
  @Mixin private SourceOptions source;
  @Mixin private OutputOptions outputs;
  @Mixin private PipelineOptions pipeline;
  @Mixin private TriggerOptions triggers;
  @Mixin private MonitorFeature monitor;
  @Mixin private MrFeature mr;
  @Mixin private SpectralFeature spectral;
  @Mixin private EpilepsyFeature epilepsy;

  private final List<LiveFeature> added = new ArrayList<>();
  private Disk disk = Disk.REAL;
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

  RunCommand on(Disk otherDisk) {
    disk = otherDisk;
    return this;
  }

  /** Runs to the end, which Ctrl-C also brings about, and prints the outcome. */
  public RunSummary execute(Terminal terminal) throws IOException, InterruptedException {
    try (Rig rig = new Rig()) {
      return execute(terminal, rig);
    }
  }

  /** As {@link #execute(Terminal)}, on a rig whose simulators the caller wants to reach. */
  public RunSummary execute(Terminal terminal, Rig rig) throws IOException, InterruptedException {
    List<LiveFeature> features = new ArrayList<>(List.of(mr, spectral, epilepsy, monitor));
    features.addAll(added);
    RunOptions options =
        new RunOptions(source, outputs, pipeline, triggers, Provenance.settings(spec()), disk);
    Terminal speaker =
        printsOutcome
            ? terminal
            : new Terminal(new PrintWriter(Writer.nullWriter()), terminal.err());
    try (RunSession session = new RunSession(options, features, speaker)) {
      return session.run(rig);
    }
  }

  @Override
  protected void run(Terminal terminal) throws IOException, InterruptedException {
    execute(terminal);
  }
}
