package dev.trough.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints the figures on the simulated firing rate that docs/validation.md quotes. */
class FiringRateTest {
  private static final int CHANNELS = 8;
  private static final int RATE_HZ = 500;
  private static final int SAMPLES = 120 * RATE_HZ;
  private static final int TRIM = 3 * RATE_HZ;

  @ParameterizedTest
  @ValueSource(doubles = {5, 10, 20})
  void theMssFollowsTheTrueFiringRateBetterThanGammaPowerDoes(double backgroundMicrovolts) {
    SyntheticEeg eeg = new SyntheticEeg(CHANNELS, RATE_HZ, 1).withBackground(backgroundMicrovolts);
    float[] frames = new float[SAMPLES * CHANNELS];
    double[][] firing = new double[CHANNELS][SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      eeg.next(frames, sample * CHANNELS);
      for (int channel = 0; channel < CHANNELS; channel++) {
        firing[channel][sample] = eeg.firingRateHz(channel);
      }
    }
    double[][] mss = new double[CHANNELS][SAMPLES];
    double[][] power = new double[CHANNELS][SAMPLES];
    var reader =
        new PipelineReader(
            MemoryRecording.of(CHANNELS, RATE_HZ, frames), PipelineSettings.DEFAULTS);
    while (reader.next()) {
      for (int channel = 0; channel < CHANNELS; channel++) {
        mss[channel][(int) reader.sample()] = reader.pipeline().mss().get(channel);
        power[channel][(int) reader.sample()] = reader.pipeline().gammaPower().get(channel);
      }
    }

    double ofMss = meanCorrelation(mss, firing);
    double ofPower = meanCorrelation(power, firing);
    System.out.println(
        Text.format(
            "background %.0f µV: r with the firing rate is %.3f for the MSS, %.3f for gamma power",
            backgroundMicrovolts, ofMss, ofPower));
    assertThat(ofMss).isGreaterThan(ofPower).isGreaterThan(0.4);
  }

  private static double meanCorrelation(double[][] estimates, double[][] truths) {
    return Statistics.mean(
        IntStream.range(0, CHANNELS)
            .mapToDouble(i -> Statistics.pearson(trimmed(estimates[i]), trimmed(truths[i])))
            .toArray());
  }

  private static double[] trimmed(double[] values) {
    return Arrays.copyOfRange(values, TRIM, values.length - TRIM);
  }
}
