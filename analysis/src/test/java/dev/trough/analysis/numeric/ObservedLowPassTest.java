package dev.trough.analysis.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.spectral.ShapedNoise;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservedLowPassTest {
  @ParameterizedTest
  @CsvSource({"0, 30, 500", "1, 40, 500", "2, 15, 250", "3, 70, 1000", "1, 35, 128"})
  void findsAFilterAndEndsWhereItTakesAboutADecibel(
      double exponent, double cornerHz, double rateHz) {
    double[] signal = ShapedNoise.lowPassed(exponent, cornerHz, (int) (40 * rateHz), rateHz, 1);
    Arrays.setAll(signal, i -> signal[i] + Math.sin(2 * Math.PI * 50 * i / rateHz));

    ObservedLowPass found = in(signal, rateHz).orElseThrow();

    assertThat(found.edgeHz() / cornerHz).isBetween(0.55, 0.82);
    assertThat(found.cause()).contains("does not state");
  }

  @Test
  void neitherSteepNoiseNorAStrongRhythmPassesForOne() {
    for (int seed = 0; seed < 200; seed++) {
      double[] signal = ShapedNoise.powerLaw(seed % 5, 250 * (2 + seed % 23), 250, seed);
      double[] rhythm = ShapedNoise.rhythm(8 + seed % 17, 3, signal.length, 250, seed + 200)[0];
      ArrayMath.addScaled(signal, seed % 2 * 100, rhythm);

      assertThat(in(signal, 250)).as("seed %d", seed).isEmpty();
    }
    assertThat(in(new double[5000], 250)).isEmpty();
  }

  private static Optional<ObservedLowPass> in(double[] signal, double rateHz) {
    float[] values = new float[signal.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) signal[i];
    }
    return ObservedLowPass.in(MemoryRecording.of(1, rateHz, values));
  }
}
