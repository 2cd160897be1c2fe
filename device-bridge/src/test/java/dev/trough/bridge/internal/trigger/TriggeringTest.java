package dev.trough.bridge.internal.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.protocol.ShortForm;
import dev.trough.bridge.internal.ring.ReadStamp;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SyntheticEeg;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Planner, gate and pulse agent on EEG with a known phase, stepped by hand. */
class TriggeringTest {
  private static final String PROTOCOL =
"""
seed = 1
[signal]
channel = "Oz"
[gate]
amplitude-percentile = "10:100"
mss-z = "-2:"
[schedule]
interval-s = "0.5:1"
blank-ms = "-1:15"
[[condition]]
phase = "random"
train-ms = [0, 300]
[[condition]]
sham = true
[[block]]
minutes = 50
rest-s = 2
[[block]]
""";
  private static final int RATE_HZ = 500;
  private static final long PERIOD_NANOS = 2_000_000;
  private static final int SAMPLES = 130 * RATE_HZ;
  private static final SignalInfo INFO = new SignalInfo(List.of(Channel.eeg("Oz")), RATE_HZ);
  private static final TriggerPlan TROUGH = TriggerPlan.on("trough:Oz");

  private final float[] signal = new float[SAMPLES];
  private final double[] truePhase = new double[SAMPLES];
  private final double[] firingRateHz = new double[SAMPLES];
  private final RunContext context = new RunContext(HostClock.frozen());
  private final Frame frame = new Frame(1);

  TriggeringTest() {
    SyntheticEeg eeg = new SyntheticEeg(1, RATE_HZ, 7).withOffset(50_000, 50);
    for (int sample = 0; sample < SAMPLES; sample++) {
      eeg.next(signal, sample);
      truePhase[sample] = eeg.deltaPhaseRadians(0);
      firingRateHz[sample] = eeg.firingRateHz(0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "trough:Oz, 180, 0",
    "phase:Oz:0, 0, 0",
    "phase:Oz:-90, 270, 0",
    "trough:Oz, 180, 40"
  })
  void theStimulusLandsOnTheTruePhase(String rule, double degrees, int rigLatencyMillis) {
    List<Integer> fired =
        fire(TriggerPlan.on(rule).withLatency(Duration.ofMillis(rigLatencyMillis)));

    PhaseErrors errors = new PhaseErrors();
    for (int sample : fired.subList(0, fired.size() - 1)) {
      errors.add(truePhase[sample + rigLatencyMillis * RATE_HZ / 1000] - Math.toRadians(degrees));
    }
    assertThat(errors.count()).isBetween(300, 400);
    assertThat(errors.biasDegrees()).isCloseTo(0, within(5.0));
    assertThat(errors.sdDegrees()).isLessThan(30);
  }

  @Test
  void followsAlphaToo() {
    double radiansPerSample = Math.TAU * 10.5 / RATE_HZ;
    for (int sample = 0; sample < SAMPLES; sample++) {
      signal[sample] += (float) (60 * Math.cos(radiansPerSample * sample));
    }

    PhaseErrors errors = new PhaseErrors();
    fire(TROUGH.withBand(new Band(8, 12)))
        .forEach(sample -> errors.add(radiansPerSample * sample - Math.PI));
    assertThat(errors.count()).isGreaterThan(300);
    assertThat(errors.biasDegrees()).isCloseTo(0, within(5.0));
    assertThat(errors.sdDegrees()).isLessThan(20);
  }

  @Test
  void anMssRuleFiresWhenNeuronsDo() {
    List<Integer> fired = fire(TriggerPlan.on("mss:Oz:2"));

    double whenFired =
        fired.stream().mapToDouble(sample -> firingRateHz[sample]).average().orElseThrow();
    assertThat(fired).hasSizeGreaterThan(20);
    assertThat(whenFired).isGreaterThan(2 * Arrays.stream(firingRateHz).average().orElseThrow());
  }

  @Test
  void keepsTheRefractoryPeriodAndTheCeiling() {
    List<Integer> fired =
        fire(TROUGH.withConfidence(0).withRefractory(Duration.ofSeconds(1)).withMaxPerMinute(20));

    assertThat(fired).hasSizeGreaterThan(40);
    assertThat(spans(fired, 1)).allMatch(samples -> samples >= RATE_HZ);
    assertThat(spans(fired, 20)).allMatch(samples -> samples >= 60 * RATE_HZ);
  }

  @Test
  void aStricterConfidenceFiresLess() {
    assertThat(fire(TROUGH.withConfidence(0.99))).hasSizeLessThan(fire(TROUGH).size() / 2);
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, 0, 60_000})
  void staysSilentThroughWarmUpAndFaultsEvenWithoutLimits(float fault) {
    Arrays.fill(signal, 20 * RATE_HZ, 25 * RATE_HZ, fault);

    List<Integer> fired =
        fire(TROUGH.withConfidence(0).withRefractory(Duration.ZERO).withMaxPerMinute(600));
    assertThat(fired.getFirst()).isGreaterThan(3 * RATE_HZ / 2);
    assertThat(fired).noneMatch(sample -> sample >= 20 * RATE_HZ && sample < 25.8 * RATE_HZ);
    assertThat(fired).anyMatch(sample -> sample > 26 * RATE_HZ && sample < 29 * RATE_HZ);
  }

  @Test
  void firesNothingWithoutPermission() {
    assertThat(fire(TROUGH.disarmed())).isEmpty();
    assertThat(context.counters().snapshot().get("triggersHeld")).isGreaterThan(300);
  }

  /** By the host's clock, in reads of three samples, with gaps, late reads and disarmed spells. */
  @ParameterizedTest
  @ValueSource(strings = {"trough:Oz", "mss:Oz:1", PROTOCOL})
  void plannerAndPulseAgentAllocateNothingOverAMillionSamples(String rule, @TempDir Path folder)
      throws IOException {
    TriggerPlan plan =
        rule.equals(PROTOCOL)
            ? TriggerPlan.protocol(Files.writeString(folder.resolve("p.toml"), rule))
            : TriggerPlan.on(rule);
    Triggering loop = loop(plan, false, (_, _, _, _, _) -> {});
    ReadStamp stamp = new ReadStamp();
    long[] next = {0};
    Runnable step =
        () -> {
          long sample = next[0]++;
          long dueNanos = sample * PERIOD_NANOS;
          frame.set(0, sample % 5_000 == 0 ? Float.NaN : signal[(int) (sample % SAMPLES)]);
          loop.pulseUntil(dueNanos);
          context.clock().advance(dueNanos - context.clock().nanos());
          loop.setArmed(sample % 7_000 > 500);
          loop.onFrame(sample, frame);
          if (sample % 3 == 0) {
            long lateNanos = sample % 9_000 < 500 ? 100 * PERIOD_NANOS : 0;
            loop.onReadEnd(stamp.set(sample, dueNanos, dueNanos - lateNanos, PERIOD_NANOS, true));
          }
          if (sample % 1_000 == 0) {
            loop.log().discard();
          }
        };

    assertThat(Allocations.bytesAfterWarmUp(1_000_000, step)).isZero();
    Map<String, Long> counts = context.counters().snapshot();
    assertThat(List.of("triggers", "triggersStale", "triggersHeld", "triggersUnsettled"))
        .allMatch(counter -> counts.get(counter) > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Oz", "trough:", "phase:Oz", "phase:Oz:NaN", "mss::2", "peak:Oz:1"})
  void aMalformedRuleIsRefusedWithTheRightForms(String rule) {
    assertThatThrownBy(() -> ShortForm.of(TriggerPlan.on(rule), Band.DELTA))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("phase:Oz:DEGREES");
  }

  @Test
  void aLabelMayHoldAColon() {
    Protocol protocol = ShortForm.of(TriggerPlan.on("Phase:A:1:450"), Band.DELTA);

    assertThat(protocol.weights()).containsOnlyKeys("A:1");
    assertThat(protocol.conditions().getFirst().degrees()).isEqualTo(90);
  }

  @Test
  void showsItsSignalAndGates() {
    Triggering loop = loop(TROUGH, true, (_, _, _, _, _) -> {});
    for (int sample = 0; sample < 60 * RATE_HZ; sample++) {
      frame.set(0, (float) (50 * Math.cos(Math.TAU * 3 * sample / RATE_HZ)));
      loop.onFrame(sample, frame);
    }

    TriggerView view = loop.view();
    assertThat(view.points().getLast().seconds()).isCloseTo(60, within(0.01));
    for (TriggerView.Point point : view.points()) {
      float expected = (float) (50 * Math.cos(Math.TAU * 3 * point.seconds()));
      assertThat(point.microvolts()).isCloseTo(expected, within(10f));
      assertThat(point.bandMicrovolts()).isCloseTo(expected, within(5f));
      assertThat(point.open()).isTrue();
    }
    assertThat(view.gates())
        .extracting("key", "least", "closedBecause")
        .containsExactly(tuple("confidence", 0.6, ""));
  }

  private List<Integer> fire(TriggerPlan plan) {
    List<Integer> fired = new ArrayList<>();
    Triggering loop = loop(plan, true, (sample, _, _, _, _) -> fired.add((int) sample));
    for (int sample = 0; sample < SAMPLES - 1; sample++) {
      frame.set(0, signal[sample]);
      loop.onFrame(sample, frame);
    }
    return fired;
  }

  private Triggering loop(TriggerPlan plan, boolean inSignalTime, MarkerWriter markers) {
    Triggering.Setting setting =
        new Triggering.Setting(
            plan,
            experiment(plan),
            INFO,
            INFO,
            PipelineSettings.DEFAULTS.withDelayMillis(0),
            0,
            Duration.ZERO,
            inSignalTime);
    return new Triggering(setting, new NoOutput(), new Electrodes(INFO), markers, context);
  }

  private static Experiment experiment(TriggerPlan plan) {
    try {
      return Experiment.of(plan, Band.DELTA);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static IntStream spans(List<Integer> fired, int triggers) {
    return IntStream.range(triggers, fired.size())
        .map(last -> fired.get(last) - fired.get(last - triggers));
  }
}
