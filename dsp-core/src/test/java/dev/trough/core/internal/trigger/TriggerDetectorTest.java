package dev.trough.core.internal.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SyntheticEeg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TriggerDetectorTest {
  private static final int RATE_HZ = 500;
  private static final int SAMPLES = 130 * RATE_HZ;
  private static final TriggerRule TROUGH = TriggerRule.parse("trough:Oz");

  private final float[] signal = new float[SAMPLES];
  private final double[] truePhase = new double[SAMPLES];
  private final double[] firingRateHz = new double[SAMPLES];

  TriggerDetectorTest() {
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
        fire(
            new TriggerSettings(
                TriggerRule.parse(rule), Band.DELTA, 0.6, 200, 240, rigLatencyMillis));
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
    double radiansPerSample = 2 * Math.PI * 10.5 / RATE_HZ;
    for (int sample = 0; sample < SAMPLES; sample++) {
      signal[sample] += (float) (60 * Math.cos(radiansPerSample * sample));
    }
    PhaseErrors errors = new PhaseErrors();
    fire(TriggerSettings.of(TROUGH, new Band(8, 12)))
        .forEach(sample -> errors.add(radiansPerSample * sample - Math.PI));
    assertThat(errors.count()).isGreaterThan(300);
    assertThat(errors.biasDegrees()).isCloseTo(0, within(5.0));
    assertThat(errors.sdDegrees()).isLessThan(20);
  }

  @Test
  void anMssRuleFiresWhenNeuronsDo() {
    List<Integer> fired = fire(TriggerSettings.of(TriggerRule.parse("mss:Oz:2"), Band.DELTA));
    double whenFired =
        fired.stream().mapToDouble(sample -> firingRateHz[sample]).average().orElseThrow();
    assertThat(fired).hasSizeGreaterThan(20);
    assertThat(whenFired).isGreaterThan(2 * Arrays.stream(firingRateHz).average().orElseThrow());
  }

  @Test
  void keepsTheRefractoryPeriodAndTheCeiling() {
    List<Integer> fired = fire(new TriggerSettings(TROUGH, Band.DELTA, 0, 1_000, 20, 0));
    assertThat(fired).hasSizeGreaterThan(40);
    assertThat(spans(fired, 1)).allMatch(samples -> samples >= RATE_HZ);
    assertThat(spans(fired, 20)).allMatch(samples -> samples >= 60 * RATE_HZ);
  }

  @Test
  void aStricterGateFiresLess() {
    assertThat(fire(new TriggerSettings(TROUGH, Band.DELTA, 0.97, 200, 240, 0)))
        .hasSizeLessThan(fire(TriggerSettings.of(TROUGH, Band.DELTA)).size() / 2);
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, 0, 60_000})
  void staysSilentThroughWarmUpAndFaultsEvenWithAnOpenGate(float fault) {
    Arrays.fill(signal, 20 * RATE_HZ, 25 * RATE_HZ, fault);
    List<Integer> fired = fire(new TriggerSettings(TROUGH, Band.DELTA, 0, 0, 600, 0));
    assertThat(fired.getFirst()).isGreaterThan(3 * RATE_HZ / 2);
    assertThat(fired).noneMatch(sample -> sample >= 20 * RATE_HZ && sample < 25.8 * RATE_HZ);
    assertThat(fired).anyMatch(sample -> sample > 26 * RATE_HZ && sample < 29 * RATE_HZ);
  }

  @Test
  void firesNothingWithoutPermission() {
    TriggerDetector detector = detector(TriggerSettings.of(TROUGH, Band.DELTA));
    assertThat(
            IntStream.range(0, 10 * RATE_HZ).mapToObj(n -> detector.push(signal[n], true, false)))
        .containsOnly(Verdict.NOT_MET, Verdict.UNSETTLED, Verdict.HELD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trough:Oz", "mss:Oz:1"})
  void allocatesNothingOverAMillionSamples(String rule) {
    TriggerDetector detector = detector(TriggerSettings.of(TriggerRule.parse(rule), Band.DELTA));
    int[] next = {0};
    Runnable step = () -> detector.push(signal[next[0]++ % SAMPLES], next[0] % 5_000 != 0, true);
    assertThat(Allocations.bytesAfterWarmUp(1_000_000, step)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Oz", "trough:", "phase:Oz", "phase:Oz:NaN", "mss::2", "peak:Oz:1"})
  void aMalformedRuleIsRefusedWithTheRightForms(String rule) {
    assertThatThrownBy(() -> TriggerRule.parse(rule))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("phase:Oz:DEGREES");
  }

  @Test
  void aLabelMayHoldAColon() {
    assertThat(TriggerRule.parse("Phase:A:1:450")).isEqualTo(new TriggerRule.Phase("A:1", 90));
  }

  private List<Integer> fire(TriggerSettings settings) {
    TriggerDetector detector = detector(settings);
    List<Integer> fired = new ArrayList<>();
    for (int sample = 0; sample < SAMPLES; sample++) {
      if (detector.push(signal[sample], true, true) == Verdict.FIRE) {
        fired.add(sample);
      }
    }
    return fired;
  }

  private static TriggerDetector detector(TriggerSettings settings) {
    return new TriggerDetector(RATE_HZ, MssModel.THESIS, 0, settings);
  }

  private static IntStream spans(List<Integer> fired, int triggers) {
    return IntStream.range(triggers, fired.size())
        .map(last -> fired.get(last) - fired.get(last - triggers));
  }
}
