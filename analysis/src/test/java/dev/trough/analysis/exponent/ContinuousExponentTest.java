package dev.trough.analysis.exponent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.ExponentMethod;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuousExponentTest {
  private static final String SCIPY_AND_STATSMODELS =
      """
      import sys, numpy as np, statsmodels.api as sm
      from scipy.signal.windows import dpss
      x, rate = np.array(sys.argv[1].split(), float), 500
      half = len(x) // 2
      size = lambda piece: abs(np.fft.rfft((piece - piece.mean()) * dpss(half, 3, 5), len(x)))
      plain = np.array([size(piece) for piece in (x[:half], x[half:])])
      contracted = np.array([size(x[0::2]), size(x[1::2])])
      dilated = np.array([size(np.repeat(piece, 2)[:half]) for piece in (x[:half], x[half:])])
      fractal = 2 / rate * np.sqrt((plain * contracted).mean((0, 1)) * (plain * dilated).mean((0, 1)))
      hz = np.fft.rfftfreq(len(x), 1 / rate)
      kept = (hz >= 10) & (hz <= 100)
      y = np.log10(fractal[kept])
      fit = sm.RLM(y, sm.add_constant(np.log10(hz[kept])), sm.robust.norms.TukeyBiweight()).fit()
      print(-fit.params[1], fit.params[0], 1 - fit.resid.var() / y.var(), 2 / rate * (plain**2).mean((0, 1))[40])
      """;

  @ParameterizedTest
  @ValueSource(doubles = {250, 500, 1000})
  void recoversExponentsFromFourSecondWindows(double rateHz) {
    for (int exponent = 1; exponent <= 3; exponent++) {
      double[] noise = ShapedNoise.powerLaw(exponent, (int) (120 * rateHz), rateHz, exponent);
      ChannelExponent found = analyse(noise, rateHz, List.of());
      System.out.printf("%s Hz, exponent %d: %.3f%n", rateHz, exponent, found.line().exponent());
      assertThat(found.line().exponent()).isCloseTo(exponent, within(0.1));
      assertThat(found.bands().alpha()).isEmpty();
      assertThat(found.bands().beta()).isEmpty();
    }
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void spectraAndFitEqualSciPyAndStatsmodels() {
    double[] window = ShapedNoise.powerLaw(1.5, 1000, 500, 4);
    Arrays.setAll(window, i -> window[i] + 8 * Math.sin(2 * Math.PI * 50 * i / 500));
    String numbers =
        Arrays.stream(window).mapToObj(Double::toString).collect(Collectors.joining(" "));
    double[] expected =
        Arrays.stream(Python.run(SCIPY_AND_STATSMODELS, numbers).strip().split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();

    SplitSpectrum spectrum =
        new CoarseGraining(1000, 500, Tapers.PUBLISHED, false, 150).split(window);
    PowerLaw line = PowerLaw.fit(spectrum, new Band(10, 100));

    assertThat(
            new double[] {
              line.exponent(), line.offset(), line.varianceExplained(), spectrum.raw()[40]
            })
        .containsExactly(expected, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2, 3})
  void pureNoiseShowsNoPeakAndTheRightLevel(double exponent) {
    ChannelExponent found = analyse(ShapedNoise.powerLaw(exponent, 80_000, 160, 3), 160, List.of());

    TypicalSpectrum typical = Objects.requireNonNull(found.typical());
    assertThat(
            IntStream.range(0, typical.hz().length)
                .filter(i -> !typical.fitted()[i])
                .mapToDouble(i -> typical.hz()[i]))
        .allMatch(hz -> hz < 5 || hz > 46);
    assertThat(found.line().exponent()).isCloseTo(exponent, within(0.04));
    assertThat(found.line().densityAt(ShapedNoise.PIVOT_HZ)).isCloseTo(1, within(0.03));
    assertThat(Statistics.mean(found.windowExponents()))
        .isCloseTo(found.line().exponent(), within(1e-9));
  }

  @Test
  void rhythmsAndStrongMainsStayOutOfTheFit() {
    double[] signal = ShapedNoise.powerLaw(1.5, 60_000, 500, 5);
    double[] alpha = ShapedNoise.rhythm(10, 3, signal.length, 500, 6)[0];
    double[] beta = ShapedNoise.rhythm(21, 8, signal.length, 500, 7)[0];
    Arrays.setAll(
        signal,
        i -> signal[i] + 35 * alpha[i] + 8 * beta[i] + 50 * Math.sin(2 * Math.PI * 60 * i / 500));

    double found = analyse(signal, 500, List.of()).line().exponent();

    System.out.printf("with alpha, beta and mains: %.3f%n", found);
    assertThat(found).isCloseTo(1.5, within(0.1));
  }

  @Test
  void findsPersonalBandsWithoutMovingTheExponent() {
    double[] signal = ShapedNoise.powerLaw(2, 60_000, 500, 5);
    double[] alpha = ShapedNoise.rhythm(9.4, 0.6, signal.length, 500, 6)[0];
    double[] beta = ShapedNoise.rhythm(23, 1, signal.length, 500, 7)[0];
    Arrays.setAll(signal, i -> 50_000 + signal[i] + 8 * alpha[i] + 4 * beta[i]);

    ChannelExponent found = analyse(signal, 500, List.of());

    assertThat(found.bands().alphaPeakHz()).isCloseTo(9.4, within(0.41));
    assertThat(found.bands().betaPeakHz()).isCloseTo(23, within(0.61));
    assertThat(found.line().exponent()).isCloseTo(2, within(0.1));
  }

  @Test
  void rejectsWindowsOfTheNamedChannelOrOfAll() {
    List<Rejection> rejections =
        List.of(
            new Rejection(new Span(10, 11), ""),
            new Rejection(new Span(3999, 4001), "g1"),
            new Rejection(new Span(9000, 9001), "G7"));
    ChannelExponent found = analyse(ShapedNoise.powerLaw(2, 10_000, 500, 8), 500, rejections);
    assertThat(found.rejectedWindows()).isEqualTo(3);
    assertThat(found.windowSeconds()).containsExactly(14, 18);
  }

  @Test
  void aFlatChannelHasNoExponent() {
    double[] flat = new double[10_000];
    Arrays.fill(flat, 187_500);
    assertThat(analyse(flat, 500, List.of()).line().exponent()).isNaN();
  }

  private static ChannelExponent analyse(
      double[] signal, double rateHz, List<Rejection> rejections) {
    Band range =
        ExponentMethod.defaultRange(ExponentMethod.usableBand(rateHz, new Band(0, rateHz / 2)));
    ExponentSettings settings = new ExponentSettings(range, range, 3, Tapers.PUBLISHED, false);
    return new ContinuousExponent(settings, rateHz, (int) (4 * rateHz))
        .of(Trace.of("G1-G2", rateHz, signal), rejections);
  }
}
