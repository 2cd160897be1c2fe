package dev.trough.analysis.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 15, 30, 223})
  void spectrumEqualsTheDefiningSum(int length) {
    double[] signal = noise(length);
    ComplexSeries spectrum = Fft.spectrum(signal, length);
    for (int bin = 0; bin <= length / 2; bin++) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < length; i++) {
        real += signal[i] * Math.cos(2 * Math.PI * bin * i / length);
        imaginary -= signal[i] * Math.sin(2 * Math.PI * bin * i / length);
      }
      assertThat(spectrum.real()[bin]).isCloseTo(real, within(1e-9));
      assertThat(spectrum.imaginary()[bin]).isCloseTo(imaginary, within(1e-9));
    }
  }

  @Test
  void fastLengthsAreEvenAndSmooth() {
    assertThat(Arrays.stream(new int[] {1, 7, 11, 1000, 1025}).map(Fft::fastLength))
        .containsExactly(2, 8, 12, 1000, 1080);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20, 3000})
  void zeroPhaseEqualsDirectConvolutionWithHeldEnds(int length) {
    double[] signal = noise(length);
    double[] taps = noise(101);
    double[] expected = new double[length];
    for (int i = 0; i < length; i++) {
      for (int tap = 0; tap < taps.length; tap++) {
        expected[i] += taps[tap] * signal[Math.clamp(i + 50L - tap, 0, length - 1)];
      }
    }
    assertThat(Filtering.zeroPhase(signal, taps)).containsExactly(expected, within(1e-9));
  }

  @Test
  void welchDensityIntegratesToThePowerAndSkipsMissingValues() {
    double[] signal = cosine(10, 200, 4000);
    signal[1234] = Double.NaN;
    Spectrum spectrum = Welch.of(signal, 200, 400);
    assertThat(Arrays.stream(spectrum.density()).sum() * spectrum.binHz())
        .isCloseTo(0.5, within(1e-9));
    assertThat(spectrum.mean(new Band(12, 100))).isLessThan(1e-20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {160, 999.412, 5000})
  void resamplingKeepsATonesTimingAndSize(double rateHz) {
    double[] resampled = Filtering.resample(cosine(55, rateHz, (int) (3 * rateHz)), rateHz, 200);
    assertThat(Arrays.copyOfRange(resampled, 100, 500))
        .containsExactly(Arrays.copyOfRange(cosine(55, 200, 600), 100, 500), within(1e-3));
  }

  @Test
  void resamplingRemovesWhatWouldAlias() {
    double[] resampled = Filtering.resample(cosine(105, 1000, 3000), 1000, 200);
    assertThat(Arrays.copyOfRange(resampled, 100, 500))
        .containsExactly(new double[400], within(1e-3));
  }

  /** Student's sleep data, whose paired test is in every textbook. */
  @Test
  void statisticsMatchTheTextbook() {
    double[] first = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
    double[] second = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};
    assertThat(TTest.paired(first, second).t()).isCloseTo(-4.0621, within(1e-4));
    assertThat(TTest.paired(first, second).p()).isCloseTo(0.002833, within(1e-6));
    assertThat(Statistics.pearson(first, second)).isCloseTo(0.79517, within(1e-5));
    assertThat(Statistics.median(first)).isCloseTo(0.35, within(1e-12));
    assertThat(Statistics.quantile(first, 0)).isEqualTo(-1.6);
  }

  @Test
  void whatIsUndefinedIsNotANumber() {
    assertThat(Statistics.median(new double[0])).isNaN();
    assertThat(Statistics.median(new double[] {Double.NaN})).isNaN();
    assertThat(Statistics.pearson(new double[] {1, 1}, new double[] {1, 2})).isNaN();
    assertThat(TTest.againstZero(new double[] {1}).p()).isNaN();
  }

  private static double[] noise(int length) {
    return new Random(length).doubles(length, -1, 1).toArray();
  }

  private static double[] cosine(double hz, double rateHz, int length) {
    double[] signal = new double[length];
    Arrays.setAll(signal, i -> Math.cos(2 * Math.PI * hz * i / rateHz));
    return signal;
  }
}
