package dev.trough.bench.triggers;

import dev.trough.bench.soak.Runs;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SharedData;
import dev.trough.sim.accuracy.MuRecording;
import dev.trough.sim.accuracy.SleepScore;
import dev.trough.sim.accuracy.WireTrial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How well triggers hit their phase. Arguments choose among the parts; the default is all. */
public final class TriggersSuite {
  private static final List<String> PARTS =
      List.of("wire", "mu", "sleep", "artefact", "state-space", "night");
  private static final int SEEDS = 10;
  private static final int ARTEFACT_SEEDS = 3;
  private static final double WIRE_SECONDS = 30;

  private TriggersSuite() {}

  public static void main(String[] args) throws IOException {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      System.err.println("bench: choose the parts of this suite from " + String.join(" ", PARTS));
      System.exit(2);
    }
    Path scratch = Files.createDirectories(SharedData.checkout().resolve("bench/target/triggers"));
    for (String part : parts) {
      if (!part.equals("wire") && !SharedData.isPresent()) {
        Runs.print("Skipped %s: there are no recordings in %s", part, SharedData.path(""));
        continue;
      }
      switch (part) {
        case "wire" -> wire();
        case "mu" -> mu();
        case "sleep" -> sleep();
        case "artefact" -> artefact();
        case "state-space" -> StateSpacePeer.print(scratch);
        default -> Night.print(scratch);
      }
      System.out.println();
    }
  }

  private static void wire() throws IOException {
    Runs.print("| 10 Hz in noise, at the box's wire | Pulses | Bias | SD |%n|---|---|---|---|");
    TriggerPlan troughs = TriggerPlan.on("trough:Ch1").withBand(MuRecording.BAND);
    for (String time : List.of("virtual", "real")) {
      for (int samples : List.of(20, 1)) {
        WireTrial trial = WireTrial.rhythmInNoise(WIRE_SECONDS).inBlocksOf(samples);
        PhaseErrors errors =
            (time.equals("real") ? trial.inRealTime(troughs) : trial.inVirtualTime(troughs))
                .addErrors(WireTrial::rhythmRadiansAt, new PhaseErrors());
        Runs.print(
            "| Blocks of %d ms, %s time | %d | %+.1f° | %.1f° |",
            samples, time, errors.count(), errors.biasDegrees(), errors.sdDegrees());
      }
    }
  }

  private static void mu() throws IOException {
    Runs.print("| Mu | Confidence | A minute | Bias | SD |%n|---|---|---|---|---|");
    muRow("Rest", MuRecording.in("rest"), "0.9");
    muRow("Motor task", MuRecording.in("motor"), "0.9");
    List<MuRecording> all = allMu();
    for (String confidence : List.of("0.9", "0.92", "0.95")) {
      muRow("Both", all, confidence);
    }
  }

  private static void muRow(String name, List<MuRecording> recordings, String confidence)
      throws IOException {
    PhaseErrors errors = new PhaseErrors();
    for (MuRecording recording : recordings) {
      for (int seed = 1; seed <= SEEDS; seed++) {
        recording.replay(
            MuRecording.protocol(seed).withChange("gate.confidence", confidence), errors);
      }
    }
    Runs.print(
        "| %s | %s | %.1f | %+.1f° | %.1f° |",
        name,
        confidence,
        errors.count() / minutes(recordings) / SEEDS,
        errors.biasDegrees(),
        errors.sdDegrees());
  }

  private static void sleep() throws IOException {
    Runs.print(
        "| Slow waves, excerpts | Trials | Bias | SD | After a real trough | A minute awake | A"
            + " minute in N3 |%n|---|---|---|---|---|---|---|");
    sleepRow("2, 4 and 7", new SleepScore(false, 2, 4, 7));
    sleepRow("The same, in pairs", new SleepScore(true, 2, 4, 7));
    sleepRow("1, at 100 Hz", new SleepScore(false, 1));
    sleepRow("3, at 50 Hz", new SleepScore(false, 3));
  }

  private static void sleepRow(String name, SleepScore score) {
    Runs.print(
        "| %s | %d | %+.1f° | %.1f° | %.0f %% | %.1f | %.1f |",
        name,
        score.errors().count(),
        score.errors().biasDegrees(),
        score.errors().sdDegrees(),
        100 * score.shareAfterTrough(),
        score.perMinuteAwake(),
        score.perMinuteInN3());
  }

  private static void artefact() throws IOException {
    Runs.print(
        "| Mu at the wire, mains removed | Pulses a minute | Bias | SD |%n|---|---|---|---|");
    List<MuRecording> all = allMu().stream().map(each -> each.withMainsAt(1000)).toList();
    artefactRow("No artefact, blocks of 2 ms", all, 2, 0, "-1:15");
    artefactRow("No artefact", all, 20, 0, "-1:15");
    artefactRow("20 mV", all, 20, 20_000, "-1:15");
    artefactRow("20 mV, mostly outside the blank", all, 20, 20_000, "-1:0");
  }

  private static void artefactRow(
      String name,
      List<MuRecording> recordings,
      int blockSamples,
      double microvolts,
      String blankMillis)
      throws IOException {
    PhaseErrors errors = new PhaseErrors();
    for (MuRecording recording : recordings) {
      for (int seed = 1; seed <= ARTEFACT_SEEDS; seed++) {
        recording.stimulate(
            MuRecording.protocol(seed).withChange("schedule.blank-ms", blankMillis),
            blockSamples,
            microvolts,
            errors);
      }
    }
    Runs.print(
        "| %s | %.1f | %+.1f° | %.1f° |",
        name,
        errors.count() / minutes(recordings) / ARTEFACT_SEEDS,
        errors.biasDegrees(),
        errors.sdDegrees());
  }

  private static List<MuRecording> allMu() throws IOException {
    List<MuRecording> all = new ArrayList<>(MuRecording.in("rest"));
    all.addAll(MuRecording.in("motor"));
    return all;
  }

  private static double minutes(List<MuRecording> recordings) {
    return recordings.stream().mapToDouble(MuRecording::seconds).sum() / 60;
  }
}
