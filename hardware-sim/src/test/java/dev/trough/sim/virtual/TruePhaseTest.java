package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.Band;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SyntheticEeg;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The score is held to the phase that the signal is known to have had at each pulse. */
class TruePhaseTest {
  private static final int SECONDS = 60;

  private final ScriptedRun run;
  private final double[] truePhase = new double[(SECONDS + 1) * 500];
  private DoubleUnaryOperator artefactBySecondsSincePulse = _ -> 0;

  TruePhaseTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    run.amplifier.blockSamples = 5;
    SyntheticEeg eeg = new SyntheticEeg(1, 500, 7);
    float[] frame = new float[1];
    run.amplifier.oz =
        sample -> {
          eeg.next(frame, 0);
          truePhase[(int) sample] = eeg.deltaPhaseRadians(0);
          return frame[0] + artefactAt(sample / 500.0);
        };
  }

  @ParameterizedTest
  @CsvSource({"2000, 0.01", "-2000, 0.01", "300, 0.01", "200, 0.05", "1000000, 0.01"})
  void anArtefactOfTheStimulusInTheChannelWithholdsTheFigure(double microvolts, double decay) {
    artefactBySecondsSincePulse = seconds -> microvolts * Math.exp(-seconds / decay);
    RunSummary summary = follow(TriggerPlan.on("trough:Oz").withRefractory(Duration.ofSeconds(2)));

    assertThat(run.pulses()).hasSizeGreaterThan(5);
    assertThat(summary.health().triggers().phases().count()).isZero();
    assertThat(summary.lines())
        .anyMatch(line -> line.contains("true phase is withheld") && line.contains("artefact"));
    assertThat(run.text("raw.triggers.tsv").lines().filter(row -> row.contains("\tsent\t")))
        .hasSameSizeAs(run.pulses())
        .allMatch(row -> row.endsWith("\tn/a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"trough:Oz", "phase:Oz:90", "mss:Oz:1", "mss:Oz:2.5"})
  void aCleanRunKeepsItsFigure(String rule) {
    Health.Phases scored = follow(TriggerPlan.on(rule)).health().triggers().phases();

    PhaseErrors truth = new PhaseErrors();
    run.pulses().forEach(seconds -> truth.add(truePhase[(int) Math.round(seconds * 500)]));
    assertThat(scored.withheldBecause()).isEmpty();
    assertThat(scored.count()).isGreaterThan(Math.max(5, truth.count() * 9 / 10));
    assertThat(Math.IEEEremainder(scored.meanDegrees() - truth.biasDegrees(), 360))
        .isCloseTo(0, within(10.0));
    assertThat(scored.sdDegrees()).isCloseTo(truth.sdDegrees(), within(12.0));
  }

  @Test
  void aCleanRunKeepsItsFigureWithAPulseInEveryCycleOfAlpha() {
    run.wave(10);
    TriggerPlan everyCycle = alpha().withRefractory(Duration.ofMillis(50)).withMaxPerMinute(1_000);
    Health.Phases scored = follow(everyCycle).health().triggers().phases();

    assertThat(scored.withheldBecause()).isEmpty();
    assertThat(scored.count()).isGreaterThan(500);
  }

  /** At 125 Hz a sample lasts 8 ms, which is 29° of a rhythm of 10 Hz. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 3.9, 4.1, 11})
  void aLatencyOfAFractionOfASampleIsHonouredAndScored(double latencyMillis) {
    run.amplifier.rateHz = 125;
    run.amplifier.blockSamples = 1;
    run.wave(10);
    TriggerPlan plan = alpha().withLatency(Duration.ofNanos(Math.round(latencyMillis * 1e6)));
    Health.Phases scored = follow(plan).health().triggers().phases();

    PhaseErrors errors = new PhaseErrors();
    run.pulses().forEach(at -> errors.add(Math.TAU * 10 * (at + latencyMillis / 1e3) - Math.PI));
    assertThat(errors.count()).isGreaterThan(100);
    assertThat(errors.biasDegrees()).isCloseTo(0, within(2.5));
    assertThat(errors.sdDegrees()).isLessThan(5);
    assertThat(scored.meanDegrees()).isCloseTo(180 + errors.biasDegrees(), within(1.0));
  }

  private static TriggerPlan alpha() {
    return TriggerPlan.on("trough:Oz").withBand(new Band(8, 12));
  }

  private RunSummary follow(TriggerPlan triggers) {
    run.fire(triggers);
    return run.stopAt(SECONDS);
  }

  private double artefactAt(double seconds) {
    return run.edges.reversed().stream()
        .filter(edge -> edge.code() != 0 && edge.seconds() <= seconds)
        .findFirst()
        .map(pulse -> artefactBySecondsSincePulse.applyAsDouble(seconds - pulse.seconds()))
        .orElse(0.0);
  }
}
