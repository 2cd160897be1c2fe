package dev.trough.workstation.check;

import dev.trough.bridge.Run;
import dev.trough.bridge.ThisComputer;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.PluginOptions;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.monitor.Monitor;
import dev.trough.workstation.run.MonitorOptions;
import dev.trough.workstation.run.StopSignals;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Mixin;

/** {@code trough check}: whether the rig is fit to record. */
@Command(
    name = "check",
    description = "Check electrodes, amplifier, boxes and disk before a recording.",
    footer = {
      "",
      "The exit code is 1 if the rig is not fit. Nothing is fired without --fire.",
      "",
      "Examples:",
      "  trough check --source sim:cyton",
      "  trough check --source cyton:/dev/ttyUSB0 --labels Fp1,Fp2,C3,C4 --impedance --blink",
      "  trough check --source rda://10.0.0.2 --sync nnl:COM3 --line 50 --open"
    })
public final class CheckCommand extends Subcommand implements IExitCodeGenerator {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);
  private static final int HIGHEST_CODE = 255;

  @Mixin private CheckOptions options;
  @Mixin private MonitorOptions monitor;
  @Mixin private PluginOptions plugins;

  private volatile boolean stopped;
  private volatile @Nullable Run run;
  private volatile @Nullable Inspection inspection;
  private volatile @Nullable OutputTrial output;
  private boolean isEndless;
  private boolean isFit = true;

  @Override
  public int getExitCode() {
    return isFit ? 0 : 1;
  }

  @Override
  protected void run(Terminal terminal) throws IOException {
    refuseBadOptions();
    Optional<Monitor.Settings> page = monitor.settings(options.source);
    isEndless = page.isPresent() && options.seconds == null;
    List<Finding> findings;
    try (Rig rig = new Rig(plugins.load(terminal));
        StopSignals _ = new StopSignals(this::stop);
        Amplifier amplifier = rig.amplifier(options.source, ThisComputer.host());
        OutputTrial trial = outputTrial(rig);
        Monitor served = page.map(Monitor::new).orElse(null)) {
      output = trial;
      List<Double> kilohms = options.impedance ? impedances(amplifier, terminal) : List.of();
      findings =
          stopped
              ? List.of(cutShort())
              : look(plan(rig, new BlockMeter(amplifier), kilohms), served, terminal);
    }
    print(findings, terminal);
  }

  /** As Ctrl-C. */
  void stop() {
    stopped = true;
    Optional.ofNullable(run).ifPresent(Run::stop);
  }

  private void refuseBadOptions() {
    options.lookSeconds();
    options.mainsHz();
    Ranges.positive("--max-impedance", options.mostKilohms);
    Ranges.atLeast("--minutes", options.minutes, 0);
    if (options.fireCode != null) {
      Ranges.within("--fire", options.fireCode, 1, HIGHEST_CODE);
      if (options.outputUri == null) {
        throw new BadInputException("--fire has no output; add --trigger-out");
      }
    }
  }

  private @Nullable OutputTrial outputTrial(Rig rig) {
    return options.outputUri == null
        ? null
        : new OutputTrial(
            rig.triggerOutput(options.outputUri, ThisComputer.host()), options.fireCode);
  }

  private List<Double> impedances(Amplifier amplifier, Terminal terminal) {
    if (!amplifier.measuresImpedance()) {
      throw new BadInputException(
          options.source + ": Trough cannot measure its impedances; leave --impedance out");
    }
    List<Double> kilohms = new ArrayList<>();
    int channels = amplifier.open().channelCount();
    say(terminal, "Measuring impedances, one electrode at a time. Keep still.");
    try (amplifier;
        Progress progress = terminal.progress("impedance", channels)) {
      for (int channel = 0; channel < channels && !stopped; channel++) {
        kilohms.add(amplifier.impedanceOhms(channel, () -> stopped) / 1e3);
        progress.advance(1);
      }
    }
    return kilohms;
  }

  private RunPlan.Builder plan(Rig rig, BlockMeter amplifier, List<Double> kilohms) {
    RunPlan.Builder plan =
        RunPlan.from(options.source, _ -> amplifier)
            .labels(options.labels)
            .settings(PipelineSettings.DEFAULTS.withMainsHz(options.mainsHz()))
            .warnOfMains(false)
            .warmUp(Duration.ZERO)
            .add(setup -> attach(setup, amplifier, kilohms));
    Optional.ofNullable(options.polarity).ifPresent(plan::polarity);
    Optional.ofNullable(options.syncUri)
        .ifPresent(box -> plan.sync(host -> rig.syncBox(box, host)));
    return isEndless ? plan : plan.length(Duration.ofSeconds(wholeSeconds()));
  }

  private int wholeSeconds() {
    return options.lookSeconds() + (options.blinkLabels == null ? 0 : Inspection.BLINK_SECONDS);
  }

  private void attach(LiveSetup setup, BlockMeter amplifier, List<Double> kilohms) {
    Inspection made = new Inspection(setup.rawInfo(), options, isEndless, amplifier, kilohms);
    inspection = made;
    setup.tapRaw("check", made);
    setup.panel(new Panel("Set-up check", _ -> card(made)));
  }

  private List<Finding> look(RunPlan.Builder plan, @Nullable Monitor page, Terminal terminal)
      throws IOException {
    plan.listener(
        new RunListener() {
          @Override
          public void onWarning(String causeAndCure) {
            terminal.warn(causeAndCure);
          }
        });
    try (Run started = new Run((page == null ? plan : plan.add(page).recordOnDemand()).build())) {
      run = started;
      if (stopped) {
        started.stop();
      }
      started.start();
      if (page != null) {
        page.serve(started).accept(terminal);
      }
      boolean isSilent = follow(started, terminal);
      Health health = started.awaitEnd().health();
      Optional.ofNullable(inspection)
          .ifPresent(made -> made.electrodes(health).table().forEach(terminal::print));
      List<Finding> findings = findings(health);
      if (isSilent) {
        findings.add(Finding.fault("Link", "the samples have stopped; check amplifier and cable"));
      } else if (stopped && !isEndless) {
        findings.add(cutShort());
      }
      return findings;
    }
  }

  /** Prompts until the run ends, and returns whether the amplifier was silent by then. */
  private boolean follow(Run started, Terminal terminal) {
    boolean asksForBlinks = options.blinkLabels != null;
    say(
        terminal,
        isEndless
            ? "Checking until Ctrl-C, by the last " + options.lookSeconds() + " s."
            : "Checking for " + wholeSeconds() + " s. Keep still.");
    double seconds = 0;
    long progressNanos = System.nanoTime();
    boolean isSilent = false;
    while (!started.awaitEnd(TICK)) {
      Health health = started.health();
      progressNanos = health.seconds() > seconds ? System.nanoTime() : progressNanos;
      seconds = health.seconds();
      if (health.link() != Health.LinkState.ENDED) {
        isSilent = System.nanoTime() - progressNanos > LONGEST_SILENCE.toNanos();
      }
      if (isSilent && !isEndless) {
        started.stop();
      }
      OutputTrial trial = output;
      if (trial != null && seconds > 0 && !stopped) {
        trial.tryOnce();
      }
      if (asksForBlinks && seconds >= options.lookSeconds()) {
        asksForBlinks = false;
        say(terminal, "Now blink firmly, every two seconds.");
      }
    }
    return isSilent;
  }

  private List<Finding> findings(Health health) {
    Inspection made = inspection;
    List<Finding> findings = new ArrayList<>(made == null ? List.of() : made.findings(health));
    Optional.ofNullable(output).ifPresent(trial -> findings.add(trial.finding()));
    if (!health.failure().isEmpty()) {
      findings.add(Finding.fault("Processing", health.failure()));
    }
    return findings;
  }

  private static Finding cutShort() {
    return Finding.fault("Check", "it was cut short; let it finish");
  }

  private PanelContent card(Inspection made) {
    Health health = Objects.requireNonNull(run).health();
    if (health.seconds() <= CheckOptions.LEAST_SECONDS) {
      return new PanelContent().note("Waiting for the first seconds of signal.");
    }
    List<Finding> findings = findings(health);
    if (health.link() != Health.LinkState.STREAMING) {
      findings.addFirst(Finding.fault("Link", "no samples are coming"));
    }
    PanelContent card =
        Finding.isFit(findings)
            ? new PanelContent().fact("The rig", "is fit")
            : new PanelContent().alert("The rig", "is not fit");
    for (Finding each : findings) {
      card =
          each.isFault()
              ? card.alert(each.subject(), each.text())
              : card.fact(each.subject(), each.text());
    }
    return options.impedance
        ? card.fact("Impedance at the start", made.electrodes(health).impedances())
        : card;
  }

  private void print(List<Finding> findings, Terminal terminal) {
    for (Finding each : findings) {
      terminal.print(
          "%-5s  %-12s  %s"
              .formatted(each.isFault() ? "FAULT" : "ok", each.subject(), each.text()));
    }
    isFit = Finding.isFit(findings);
    terminal.print("");
    terminal.print(isFit ? "The rig is fit." : "The rig is not fit.");
  }

  private static void say(Terminal terminal, String prompt) {
    terminal.err().println(prompt);
    terminal.err().flush();
  }
}
