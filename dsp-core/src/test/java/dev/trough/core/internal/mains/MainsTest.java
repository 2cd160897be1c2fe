package dev.trough.core.internal.mains;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Traces;
import dev.trough.core.Weights;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SyntheticEeg;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainsTest {
  @ParameterizedTest
  @CsvSource({"125, 50, 50", "160, 60, 60.05", "500, 50, 49.9", "500, 60, 60", "5000, 50, 50.02"})
  void theExactMssIsRidOfStrongMains(double rateHz, double nominalHz, double actualHz) {
    double[][] clean = Traces.of(new SyntheticEeg(1, rateHz, 4), 10);
    double[][] humming = Traces.of(new SyntheticEeg(1, rateHz, 4).withMains(actualHz, 500), 10);
    PipelineSettings notched = DEFAULTS.withWeights(Weights.SMOOTH).withMainsHz(nominalHz);
    double[] mss = Traces.mss(humming, rateHz, notched)[0];
    int trim = (int) (3 * rateHz);
    assertThat(Traces.error(Traces.mss(clean, rateHz, notched)[0], mss, trim)).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 35, 45})
  void removalLeavesTheBandsAndTheirPhaseAlone(double toneHz) {
    double[][] tone = {Traces.sine(toneHz, 500, 4000)};
    PipelineSettings notched = DEFAULTS.withMainsHz(50);
    double[] plain = Traces.output(tone, 500, DEFAULTS, Pipeline::gamma)[0];
    assertThat(Traces.error(plain, Traces.output(tone, 500, notched, Pipeline::gamma)[0], 1500))
        .isLessThan(0.005);
    assertThat(Traces.error(tone[0], Traces.read(conditioned(tone, 500, notched))[0], 1500))
        .isLessThan(0.001);
    // A causal notch cannot leave the phase quite alone: this is 3.2 degrees.
    double[] causal = Traces.through(tone, new BiquadCascade(1, Mains.notches(500, 50))::push)[0];
    assertThat(Traces.error(tone[0], causal, 1500)).isLessThan(0.056);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 150, 400})
  void bothNotchesRemoveTheHarmonics(double lineHz) {
    double[][] hum = {
      Arrays.stream(Traces.sine(lineHz, 1000, 10_000)).map(value -> 100 * value).toArray()
    };
    double[] zeroPhase = Traces.read(conditioned(hum, 1000, DEFAULTS.withMainsHz(50)))[0];
    double[] causal = Traces.through(hum, new BiquadCascade(1, Mains.notches(1000, 50))::push)[0];
    assertThat(Arrays.stream(zeroPhase, 2000, 8000)).allMatch(value -> Math.abs(value) < 0.1);
    assertThat(Arrays.stream(causal, 6000, 10_000)).allMatch(value -> Math.abs(value) < 0.1);
  }

  @Test
  void aConditionedRecordingSeeksAndShowsBadSamplesInPlace() {
    double[][] input =
        Traces.of(new SyntheticEeg(2, 500, 4).withMains(60, 50).withOffset(50_000, 100), 10);
    input[1][3000] = Double.NaN;
    Recording view =
        ConditionedRecording.withNaN(
            Traces.recording(input, Traces.info(2, 500), 1000L), DEFAULTS.withMainsHz(60));
    double[][] whole = Traces.read(view);
    assertThat(whole[0]).hasSameSizeAs(input[0]).doesNotContain(Double.NaN);
    assertThat(IntStream.range(0, 5000).filter(n -> Double.isNaN(whole[1][n])))
        .containsExactly(3000);
    for (int start : new int[] {0, 999, 1000, 3500, 5000}) {
      view.seek(start);
      assertThat(Traces.read(view)[0])
          .containsExactly(Arrays.copyOfRange(whole[0], start, 5000), within(0.5));
    }
  }

  @ParameterizedTest
  @CsvSource({"125, 50", "160, 60", "5000, 50"})
  void strongMainsIsNamedWithItsFlag(double rateHz, int mainsHz) {
    assertThat(
            warning(new SyntheticEeg(1, rateHz, 1).withMains(mainsHz, 40).withOffset(200_000, 100))
                .orElseThrow())
        .contains("--line " + mainsHz, "(40 µV)");
  }

  @Test
  void weakMainsAndBroadNoiseAreNot() {
    assertThat(warning(new SyntheticEeg(20, 500, 1).withMains(50, 2))).isEmpty();
    assertThat(warning(new SyntheticEeg(20, 500, 1).withBackground(500))).isEmpty();
  }

  private static Recording conditioned(double[][] input, double rateHz, PipelineSettings settings) {
    return ConditionedRecording.withStandIns(
        Traces.recording(input, Traces.info(1, rateHz)), settings);
  }

  private static Optional<String> warning(SyntheticEeg eeg) {
    MainsCheck check = new MainsCheck(eeg.channels(), eeg.rateHz());
    Frame frame = new Frame(eeg.channels());
    while (!check.isFull()) {
      frame.copyFrom(eeg.nextFrames(1), 0);
      check.add(frame);
    }
    return check.warning();
  }
}
