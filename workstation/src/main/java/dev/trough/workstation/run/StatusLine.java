package dev.trough.workstation.run;

import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Terminal;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One line on a run: redrawn in place on a terminal, and added every few seconds to a log. */
final class StatusLine {
  private static final long TERMINAL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final int WIDTH_COLUMNS = 79;

  private final Terminal terminal;
  private final boolean inPlace = Terminal.isInteractive();
  private long drawnNanos = System.nanoTime();
  private boolean showing;
  private boolean wasFinished;

  StatusLine(Terminal terminal) {
    this.terminal = terminal;
  }

  void update(Supplier<Health> health) {
    long nowNanos = System.nanoTime();
    if (nowNanos - drawnNanos < (inPlace ? TERMINAL_NANOS : LOG_NANOS)) {
      return;
    }
    drawnNanos = nowNanos;
    Health now = health.get();
    boolean isFinished = now.triggers().progress().state().equals("finished");
    if (isFinished && !wasFinished) {
      print("The protocol has finished, and nothing more fires. The run goes on until Ctrl-C.");
    }
    wasFinished = isFinished;
    String line = text(now);
    if (inPlace) {
      draw(line);
      showing = true;
    } else {
      terminal.err().println(line);
    }
  }

  void warn(String line) {
    clear();
    terminal.warn(line);
  }

  void print(String line) {
    clear();
    terminal.err().println(line);
  }

  void clear() {
    if (showing) {
      draw("");
      showing = false;
    }
  }

  private void draw(String line) {
    terminal.err().print((line + " ".repeat(WIDTH_COLUMNS)).substring(0, WIDTH_COLUMNS) + "\r");
    terminal.err().flush();
  }

  static String opening(SignalInfo source) {
    return "%s channels at %s Hz; Ctrl-C stops the run"
        .formatted(source.channelCount(), Ranges.plain(source.rateHz()));
  }

  static String text(Health health) {
    long seconds = (long) health.seconds();
    StringJoiner line = new StringJoiner(" | ");
    line.add(
        String.format(Locale.ROOT, "%d:%02d %s", seconds / 60, seconds % 60, word(health.link())));
    Health.Triggers triggers = health.triggers();
    // A protocol's progress takes the room of figures that are no news.
    boolean hasProtocol = !triggers.progress().conditions().isEmpty();
    if (!hasProtocol || health.count(Count.LOST_SAMPLES) > 0) {
      line.add("lost " + health.count(Count.LOST_SAMPLES));
    }
    if (health.recorder().state() != RecorderState.OFF) {
      RecorderState state = health.recorder().state();
      line.add(state == RecorderState.RECORDING ? word(state) : "RECORDER " + state);
    }
    if (!health.failure().isEmpty()) {
      line.add("PROCESSING FAILED");
    }
    if (!health.badElectrodes().isEmpty()) {
      line.add(health.badElectrodes().size() + " bad");
    }
    if (!hasProtocol && !Double.isNaN(health.latency().p99())) {
      line.add("p99 " + Math.round(health.latency().p99()) + " µs");
    }
    if (!triggers.rule().isEmpty()) {
      String dry = triggers.dryRun() ? " dry" : "";
      line.add(
          (hasProtocol ? trials(triggers.progress(), dry) : triggers.fired() + dry + " triggers")
              + whyOff(triggers));
    }
    return Terminal.oneLine(line.toString());
  }

  private static String trials(Health.Progress progress, String dry) {
    List<Health.ConditionProgress> conditions = progress.conditions();
    long given = conditions.stream().mapToLong(Health.ConditionProgress::given).sum();
    long planned = conditions.stream().mapToLong(Health.ConditionProgress::trials).sum();
    boolean hasEnd = conditions.stream().allMatch(condition -> condition.trials() > 0);
    String block =
        progress.blocks() > 1 ? ", block " + progress.block() + "/" + progress.blocks() : "";
    return given + (hasEnd ? "/" + planned : "") + dry + " trials" + block;
  }

  private static String whyOff(Health.Triggers triggers) {
    return switch (triggers.fault() ? "" : triggers.progress().state()) {
      case "finished" -> ", finished";
      case "resting" -> ", rest " + (long) Math.ceil(triggers.progress().restSecondsLeft()) + " s";
      default -> triggers.heldBecause().isEmpty() ? "" : ", off: " + triggers.heldBecause();
    };
  }

  private static String word(Enum<?> state) {
    return state.name().toLowerCase(Locale.ROOT);
  }
}
