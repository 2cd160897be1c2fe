package dev.trough.bench.mutants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A fault, as small changes to the engine's source. */
record Mutant(String fault, List<Edit> edits) {
  static final List<Mutant> ALL =
      List.of(
          new Mutant(
              "The clock starts afresh after a stall, and is believed at once",
              new Edit("intake/Timeline", "void onSilence() {", "$0 clock.reanchor();"),
              new Edit("trigger/Gate", "if (!timed) {", "if (false) {")),
          new Mutant(
              "Data is as fresh as its arrival, so a backlog fires",
              new Edit("ring/ReadStamp", "dueNanos = due;", "dueNanos = arrival;")),
          new Mutant(
              "A blocked write is never given up, and reading waits for it",
              new Edit("trigger/OutputLine", "> HANG_NANOS", "> Long.MAX_VALUE"),
              new Edit(
                  "trigger/OutputLine",
                  "private volatile boolean inCall;",
                  "public static volatile boolean inCall;"),
              new Edit(
                  "intake/Intake",
                  "public int read() {",
                  "$0 if (dev.trough.bridge.internal.trigger.OutputLine.inCall) return TAKEN;")),
          new Mutant(
              "A pulse that a blocked output let out late is marked as good",
              new Edit("trigger/PulseAgent", "decision.moveTo(raisedNanos);", ""),
              new Edit("trigger/PulseAgent", "boolean isLate =", "$0 false &&")),
          new Mutant(
              "What comes during the warm-up is dropped",
              new Edit("ring/Backlog", "private @Nullable Taker taker;", "public Taker taker;"),
              new Edit(
                  "intake/Timeline",
                  "public void onFrame(float[] values) {",
                  "$0 if (backlog.taker == null) return;")),
          new Mutant(
              "Holds are asked when a pulse is planned, but not when it leaves",
              new Edit("trigger/Gate", "Veto veto = held();", "Veto veto = null;")),
          new Mutant(
              "The ceiling lets one pulse too many through",
              new Edit(
                  "trigger/Gate",
                  "passedNanos = new long[plan.maxPerMinute()];",
                  "passedNanos = new long[plan.maxPerMinute() + 1];"),
              new Edit(
                  "trigger/Gate",
                  "passedSeconds = new double[plan.maxPerMinute()];",
                  "passedSeconds = new double[plan.maxPerMinute() + 1];")),
          new Mutant(
              "A failed recording does not hold the triggers",
              new Edit("record/Recorders", "return Veto.RECORDER_FAILED;", "")),
          new Mutant(
              "Lost packets are closed up",
              new Edit("intake/Timeline", "public void onGap(long samples) {", "$0 samples = 0;")),
          new Mutant(
              "A recording that ends within a gap does not mark it",
              new Edit("record/Recorder", "if (unmarkedSample < nextSample) {", "if (false) {")),
          new Mutant(
              "A sync event is placed before the timing is known",
              new Edit("intake/Timeline", "boolean isOverdue =", "$0 true ||")),
          new Mutant(
              "A reconnection's gap is sized by the first sample that comes back",
              new Edit("intake/Timeline", "- index - next", "- next")),
          new Mutant(
              "An output that once hung stays lost",
              new Edit("trigger/OutputLine", "hung = false;", "")),
          new Mutant(
              "Nothing is forced to the disk before the end",
              new Edit("record/Recorders", "recorder.force();", "")));

  /**
   * One substitution.
   *
   * @param type a class under the bridge's internal package
   * @param text must occur exactly once in it
   * @param replacement in which {@code $0} stands for the text
   */
  record Edit(String type, String text, String replacement) {
    String applyTo(String source) {
      int at = source.indexOf(text);
      if (at < 0 || at != source.lastIndexOf(text)) {
        throw new IllegalStateException(
            "'%s' does not occur exactly once in %s; fit the mutant to the source"
                .formatted(text, type));
      }
      return source.replace(text, replacement.replace("$0", text));
    }
  }

  private Mutant(String fault, Edit... edits) {
    this(fault, List.of(edits));
  }

  /** The changed sources, by type. */
  Map<String, String> sources(Path internal) throws IOException {
    Map<String, String> sources = new LinkedHashMap<>();
    for (Edit edit : edits) {
      String original = Files.readString(internal.resolve(edit.type() + ".java"));
      sources.put(edit.type(), edit.applyTo(sources.getOrDefault(edit.type(), original)));
    }
    return sources;
  }
}
