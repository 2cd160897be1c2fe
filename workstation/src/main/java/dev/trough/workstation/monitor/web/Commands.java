package dev.trough.workstation.monitor.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Health.LinkState;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.run.RunControl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** What the page's buttons and users' scripts do to the run, and what they are told of it. */
final class Commands {
  private static final String SEEN = "seenMicros";
  private static final long OLDEST_SEEN_SECONDS = 5;

  /** {@code ok} is false where the sender would be wrong to assume the usual effect. */
  private record Outcome(boolean ok, String message) {}

  private record Answer(@JsonUnwrapped Outcome outcome, List<String> ignored) {}

  private final RunControl run;
  private final long startNanos = System.nanoTime();
  private final AtomicInteger numberedMarkers = new AtomicInteger();

  /** When each way of stopping stimulation was last used, by the words for it. */
  private final Map<String, Long> stoppedMicros = new HashMap<>();

  Commands(RunControl run) {
    this.run = run;
  }

  /** Dates a status, so that a command can say which one it was decided on. */
  long clockMicros() {
    return TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - startNanos);
  }

  Reply perform(String path, Query query, InputStream body) throws IOException {
    Function<Fields, Outcome> command =
        switch (path) {
          case "/api/marker" -> this::mark;
          case "/api/recording" -> it -> it.flag("on") ? startRecording() : stopRecording(it);
          case "/api/triggers" -> this::setArmed;
          case "/api/hold" -> this::setHeld;
          case "/api/pause" -> this::setPaused;
          case "/api/block" -> this::chooseBlock;
          case "/api/channel" -> this::setBad;
          default -> throw new Refusal(Refusal.NOT_FOUND, "there is no such command");
        };
    Fields fields = new Fields(body, query);
    Outcome outcome = command.apply(fields);
    return Reply.json(new Answer(outcome, fields.ignored()));
  }

  private Outcome mark(Fields fields) {
    boolean numbered = !fields.has("text") && fields.has("numbered") && fields.flag("numbered");
    String text = numbered ? "Marker " + numberedMarkers.incrementAndGet() : fields.text("text");
    run.mark(text);
    Health health = run.health();
    if (!isWriting(health.recorder()) || health.link() == LinkState.ENDED) {
      return new Outcome(false, "No raw recording is running, so none holds “" + text + "”");
    }
    return health.link() == LinkState.STREAMING
        ? new Outcome(true, "Marked: " + text)
        : new Outcome(false, "No data is coming, so “" + text + "” is stored only if it resumes");
  }

  private Outcome startRecording() {
    Health.Recorder before = run.health().recorder();
    Path header = run.startRecording();
    boolean already = isWriting(before) && before.file().equals(header.toString());
    return new Outcome(true, (already ? "Already recording to " : "Recording to ") + header);
  }

  private Outcome stopRecording(Fields fields) {
    Health.Recorder before = run.health().recorder();
    refuseIfLate(fields.wholeNumber(SEEN));
    run.stopRecording();
    return isWriting(before)
        ? new Outcome(true, "Closing " + before.file())
        : new Outcome(false, "No recording was running");
  }

  private Outcome setArmed(Fields fields) {
    boolean armed = fields.flag("armed");
    turn("the triggers were disarmed", !armed, fields, () -> run.setArmed(armed));
    Health health = run.health();
    Health.Triggers triggers = health.triggers();
    if (armed && triggers.armed() && (triggers.fault() || !health.failure().isEmpty())) {
      String why = triggers.fault() ? triggers.heldBecause() : "processing failed";
      return new Outcome(false, "The triggers are armed, but cannot fire: " + why);
    }
    return describe(triggers, armed, triggers.armed(), "armed", "disarmed");
  }

  private Outcome setHeld(Fields fields) {
    boolean held = fields.flag("held");
    turn("the triggers were held", held, fields, () -> run.setHeld(held));
    Health.Triggers triggers = run.health().triggers();
    return describe(triggers, held, triggers.progress().held(), "held", "released");
  }

  private Outcome setPaused(Fields fields) {
    boolean paused = fields.flag("paused");
    turn("the triggers were paused", paused, fields, () -> run.setPaused(paused));
    Health.Triggers triggers = run.health().triggers();
    boolean isPaused = triggers.progress().state().equals("paused");
    return describe(triggers, paused, isPaused, "paused", "not paused");
  }

  private Outcome chooseBlock(Fields fields) {
    int block = fields.integer("block");
    refuseIfLate(fields.wholeNumber(SEEN));
    run.chooseBlock(block);
    return new Outcome(true, "Block " + block + " is chosen");
  }

  private Outcome setBad(Fields fields) {
    String label = fields.text("label");
    boolean bad = fields.flag("bad");
    turn("a channel was marked bad", bad, fields, () -> run.setBad(label, bad));
    return new Outcome(true, label + " is marked " + (bad ? "bad" : "good"));
  }

  /**
   * Throws a switch. Nothing can refuse one that stops stimulation. Each request has its own
   * connection and thread, so a stop can overtake the start that was sent before it.
   */
  private synchronized void turn(String stopWords, boolean stops, Fields fields, Runnable change) {
    if (stops) {
      change.run();
      stoppedMicros.put(stopWords, clockMicros());
      return;
    }
    OptionalLong seenMicros = fields.wholeNumber(SEEN);
    if (seenMicros.orElse(Long.MAX_VALUE) < stoppedMicros.getOrDefault(stopWords, Long.MIN_VALUE)) {
      throw new Refusal(Refusal.CONFLICT, stopWords + " meanwhile");
    }
    refuseIfLate(seenMicros);
    change.run();
  }

  private static Outcome describe(
      Health.Triggers triggers, boolean wanted, boolean isOn, String on, String off) {
    return triggers.rule().isEmpty()
        ? new Outcome(false, "This run has no triggers")
        : new Outcome(isOn == wanted, "The triggers are " + (isOn ? on : off));
  }

  /** A command that waited out a pause of the process may no longer be what its sender wants. */
  private void refuseIfLate(OptionalLong seenMicros) {
    long oldestMicros = clockMicros() - TimeUnit.SECONDS.toMicros(OLDEST_SEEN_SECONDS);
    if (seenMicros.isPresent() && seenMicros.getAsLong() < oldestMicros) {
      throw new Refusal(
          Refusal.CONFLICT,
          "the command took more than " + OLDEST_SEEN_SECONDS + " s to arrive; give it again");
    }
  }

  private static boolean isWriting(Health.Recorder recorder) {
    return recorder.state() == RecorderState.RECORDING || recorder.state() == RecorderState.BEHIND;
  }
}
