package dev.trough.bridge.internal.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.TriggerPlan;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest {
  private static final long MILLI = 1_000_000;
  private static final TriggerPlan PLAN = TriggerPlan.on("trough:Oz");
  private static final Veto SCANNER = new Veto("scanner artefact", Veto.Kind.HELD);

  @Test
  void isClosedUntilBothTheSignalAndItsTimeAreVouchedFor() {
    Gate gate = new Gate(PLAN);
    assertThat(gate.judge(0, 0, 0)).isEqualTo(Veto.WARMING_UP);
    gate.vouchForSignal(null);
    assertThat(gate.judge(0, 0, 0)).isEqualTo(Veto.UNTIMED);
    gate.vouchForTime(0, true);
    assertThat(gate.judge(0, 0, 0)).isNull();
    gate.vouchForTime(0, false);
    assertThat(gate.judge(0, 0, 0)).isEqualTo(Veto.UNTIMED);
  }

  /** The limit is 40 ms, of which the pulse needs one to leave. */
  @ParameterizedTest
  @CsvSource({"0, true", "39, true", "39.001, false", "3800, false", "-1, true", "-1.001, false"})
  void dataIsNeitherOldNorFromTheFuture(double ageMillis, boolean passes) {
    for (long dueNanos : new long[] {0, -7 * MILLI, Long.MAX_VALUE - MILLI}) {
      assertThat(open(PLAN).judge(dueNanos + Math.round(ageMillis * MILLI), 0, dueNanos))
          .isEqualTo(passes ? null : Veto.STALE);
    }
  }

  @ParameterizedTest
  @CsvSource({"200, 200, true", "199.999, 5000, false", "5000, 199.999, false"})
  void theRefractoryPeriodHoldsByBothClocks(
      double hostMillis, double signalMillis, boolean passes) {
    Gate gate = open(PLAN);
    gate.onPassed(0, 0);

    assertThat(judge(gate, hostMillis, signalMillis)).isEqualTo(passes ? null : Veto.REFRACTORY);
  }

  @ParameterizedTest
  @CsvSource({"62000, 62000, true", "61999, 99000, false", "99000, 61999, false"})
  void theCeilingHoldsByBothClocksInEveryMinute(
      double hostMillis, double signalMillis, boolean passes) {
    Gate gate = open(PLAN.withMaxPerMinute(3));
    for (int second = 0; second < 5; second++) {
      gate.onPassed(second * 1000 * MILLI, second);
    }

    assertThat(judge(gate, hostMillis, signalMillis)).isEqualTo(passes ? null : Veto.OVER_RATE);
  }

  @Test
  void theLinesStayLowForAsLongAsAPulse() {
    Gate gate = open(PLAN.withRefractory(Duration.ZERO));
    gate.onPassed(0, 0);
    gate.onLowered(10 * MILLI);

    assertThat(judge(gate, 19.999, 19.999)).isEqualTo(Veto.LINE_BUSY);
    assertThat(judge(gate, 20, 20)).isNull();
  }

  @Test
  void ofManyReasonsItGivesTheOneThatMattersMost() {
    Gate gate = open(PLAN);
    gate.vouchForSignal(Veto.SETTLING);
    assertThat(gate.judge(1000 * MILLI, 0, 0)).isEqualTo(Veto.SETTLING);
    gate.add(() -> null);
    gate.add(() -> SCANNER);
    gate.add(() -> Veto.NO_DATA);
    assertThat(gate.held()).isEqualTo(SCANNER);
    gate.setArmed(false);
    assertThat(gate.held()).isEqualTo(Veto.DISARMED);
    gate.add(() -> Veto.RECORDER_FAILED);
    assertThat(gate.held()).isEqualTo(Veto.RECORDER_FAILED);
    gate.close();
    assertThat(gate.held()).isEqualTo(Veto.STOPPING);
  }

  @Test
  void armingOpensADisarmedGateButNeverAStoppedOne() {
    Gate gate = open(PLAN.disarmed());
    assertThat(judge(gate, 0, 0)).isEqualTo(Veto.DISARMED);
    gate.setArmed(true);
    assertThat(judge(gate, 0, 0)).isNull();
    gate.close();
    gate.setArmed(true);
    assertThat(judge(gate, 0, 0)).isEqualTo(Veto.STOPPING);
  }

  private static Gate open(TriggerPlan plan) {
    Gate gate = new Gate(plan);
    gate.vouchForSignal(null);
    gate.vouchForTime(0, true);
    return gate;
  }

  private static Veto judge(Gate gate, double hostMillis, double signalMillis) {
    long nowNanos = Math.round(hostMillis * MILLI);
    return gate.judge(nowNanos, signalMillis / 1e3, nowNanos);
  }
}
