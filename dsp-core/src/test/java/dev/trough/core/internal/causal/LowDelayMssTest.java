package dev.trough.core.internal.causal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Frame;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SyntheticEeg;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LowDelayMssTest {
  private static final int CHANNELS = 4;
  private static final int RATE_HZ = 500;

  @ParameterizedTest
  @ValueSource(doubles = {125, 160, 500, 999.412, 2048, 30_000})
  void approachesTheExactFilterAsTheBudgetGrowsAtEveryRate(double rateHz) {
    float[] frames = eeg(rateHz).nextFrames((int) (14 * rateHz));
    Traces exact = Traces.exact(frames, CHANNELS, rateHz);
    Traces now = Traces.lowDelay(frames, CHANNELS, rateHz, 0);
    Traces later = Traces.lowDelay(frames, CHANNELS, rateHz, 250);

    assertThat(now.phaseErrors(exact, 3, 12).sdDegrees()).isLessThan(30);
    assertThat(now.phaseErrors(exact, 3, 12).biasDegrees()).isCloseTo(0, within(5.0));
    assertThat(later.phaseErrors(exact, 3, 12).sdDegrees()).isLessThan(6);
    assertThat(later.phaseErrors(exact, 3, 12).biasDegrees()).isCloseTo(0, within(3.0));
    assertThat(later.mssError(exact, 3, 12)).isLessThan(0.09);
  }

  @ParameterizedTest
  @CsvSource({"160, 0", "160, 50", "1000, 0", "1000, 1", "1000, 50", "5000, 250"})
  void laterInputChangesNoEarlierOutput(int rateHz, int delayMillis) {
    float[] frames = eeg(rateHz).nextFrames(4 * rateHz);
    Traces original = Traces.lowDelay(frames, CHANNELS, rateHz, delayMillis);
    int firstChanged = 3 * rateHz;
    Arrays.fill(frames, firstChanged * CHANNELS, frames.length, 40);
    Traces changed = Traces.lowDelay(frames, CHANNELS, rateHz, delayMillis);

    int firstReached = firstChanged - delayMillis * rateHz / 1000;
    assertThat(Arrays.mismatch(original.mss()[0], changed.mss()[0]))
        .isGreaterThanOrEqualTo(firstReached);
    assertThat(Arrays.mismatch(original.phase()[0], changed.phase()[0]))
        .isGreaterThanOrEqualTo(firstReached);
    assertThat(Arrays.mismatch(original.confidence()[0], changed.confidence()[0]))
        .isGreaterThanOrEqualTo(firstReached);
  }

  @Test
  void offsetAndDriftCostNothingOnceLearnt() {
    float[] clean = eeg(RATE_HZ).nextFrames(24 * RATE_HZ);
    float[] drifting = eeg(RATE_HZ).withOffset(200_000, 100).nextFrames(24 * RATE_HZ);
    Traces exact = Traces.exact(clean, CHANNELS, RATE_HZ);
    double cleanSd =
        Traces.lowDelay(clean, CHANNELS, RATE_HZ, 0).phaseErrors(exact, 12, 22).sdDegrees();
    assertThat(
            Traces.lowDelay(drifting, CHANNELS, RATE_HZ, 0).phaseErrors(exact, 12, 22).sdDegrees())
        .isCloseTo(cleanSd, within(1.5));
  }

  @ParameterizedTest
  @CsvSource({
    "gap, NaN, 1",
    "artefact, 5000, 0.2",
    "absurd value, 1e30, 0.01",
    "lasting jump, 20000, 10"
  })
  void aFaultIsFlaggedAndThenForgotten(String fault, float microvolts, double seconds) {
    float[] frames = eeg(RATE_HZ).nextFrames(20 * RATE_HZ);
    Traces exact = Traces.exact(frames, CHANNELS, RATE_HZ);
    Traces clean = Traces.lowDelay(frames, CHANNELS, RATE_HZ, 50);
    for (int sample = clean.sampleAt(10); sample < clean.sampleAt(10 + seconds); sample++) {
      frames[sample * CHANNELS] += microvolts;
    }
    Traces faulty = Traces.lowDelay(frames, CHANNELS, RATE_HZ, 50);

    assertThat(Arrays.copyOfRange(faulty.confidence()[0], clean.sampleAt(10), clean.sampleAt(10.8)))
        .as(fault)
        .containsOnly(0);
    assertThat(faulty.mss()[1]).as("another channel").isEqualTo(clean.mss()[1]);
    assertThat(faulty.phaseErrors(exact, 12, 18).sdDegrees())
        .as(fault)
        .isCloseTo(clean.phaseErrors(exact, 12, 18).sdDegrees(), within(1.0));
    assertThat(faulty.mssError(exact, 12, 18))
        .as(fault)
        .isCloseTo(clean.mssError(exact, 12, 18), within(0.01));
  }

  @Test
  void confidenceIsTheMeanCosineOfTheError() {
    float[] frames = eeg(160).withRhythms(0, 8, 4).nextFrames(120 * 160);
    Traces exact = Traces.exact(frames, CHANNELS, 160);
    Traces estimate = Traces.lowDelay(frames, CHANNELS, 160, 0);
    PhaseErrors[] byConfidence = new PhaseErrors[5];
    Arrays.setAll(byConfidence, fifth -> new PhaseErrors());
    for (int channel = 0; channel < CHANNELS; channel++) {
      for (int sample = exact.sampleAt(5); sample < exact.sampleAt(118); sample++) {
        int fifth = Math.min(4, (int) (5 * estimate.confidence()[channel][sample]));
        byConfidence[fifth].add(estimate.phase()[channel][sample] - exact.phase()[channel][sample]);
      }
    }
    for (int fifth = 0; fifth < 5; fifth++) {
      assertThat(byConfidence[fifth].meanCosine()).isCloseTo(0.1 + 0.2 * fifth, within(0.1));
    }
  }

  @Test
  void followsANoiselessSineAndSaysNothingOfAFlatLine() {
    float[] frames = new float[2 * 60 * RATE_HZ];
    for (int sample = 0; sample < frames.length / 2; sample++) {
      frames[2 * sample] = (float) (50 * Math.cos(2 * Math.PI * 2.7 * sample / RATE_HZ));
    }
    Traces estimate = Traces.lowDelay(frames, 2, RATE_HZ, 0);
    PhaseErrors errors = new PhaseErrors();
    for (int sample = 3 * RATE_HZ; sample < frames.length / 2; sample++) {
      errors.add(estimate.phase()[0][sample] - 2 * Math.PI * 2.7 * sample / RATE_HZ);
    }
    assertThat(errors.sdDegrees()).isLessThan(4);
    assertThat(errors.biasDegrees()).isCloseTo(0, within(3.0));
    assertThat(estimate.mss()[1]).containsOnly(0);
    assertThat(estimate.confidence()[1]).containsOnly(0);
  }

  @Test
  void aResetEstimatorRepeatsItself() {
    float[] frames = eeg(1000).nextFrames(3_001);
    LowDelayMss estimator = new LowDelayMss(CHANNELS, 1000, MssModel.THESIS, 20);
    Traces first = Traces.of(estimator, frames, CHANNELS, 1000);
    estimator.reset();
    assertThat(Traces.of(estimator, frames, CHANNELS, 1000).mss()).isDeepEqualTo(first.mss());
  }

  @Test
  void allocatesNothingOverAMillionFrames() {
    SyntheticEeg eeg = eeg(1000);
    LowDelayMss estimator = new LowDelayMss(CHANNELS, 1000, MssModel.THESIS, 0);
    float[] values = new float[CHANNELS];
    Frame frame = new Frame(CHANNELS);
    Runnable step =
        () -> {
          eeg.next(values, 0);
          frame.copyFrom(values, 0);
          estimator.distrust(1);
          estimator.push(frame);
          estimator.deltaPhase();
          estimator.phaseConfidence();
          estimator.delta();
        };
    assertThat(Allocations.bytesAfterWarmUp(1_000_000, step)).isZero();
  }

  private static SyntheticEeg eeg(double rateHz) {
    return new SyntheticEeg(CHANNELS, rateHz, 4);
  }
}
