package dev.trough.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Traces;
import dev.trough.fixtures.PlainFilters;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterStagesTest {
  private static final double RATE_HZ = 500;

  /** 120 dB. */
  private static final double FLOAT_ERROR = 1e-6;

  private final SplittableRandom random = new SplittableRandom(3);

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 7", "19, 4", "19, 31", "64, 33", "64, 201", "83, 2", "83, 150"})
  void firsMatchPlainConvolution(int channels, int length) {
    double[][] input = Traces.eeg(channels, RATE_HZ, 0.5);
    ComplexTaps taps = new ComplexTaps(randomTaps(length), randomTaps(length));
    double[][] real = Traces.through(input, new Fir(channels, taps.real())::push);
    ComplexFir complex = new ComplexFir(channels, taps);
    double[][] inPhase = Traces.through(input, frame -> pushed(complex, frame).real());
    complex.reset();
    double[][] quadrature = Traces.through(input, frame -> pushed(complex, frame).imaginary());
    for (int channel = 0; channel < channels; channel++) {
      double[] expected = PlainFilters.fir(taps.real(), input[channel]);
      assertThat(Traces.error(expected, real[channel], 0)).isLessThan(FLOAT_ERROR);
      assertThat(Traces.error(expected, inPhase[channel], 0)).isLessThan(FLOAT_ERROR);
      expected = PlainFilters.fir(taps.imaginary(), input[channel]);
      assertThat(Traces.error(expected, quadrature[channel], 0)).isLessThan(FLOAT_ERROR);
    }
  }

  @Test
  void aNanLeavesAComplexFirWithinItsWarmUp() {
    double[][] input = Traces.eeg(2, RATE_HZ, 1);
    input[1][100] = Double.NaN;
    ComplexFir fir = new ComplexFir(2, FirDesign.analytic(RATE_HZ, Band.GAMMA));
    double[][] output = Traces.through(input, frame -> pushed(fir, frame).real());
    assertThat(Arrays.stream(output[0])).allMatch(Double::isFinite);
    assertThat(Arrays.stream(output[1]).skip(101 + fir.warmUpSamples())).allMatch(Double::isFinite);
  }

  @Test
  void aDecimatorKeepsEveryThirdOutputFromTheFirst() {
    double[][] input = Traces.eeg(1, RATE_HZ, 0.3);
    double[] taps = randomTaps(11);
    double[] full = PlainFilters.fir(taps, input[0]);
    Decimator decimator = new Decimator(1, 3, taps);
    Frame frame = new Frame(1);
    for (int n = 0; n < full.length; n++) {
      assertThat(decimator.push(Traces.load(input, n, frame))).isEqualTo(n % 3 == 0);
      assertThat((double) decimator.output().get(0)).isCloseTo(full[n - n % 3], within(1e-4));
    }
  }

  @Test
  void biquadsMatchTheirDifferenceEquations() {
    double cosine = Math.cos(2 * Math.PI * 40 / RATE_HZ);
    double alpha = Math.sin(2 * Math.PI * 40 / RATE_HZ) / (2 * 0.8);
    double[] poles = {1 + alpha, -2 * cosine, 1 - alpha};
    assertResponse(
        Biquad.lowPass(RATE_HZ, 40, 0.8), poles, (1 - cosine) / 2, 1 - cosine, (1 - cosine) / 2);
    assertResponse(
        Biquad.highPass(RATE_HZ, 40, 0.8), poles, (1 + cosine) / 2, -1 - cosine, (1 + cosine) / 2);
    double width = Math.tan(Math.PI * 3 / RATE_HZ);
    double[] narrowPoles = {1 + width, -2 * cosine, 1 - width};
    assertResponse(Biquad.notch(RATE_HZ, 40, 3), narrowPoles, 1, -2 * cosine, 1);
    assertResponse(Biquad.bandPass(RATE_HZ, 40, 3), narrowPoles, width, 0, -width);
  }

  @Test
  void aButterworthCascadeIsThreeDecibelsDownAtItsCorner() {
    BiquadCascade filter = new BiquadCascade(1, Biquad.butterworthLowPass(RATE_HZ, 25, 3));
    double[] output =
        Traces.through(new double[][] {Traces.sine(25, RATE_HZ, 1000)}, filter::push)[0];
    assertThat(Arrays.stream(output, 500, 1000).map(value -> value * value).average().orElseThrow())
        .isCloseTo(0.25, within(1e-4));
  }

  @Test
  void aHighPassIgnoresAnOffsetAndOutlivesANan() {
    double rateHz = 5000;
    double[] plain = Arrays.stream(Traces.eeg(1, rateHz, 5)[0]).map(Math::rint).toArray();
    double[][] input = {
      plain, Arrays.stream(plain).map(value -> value + 200_000).toArray(), plain.clone()
    };
    input[2][50] = Double.NaN;
    BiquadCascade filter = new BiquadCascade(3, Biquad.butterworthHighPass(rateHz, 1, 1));
    double[][] output = Traces.through(input, filter::push);
    assertThat(output[1]).isEqualTo(output[0]);
    assertThat(Traces.error(output[0], output[2], 51 + filter.warmUpSamples())).isLessThan(1e-3);
  }

  @Test
  void aFrameOfAnotherWidthIsRefused() {
    assertThatThrownBy(() -> new Fir(64, randomTaps(3)).push(new Frame(8)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static void assertResponse(Biquad section, double[] denominator, double... numerator) {
    double[][] input = Traces.eeg(1, RATE_HZ, 1);
    input[0][0] = 0;
    double[] output = Traces.through(input, new BiquadCascade(1, List.of(section))::push)[0];
    assertThat(Traces.error(PlainFilters.iir(numerator, denominator, input[0]), output, 0))
        .isLessThan(1e-5);
  }

  private static ComplexFir pushed(ComplexFir fir, Frame frame) {
    fir.push(frame);
    return fir;
  }

  private double[] randomTaps(int length) {
    return random.doubles(length, 0, 1).toArray();
  }
}
