package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.PhaseErrors;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A 3 Hz wave on a 50 mV offset has a trough to fire on three times a second. */
class TriggerSafetyTest {
  private static final int CODE = 7;
  private static final double A_CYCLE = 0.35;
  private static final TriggerPlan TROUGH = TriggerPlan.on("trough:oz").withCode(CODE);

  private final ScriptedRun run;
  private final ScriptedAmplifier amplifier;
  private final LongToDoubleFunction wave;

  TriggerSafetyTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    amplifier = run.amplifier;
    wave = run.wave(3);
    run.fire(TROUGH);
  }

  @Test
  void firesOnTroughsAfterWarmUpAndMarksEveryPulse() {
    run.plan.output(Path.of("out.vhdr"));
    Health.Phases scored = run.stopAt(12).health().triggers().phases();

    List<Double> pulses = run.pulses();
    List<Long> marked = run.read("raw").samplesOf(RunMarkers.TRIGGER_TYPE);
    assertThat(marked)
        .hasSizeGreaterThan(25)
        .hasSameSizeAs(pulses)
        .hasSize((int) run.count("triggers"))
        .isEqualTo(run.read("out").samplesOf(RunMarkers.TRIGGER_TYPE));
    for (int pulse = 0; pulse < pulses.size(); pulse++) {
      assertThat(marked.get(pulse) / 500.0).isCloseTo(pulses.get(pulse), within(0.0012));
    }
    assertThat(pulses.getFirst()).isGreaterThan(1);
    assertThat(run.edges).extracting(ScriptedRun.Edge::code).containsOnly(0, CODE).endsWith(0);
    PhaseErrors errors = new PhaseErrors();
    pulses.stream().limit(scored.count()).forEach(at -> errors.add(Math.TAU * 3 * at - Math.PI));
    assertThat(errors.biasDegrees()).isCloseTo(0, within(15.0));
    assertThat(scored.count()).isGreaterThan(pulses.size() - 5);
    assertThat(scored.meanDegrees()).isCloseTo(180 + errors.biasDegrees(), within(2.0));
    assertThat(scored.sdDegrees()).isCloseTo(errors.sdDegrees(), within(2.0));
    assertThat(scored.histogram().subList(9, 15).stream().mapToLong(Long::longValue).sum())
        .isGreaterThan(scored.count() * 9 / 10);
  }

  @Test
  void pulseEndsOnTimeThoughNoMoreSamplesCome() {
    run.untilPulse(5);
    amplifier.stallUntil(100);
    double raised = run.seconds();
    run.until(raised + 1);

    assertThat(run.edges.getLast().code()).isZero();
    assertThat(run.edges.getLast().seconds() - raised).isBetween(0.010, 0.0102);
  }

  @Test
  void aStopCutsALongPulseShort() {
    run.fire(TROUGH.withPulse(Duration.ofSeconds(10)));
    run.untilPulse(5);
    double stop = run.seconds() + 0.5;
    run.stopAt(stop);

    ScriptedRun.Edge lowered =
        run.edges.stream().filter(edge -> edge.seconds() > stop).findFirst().orElseThrow();
    assertThat(lowered.code()).isZero();
    assertThat(lowered.seconds() - stop).isLessThan(0.11);
  }

  @Test
  void queuedUpDataFiresNothing() {
    run.until(5);
    amplifier.stallUntil(5.6);
    run.until(5.601);

    assertThat(run.pulsesBetween(5, 6)).isEmpty();
    assertThat(run.count("triggersStale")).isPositive();
    run.untilPulse(A_CYCLE);
  }

  @Test
  void backlogAfterASilenceFiresNothingThoughItComesInManyReads() {
    run.until(5);
    amplifier.lateSeconds = sample -> Math.max(0, 2 - 0.9 * (sample / 500.0 - 5));
    run.until(7.21);

    assertThat(run.pulsesBetween(5, 8)).isEmpty();
    run.untilPulse(2);
  }

  @Test
  void nothingFiresAcrossAGap() {
    amplifier.isLost = sample -> sample == 2_500;
    run.until(5.5);
    long unsettled = run.rows.stream().filter(row -> row.onsetSeconds() > 5).count();

    assertThat(run.pulsesBetween(5, 6)).isEmpty();
    assertThat(run.count("triggersUnsettled")).isGreaterThanOrEqualTo(unsettled).isPositive();
    run.untilPulse(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {ScriptedAmplifier.RAIL, 12, Double.NaN})
  void railedFlatOrMissingChannelFiresNothing(double bad) {
    run.untilPulse(6);
    amplifier.oz = _ -> bad;
    run.until(run.seconds() + 3);
    assertThat(run.pulses()).hasSize(1);

    amplifier.oz = wave;
    run.untilPulse(6);
  }

  @Test
  void heldTriggersAreCountedAndExplained() {
    run.fire(TROUGH.disarmed());
    run.until(5);

    assertThat(run.pulses()).isEmpty();
    assertThat(run.count("triggersHeld")).isPositive();
    assertThat(run.heldBecause()).isEqualTo("disarmed");
    run.engine().setArmed(true);
    run.untilPulse(A_CYCLE);
  }

  /** With long blocks the pulse has been planned by then, and no sample comes to withdraw it. */
  @ParameterizedTest
  @ValueSource(strings = {"disarm", "mark bad", "stop"})
  void aCommandStopsAPulseThatIsAlreadyPlanned(String command, @TempDir Path folder) {
    ScriptedRun twin = new ScriptedRun(folder);
    twin.wave(3);
    twin.fire(TROUGH);
    twin.amplifier.blockSamples = 10;
    amplifier.blockSamples = 10;
    twin.until(5);
    twin.untilPulse(A_CYCLE);
    double due = twin.seconds();

    run.until(due - 0.0005);
    switch (command) {
      case "disarm" -> run.engine().setArmed(false);
      case "mark bad" -> run.engine().setBad("Oz", true);
      default -> run.engine().stop();
    }
    run.until(due + 1);
    assertThat(run.pulses()).isEqualTo(twin.pulsesBetween(0, due));
  }

  @Test
  void triggerThatCannotBeSentIsNotMarkedAndTheOutputIsReopened() {
    run.until(1);
    run.box.unplug();
    run.until(5);

    assertThat(run.read("raw").samplesOf(RunMarkers.TRIGGER_TYPE)).isEmpty();
    assertThat(run.count("triggersFailed")).isPositive();
    assertThat(run.heldBecause()).isEqualTo("output lost");
    run.box.replug();
    run.untilPulse(2 * A_CYCLE);
    assertThat(run.count("triggerReconnects")).isEqualTo(1);
  }

  @Test
  void anOutputThatThrowsIsClosedWithItsPulseMarkedAsUnconfirmedAndTheRecordingGoesOn() {
    AtomicBoolean closed = new AtomicBoolean();
    TriggerOutput broken =
        new TriggerOutput() {
          @Override
          public void open(Duration pulse) {}

          @Override
          public boolean raise(int code) {
            throw new IllegalStateException("bug");
          }

          @Override
          public boolean lower() {
            throw new IllegalStateException("bug");
          }

          @Override
          public void close() {
            closed.set(true);
          }
        };
    run.plan.triggers(TROUGH.withOutput(_ -> broken));
    run.until(10);
    assertThat(closed).isTrue();
    assertThat(run.heldBecause()).isEqualTo("the output's driver failed");
    assertThat(run.stopAt(12).health().seconds()).isGreaterThan(11.9);

    assertThat(run.read("raw").markers(RunMarkers.TRIGGER_TYPE))
        .extracting(Marker::description)
        .containsExactly("trough:oz (unconfirmed)");
    assertThatThrownBy(run.engine()::close).hasMessage("bug");
  }

  @Test
  void failingDiskIsReportedWhileTheRunGoesOnAndHoldsTheTriggersUntilANewRecording() {
    run.until(4);
    run.disk.fillUntil(amplifier.nanosAt(5));
    run.until(6);
    run.engine().stopRecording();
    run.until(8);

    assertThat(run.warnings).anyMatch(line -> line.contains("recording stopped"));
    assertThat(run.heldBecause()).isEqualTo("recorder failed");
    assertThat(run.health().seconds()).isGreaterThan(7.9);
    assertThat(run.pulsesBetween(4.06, 8)).isEmpty();
    assertThat(run.engine().startRecording()).hasToString("raw-2.vhdr");
    run.untilPulse(A_CYCLE);
    assertThatIOException().isThrownBy(run.engine()::close).withMessageContaining("raw.vhdr");
    assertThat(run.read("raw").channel(0).length).isBetween(1_970, 2_030);
  }

  @Test
  void aDiskThatHangsHoldsTheTriggersBeforeItsRingIsFull() {
    run.until(4);
    run.disk.hangUntil(amplifier.nanosAt(12));
    Supplier<Health> hanging = run.healthAt(11);
    run.stopAt(13);

    assertThat(hanging.get().triggers().heldBecause()).isEqualTo("disk too slow");
    assertThat(run.pulsesBetween(9.1, 12)).isEmpty();
    assertThat(run.pulsesBetween(12, 13)).isNotEmpty();
    assertThat(run.count("recordDrops")).isZero();
  }

  @Test
  void rehearsalMeetsTheRuleButRaisesNoLineAndLeavesNoTrace() {
    AtomicLong asked = new AtomicLong();
    run.fire(TriggerPlan.on("always:Oz", (_, _) -> _ -> asked.incrementAndGet() > 0));
    run.plan.warmUp(Duration.ofMillis(100));
    run.until(0.5);

    assertThat(asked.get()).as("more than the amplifier has sent").isGreaterThan(1_000);
    assertThat(run.pulses()).isEmpty();
    assertThat(run.count("triggers")).isZero();
    assertThat(run.read("raw").markers()).isEmpty();
    run.untilPulse(5);
  }
}
