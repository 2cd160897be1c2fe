package dev.trough.core.internal.equiripple;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import dev.trough.core.internal.equiripple.ParksMcClellan.Target;
import dev.trough.fixtures.Python;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParksMcClellanTest {
  private static final String SCIPY =
      """
      from scipy.signal import remez
      for length, edges, gains, weights in (
          (31, [0, .1, .2, .5], [1, 0], [1, 10]),
          (571, [0, .01, .015, .5], [1, 0], [1, 3]),
          (561, [0, .025, .03, .05, .055, .5], [0, 1, 0], [3, 1, 3]),
          (285, [0, .07, .08, .15, .16, .5], [0, 1, 0], [3, 1, 3])):
          print(*remez(length, edges, gains, weight=weights, fs=1, maxiter=100))
      """;

  @Test
  @EnabledIf(Python.PRESENT)
  void tapsAgreeWithSciPy() {
    List<List<Target>> designs =
        List.of(
            List.of(new Target(0, 0.1, 1, 1), new Target(0.2, 0.5, 0, 10)),
            List.of(new Target(0, 0.01, 1, 1), new Target(0.015, 0.5, 0, 3)),
            bandPass(0.03, 0.05, 0.005),
            bandPass(0.08, 0.15, 0.01));
    List<String> lines = Python.run(SCIPY).lines().toList();
    for (int design = 0; design < designs.size(); design++) {
      double[] expected =
          Arrays.stream(lines.get(design).split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertThat(ParksMcClellan.design(expected.length, designs.get(design)))
          .containsExactly(expected, within(1e-7));
    }
  }

  @Test
  void threeTapsMatchTheDesignByHand() {
    // a + b·cos ω, with the error alternating at ω = 0, π/3 and 2π/3: a = 1/2, b = 2/3.
    List<Target> targets = List.of(new Target(0, 1.0 / 6, 1, 1), new Target(1.0 / 3, 0.5, 0, 1));
    assertThat(ParksMcClellan.design(3, targets))
        .containsExactly(new double[] {1.0 / 3, 0.5, 1.0 / 3}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"30,50,1000", "80,150,1000", "30,50,125", "80,150,333.3", "30,50,1999"})
  void theBandPassKeepsItsPromise(double lowHz, double highHz, double rateHz) {
    EquirippleBandPass filter = new EquirippleBandPass(new Band(lowHz, highHz), rateHz, 0.05);
    double[] real = filter.taps().real();
    double[] imaginary = filter.taps().imaginary();
    double[] none = new double[real.length];

    DoubleSummaryStatistics pass = decibels(real, none, lowHz / rateHz, highHz / rateHz);
    assertThat(pass.getMax() - pass.getMin()).isBetween(0.02, 0.05);
    assertThat(pass.getAverage()).isCloseTo(0, within(0.01));

    // A sine's positive frequency is doubled, so the stop band is measured from +6 dB.
    double below = lowHz * 5 / 6 / rateHz;
    double above = (highHz + lowHz / 6) / rateHz;
    assertThat(decibels(real, imaginary, -0.5, below).getMax() - 6.02).isLessThan(-60);
    assertThat(decibels(real, imaginary, above, 0.5).getMax() - 6.02).isLessThan(-60);
  }

  private static List<Target> bandPass(double from, double to, double transition) {
    return List.of(
        new Target(0, from - transition, 0, 3),
        new Target(from, to, 1, 1),
        new Target(to + transition, 0.5, 0, 3));
  }

  private static DoubleSummaryStatistics decibels(
      double[] real, double[] imaginary, double from, double to) {
    return IntStream.rangeClosed(0, 1000)
        .mapToDouble(step -> gain(real, imaginary, from + (to - from) * step / 1000))
        .map(gain -> 20 * Math.log10(gain))
        .summaryStatistics();
  }

  private static double gain(double[] real, double[] imaginary, double cyclesPerSample) {
    double inPhase = 0;
    double quadrature = 0;
    for (int tap = 0; tap < real.length; tap++) {
      double angle = -2 * Math.PI * cyclesPerSample * tap;
      inPhase += real[tap] * Math.cos(angle) - imaginary[tap] * Math.sin(angle);
      quadrature += real[tap] * Math.sin(angle) + imaginary[tap] * Math.cos(angle);
    }
    return Math.hypot(inPhase, quadrature);
  }
}
