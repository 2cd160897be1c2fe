package dev.trough.sim.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SyntheticEeg;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;

class TestRigTest {
  private static final TestSignal NOISE = TestSignal.noise(5);
  private static final TestSignal DELTA = TestSignal.rhythm(2.5, 50).plus(NOISE);
  private static final TestAmplifier RDA = TestAmplifier.named("rda").withChannels(2).withBlock(5);
  private static final TriggerPlan ON_STEP =
      TriggerPlan.on("step:Ch1", (_, _) -> microvolts -> microvolts > 100);

  @RegisterExtension final TestRig rig = TestRig.inVirtualTime();

  private static TestSignal stepsAt(double... seconds) {
    TestSignal signal = NOISE;
    for (double at : seconds) {
      signal = signal.plus(TestSignal.rhythm(0, 200).between(at, at + 0.05));
    }
    return signal;
  }

  @Test
  void pulsesAreJudgedAtTheBoxAgainstTheTrueSignal() throws IOException {
    RunPlan.Builder plan =
        rig.plan(TestAmplifier.named("cyton"), DELTA, "unplug:2@12", "drift:500");
    plan.triggers(TriggerPlan.on("trough:Ch1").withCode(7).withOutput(rig.triggerBox("xid")));
    rig.at(28, run -> run.setArmed(false));
    RunOutcome outcome = rig.run(plan, 32);

    outcome
        .assertPulsesBetween(8, 12, 10, 10)
        .assertNoPulseBetween(12.05, 14)
        .assertPulsesBetween(24, 28, 10, 10)
        .assertNoPulseBetween(28.01, 33)
        .assertPhase(2.5, 180, 15)
        .assertRecordingIsTrue(4 * 250);
    assertThat(outcome.pulses())
        .hasSize((int) outcome.summary().health().triggers().fired())
        .allSatisfy(
            pulse -> {
              assertThat(pulse.code()).isEqualTo(7);
              assertThat(pulse.lengthSeconds()).isCloseTo(0.01, within(0.002));
            });

    assertThatThrownBy(() -> outcome.assertPhase(2.5, 90, 15)).hasMessageContaining("missed 90");
    assertThatThrownBy(() -> outcome.assertNoPulseBetween(8, 8.8)).hasMessageContaining("were 2");
    assertThatThrownBy(() -> outcome.assertPulsesBetween(29, 32, 1, 9))
        .hasMessageContaining("disarmed");
    assertThatThrownBy(() -> outcome.assertRecordingIsTrue(499)).hasMessageContaining("lost");
  }

  /** Each step begins a block of 10 ms, whose last sample is taken 8 ms later. */
  @Test
  void latencyRunsFromTheSignalToABoxOfOnesOwn() throws IOException {
    String box = rig.triggerBox("triggerbox", received -> received);
    RunOutcome outcome = rig.run(rig.plan(RDA, stepsAt(6, 7)).triggers(ON_STEP.withOutput(box)), 8);

    outcome.assertLatency(Duration.ofMillis(9), 6, 7).assertPulsesBetween(0, 8, 2, 2);
    assertThatThrownBy(() -> outcome.assertLatency(Duration.ofMillis(8), 6))
        .hasMessageContaining("took 8.");
    assertThatThrownBy(() -> outcome.assertLatency(Duration.ofSeconds(9), 7.5))
        .hasMessageContaining("no pulse");
  }

  @Test
  void aRecordingIsPlayedAndAScannersPulsesLandOnTheirSamples() throws IOException {
    float[] values = new SyntheticEeg(2, 500, 1).nextFrames(700);
    RunPlan.Builder plan =
        rig.plan(RDA, TestSignal.of(MemoryRecording.of(2, 500, values)))
            .sync(rig.syncBox("forp", 2, 3.5));
    try (Recording recording = rig.run(plan, 4).assertRecordingIsTrue(0).recording()) {
      float[] recorded = new float[values.length];
      recording.read(recorded, 700);
      assertThat(recorded).containsExactly(values, within(0.01f));
      assertThat(recording.markers())
          .filteredOn(marker -> marker.description().equals("R128"))
          .extracting(Marker::sample)
          .containsExactly(1000L, 1750L);
    }
  }

  @Test
  void anAssertionDuringTheRunFailsTheTest() {
    rig.at(1, run -> assertThat(run.health().seconds()).isGreaterThan(5));
    assertThatThrownBy(() -> rig.run(rig.plan(RDA, NOISE), 2))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("greater than");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void inRealTimeTheSameTestRunsOnTrueWires() throws IOException {
    try (TestRig real = TestRig.inRealTime()) {
      TestSignal signal = NOISE.plus(TestSignal.rhythm(0, 200).between(3, 30));
      RunPlan.Builder plan =
          real.plan(RDA, signal, "drop:2@0.2")
              .warmUp(Duration.ZERO)
              .triggers(ON_STEP.withMaxAge(Duration.ofSeconds(2)).withOutput(real.triggerBox()))
              .add(setup -> setup.warn("attached"));
      real.at(3, run -> stopAfterAPulse(real, run, 3));
      RunOutcome outcome = real.run(plan, 30);

      outcome.assertNoPulseBetween(0, 3).assertPulsesBetween(3, 31, 1, 200);
      assertThat(outcome.truth().wrong()).isZero();
      assertThat(outcome.truth().lost()).isGreaterThanOrEqualTo(10);
      assertThat(outcome.warnings()).contains("attached");
    }
  }

  private static void stopAfterAPulse(TestRig rig, RunControl run, double seconds) {
    if (run.health().triggers().fired() > 0) {
      run.stop();
    } else {
      rig.at(seconds + 0.2, later -> stopAfterAPulse(rig, later, seconds + 0.2));
    }
  }
}
