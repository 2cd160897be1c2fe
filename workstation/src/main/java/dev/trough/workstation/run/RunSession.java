package dev.trough.workstation.run;

import dev.trough.bridge.Run;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.simd.Simd;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.ExitCode;

/** A run at the terminal: its signals, status line, warnings and outcome. */
public final class RunSession implements RunListener {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration LAST_WORDS = Duration.ofSeconds(2);

  private final Terminal terminal;
  private final StatusLine status;
  private final Speaker speaker = new Speaker();
  private final boolean quiet;
  private boolean printsOutcome = true;
  private Consumer<TriggerRow> rows = _ -> {};
  private final List<Consumer<RunControl>> onStart = new ArrayList<>();
  private volatile boolean signalled;

  public RunSession(Terminal terminal, boolean quiet) {
    this.terminal = terminal;
    this.quiet = quiet;
    status = new StatusLine(terminal);
  }

  /** Prints no outcome, for a caller that makes its own from the summary. */
  public RunSession silently() {
    printsOutcome = false;
    return this;
  }

  public RunSession onRow(Consumer<TriggerRow> taker) {
    rows = taker;
    return this;
  }

  public RunSession onStart(Consumer<RunControl> taker) {
    onStart.add(taker);
    return this;
  }

  /** Prints without waiting for the terminal. */
  public void say(Consumer<Terminal> printing) {
    speaker.say(() -> printing.accept(terminal));
  }

  /** Runs to the end, which Ctrl-C also brings about. */
  public RunSummary execute(RunPlan.Builder builder) throws IOException, InterruptedException {
    Simd.warning().ifPresent(this::onWarning);
    RunPlan given = builder.build();
    RunPlan plan = builder.listener(this).add(setup -> announce(setup, given)).build();
    Run run = new Run(plan);
    int exitCode = ExitCode.SOFTWARE;
    try (StopSignals _ = new StopSignals(() -> onSignal(run))) {
      RunSummary summary = follow(run);
      if (summary.health().count(Count.SAMPLES) == 0 && !signalled) {
        throw new BadInputException(
            plan.sourceName() + ": no samples came; check that the amplifier is streaming");
      }
      exitCode = ExitCode.OK;
      return summary;
    } finally {
      finishSpeaking(exitCode);
    }
  }

  private RunSummary follow(Run run) throws IOException {
    try (run) {
      run.start();
      onStart.forEach(taker -> taker.accept(run));
      while (!run.awaitEnd(TICK)) {
        if (!quiet) {
          speaker.sayIfIdle(() -> status.update(run::health));
        }
      }
      RunSummary summary = run.awaitEnd();
      speaker.say(status::clear);
      if (printsOutcome && summary.health().count(Count.SAMPLES) > 0) {
        speaker.say(
            () -> summary.lines().stream().map(Terminal::oneLine).forEach(terminal.out()::println));
      }
      return summary;
    }
  }

  private void announce(LiveSetup setup, RunPlan plan) {
    if (!quiet) {
      speaker.say(() -> status.print(StatusLine.opening(setup.rawInfo())));
      if (plan.bids().isPresent()) {
        speaker.say(() -> status.print("recording to " + plan.rawFile().orElseThrow()));
      }
    }
  }

  private void onSignal(Run run) {
    signalled = true;
    run.stop();
  }

  /**
   * Asked to stop, the process does not stay for a terminal that takes nothing. All is closed by
   * now.
   */
  private void finishSpeaking(int exitCode) throws InterruptedException {
    while (!speaker.finish(LAST_WORDS)) {
      if (signalled) {
        Runtime.getRuntime().halt(exitCode);
      }
    }
  }

  @Override
  public void onReady() {
    if (!quiet) {
      speaker.say(() -> status.print("ready"));
    }
  }

  @Override
  public void onWarning(String causeAndCure) {
    speaker.say(() -> status.warn(causeAndCure));
  }

  @Override
  public void onTrigger(TriggerRow row) {
    rows.accept(row);
  }
}
