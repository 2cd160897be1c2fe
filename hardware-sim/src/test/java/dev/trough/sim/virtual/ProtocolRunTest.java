package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Protocols at the box's wire, on a 10 Hz rhythm that comes in blocks of 20 ms. */
class ProtocolRunTest {
  private static final double RHYTHM_HZ = 10.13;
  private static final String HEAD =
      """
      [signal]
      channel = "Oz"
      band = "8:13"
      [schedule]
      interval-s = "0.5:1"
      """;
  private static final String THREE_CONDITIONS =
      """
      [[condition]]
      name = "peak"
      phase = 0
      code = 1
      trials = 8
      [[condition]]
      name = "trough"
      phase = 180
      code = 2
      trials = 8
      [[condition]]
      name = "sham"
      phase = 0
      code = 4
      sham = true
      trials = 8
      """;
  private static final String TRAIN =
      "[[condition]]\nname = \"train\"\nphase = 0\ntrain-ms = [0, 400, 800, 1200]\n";
  private static final String TWO_BLOCKS =
      "[[block]]\nconditions = [\"peak\"]\nrest-s = 5\n[[block]]\nconditions = [\"trough\"]\n";

  @TempDir Path folder;

  private ScriptedRun start(String tables, UnaryOperator<TriggerPlan> change) throws IOException {
    ScriptedRun run = new ScriptedRun(folder);
    run.amplifier.blockSamples = 10;
    run.wave(RHYTHM_HZ);
    run.fire(
        change.apply(
            TriggerPlan.protocol(Files.writeString(folder.resolve("p.toml"), HEAD + tables))));
    return run;
  }

  private ScriptedRun start(String tables) throws IOException {
    return start(tables, plan -> plan.withChange("seed", "7"));
  }

  private static List<TriggerRow> given(ScriptedRun run) {
    return run.rows.stream().filter(row -> row.outcome() != TriggerRow.Outcome.WITHHELD).toList();
  }

  private static List<Integer> codes(ScriptedRun run) {
    return run.edges.stream().map(ScriptedRun.Edge::code).filter(code -> code != 0).toList();
  }

  private static List<String> comments(ScriptedRun run) {
    return run.read("raw").markers(RunMarkers.COMMENT_TYPE).stream()
        .map(Marker::description)
        .toList();
  }

  @Test
  void eachConditionReachesTheWireWithItsCodeAtItsPhaseAndShamsDoNot() throws IOException {
    ScriptedRun run = start(THREE_CONDITIONS);
    RunSummary summary = run.stopAt(35);

    List<TriggerRow> sent =
        given(run).stream().filter(row -> row.outcome() == TriggerRow.Outcome.SENT).toList();
    assertThat(codes(run)).hasSize(16).isEqualTo(sent.stream().map(TriggerRow::code).toList());
    for (int pulse = 0; pulse < sent.size(); pulse++) {
      double seconds = run.pulses().get(pulse);
      assertThat(
              Math.IEEEremainder(360 * RHYTHM_HZ * seconds - sent.get(pulse).targetDegrees(), 360))
          .isCloseTo(0, within(12.0));
      assertThat(sent.get(pulse).onsetSeconds()).isCloseTo(seconds, within(2e-4));
    }
    ScriptedRun.Stored stored = run.read("raw");
    assertThat(stored.markers(RunMarkers.TRIGGER_TYPE))
        .extracting(Marker::description)
        .isEqualTo(sent.stream().map(row -> row.condition() + " code " + row.code()).toList());
    assertThat(stored.markers(RunMarkers.SHAM_TYPE)).hasSize(8);
    assertThat(summary.lines())
        .contains("protocol finished: peak 8 of 8, trough 8 of 8, sham 8 of 8");
  }

  @Test
  void aHoldEndsATrainThoughItIsLiftedBeforeTheNextPulse() throws IOException {
    ScriptedRun run = start(TRAIN);
    run.untilPulse(5);
    run.untilPulse(0.5);
    double second = run.seconds();
    run.at(second + 0.1, () -> run.engine().setHeld(true));
    run.at(second + 0.2, () -> run.engine().setHeld(false));
    run.stopAt(second + 4);

    assertThat(run.pulsesBetween(second + 0.01, second + 0.5)).isEmpty();
    assertThat(run.rows)
        .filteredOn(row -> row.trial() == 1 && row.pulse() == 3)
        .singleElement()
        .extracting(TriggerRow::reason)
        .isEqualTo("held from outside");
    assertThat(given(run).subList(0, 6))
        .extracting(TriggerRow::pulse)
        .containsExactly(1, 2, 1, 2, 3, 4);
    assertThat(run.pulses().get(5) - run.pulses().get(2)).isCloseTo(1.2, within(5e-4));
  }

  @Test
  void aTrainEndsWhenTheDataStalls() throws IOException {
    ScriptedRun run = start(TRAIN);
    run.untilPulse(5);
    double first = run.seconds();
    run.amplifier.stallUntil(first + 0.6);
    run.stopAt(first + 0.95);

    assertThat(run.pulses()).hasSize(1);
  }

  @Test
  void restsBetweenBlocksAndMarksEachStep() throws IOException {
    ScriptedRun run = start(THREE_CONDITIONS + TWO_BLOCKS);
    run.stopAt(30);

    assertThat(codes(run)).containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2);
    assertThat(run.pulses().get(8) - run.pulses().get(7)).isBetween(5.0, 5.3);
    assertThat(comments(run))
        .containsSubsequence("Block 1", "Rest", "Block 2", "Protocol finished");
  }

  @Test
  void anOperatorArmsPausesAndChoosesBlocks() throws IOException {
    ScriptedRun run = start(THREE_CONDITIONS + TWO_BLOCKS, TriggerPlan::disarmed);
    run.at(4, () -> run.engine().chooseBlock(2));
    run.at(5, () -> run.engine().setArmed(true));
    run.at(7, () -> run.engine().setPaused(true));
    Supplier<Health> paused = run.healthAt(9);
    run.at(10, () -> run.engine().setPaused(false));
    run.at(25, () -> run.engine().chooseBlock(1));
    run.stopAt(40);

    assertThat(run.pulses().getFirst()).isBetween(5.0, 5.3);
    assertThat(run.pulsesBetween(7, 10)).isEmpty();
    assertThat(paused.get().triggers().heldBecause()).isEqualTo("paused");
    assertThat(codes(run)).containsExactly(2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1);
    assertThat(comments(run))
        .containsSubsequence(RunMarkers.ARMED, RunMarkers.PAUSED, RunMarkers.RESUMED);
    assertThatThrownBy(() -> run.engine().chooseBlock(3)).isInstanceOf(BadInputException.class);
  }

  /**
   * The files are taken as they lie at that moment, as after a power cut, with a seed that was
   * drawn.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 6.5, 13.2})
  void anInterruptedExperimentGoesOnWhereItWas(double killedSeconds) throws IOException {
    ScriptedRun first = start(THREE_CONDITIONS, plan -> plan);
    first.until(killedSeconds);
    for (Path path : first.disk.paths()) {
      Files.write(folder.resolve(path), first.disk.bytes(path));
    }
    long logged =
        first
            .text("raw.triggers.tsv")
            .lines()
            .filter(
                line ->
                    line.matches(".*\t(sent|sham)\t.*\t.*\t.*\t.*\t.*\t.*")
                        && !line.contains("withheld"))
            .count();
    first.stopAt(35);
    ScriptedRun second = start(THREE_CONDITIONS, plan -> plan.resuming(folder.resolve("raw.vhdr")));
    second.stopAt(35);

    Function<TriggerRow, String> trial = row -> row.trial() + row.condition();
    assertThat(
            given(first).stream().filter(row -> row.onsetSeconds() < killedSeconds - 0.2).count())
        .isLessThanOrEqualTo(logged);
    assertThat(given(second).stream().map(trial).toList())
        .isEqualTo(given(first).stream().skip(logged).map(trial).toList());
    assertThat(second.health().triggers().progress().state()).isEqualTo("finished");
    assertThatThrownBy(
            () -> start(TRAIN, plan -> plan.resuming(folder.resolve("raw.vhdr"))).engine())
        .hasMessageContaining("was not made with these conditions");
  }

  /** Runs to this time, and leaves its files in the folder under this name. */
  private Path keep(ScriptedRun run, double seconds, String name) throws IOException {
    run.stopAt(seconds);
    for (Path path : run.disk.paths()) {
      Files.write(folder.resolve(path.toString().replace("raw", name)), run.disk.bytes(path));
    }
    return folder.resolve(name + ".vhdr");
  }

  private ScriptedRun resume(Path recording) throws IOException {
    return start(THREE_CONDITIONS, plan -> plan.resuming(recording));
  }

  @Test
  void trialsThatALaterRecordingHoldsAreNotGivenAgain() throws IOException {
    Path first = keep(start(THREE_CONDITIONS), 5, "s01");
    ScriptedRun otherSubject = start(THREE_CONDITIONS);
    otherSubject.time.blockUntil(otherSubject.time.nanos() + 1_000_000);
    keep(otherSubject, 12, "s02");
    Files.writeString(folder.resolve("junk.run.json"), "{");
    Files.writeString(folder.resolve("junk.triggers.tsv"), "");
    keep(dry(resume(first), first), 9, "rehearsal");
    Path second = keep(resume(first), 5, "s01b");

    assertThatThrownBy(resume(first)::engine).hasMessageContaining("s01b.vhdr went on to trial");
    keep(resume(second), 5, "s01c");
    assertThatThrownBy(resume(first)::engine).hasMessageContaining("s01c.vhdr went on to trial");
  }

  private ScriptedRun dry(ScriptedRun run, Path resumed) {
    run.plan.triggers(TriggerPlan.protocol(folder.resolve("p.toml")).resuming(resumed));
    return run;
  }

  @Test
  void resumingNeitherReplacesTheFirstPartNorCountsADryRun() throws IOException {
    Path first = keep(start(THREE_CONDITIONS), 5, "s01");
    ScriptedRun sameName = resume(folder.resolve("s01.run.json"));
    sameName.plan.record(folder.resolve("./s01.vhdr")).overwrite();
    Path rehearsal = keep(dry(resume(first), first), 5, "rehearsal");

    assertThatThrownBy(sameName::engine).hasMessageContaining("holds the trials so far");
    assertThatThrownBy(resume(rehearsal)::engine).hasMessageContaining("was a dry run");
  }

  @Test
  void aResumedRunWaitsTheLeastIntervalFirst() throws IOException {
    Path first = keep(start(THREE_CONDITIONS), 5, "s01");
    ScriptedRun second =
        start(
            THREE_CONDITIONS, plan -> plan.resuming(first).withChange("schedule.interval-s", "8"));
    second.stopAt(10);

    assertThat(given(second).getFirst().onsetSeconds()).isBetween(8.0, 8.3);
  }

  @Test
  void warnsOfAConditionThatNoBlockHas() throws IOException {
    ScriptedRun run = start(THREE_CONDITIONS + TWO_BLOCKS);
    run.stopAt(1);

    assertThat(run.warnings).singleElement().asString().contains("'sham', so it is never given");
  }

  @Test
  void aBadProtocolOpensNoDevice() throws IOException {
    ScriptedRun run = start(TRAIN + "fase = 3\n");

    assertThatThrownBy(run::engine).hasMessageContainingAll("fase", "phase");
    assertThat(run.amplifier.openings).isZero();
    assertThat(run.disk.paths()).isEmpty();
  }
}
