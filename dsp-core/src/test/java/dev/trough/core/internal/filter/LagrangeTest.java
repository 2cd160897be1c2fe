package dev.trough.core.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class LagrangeTest {
  @Property(seed = "7", tries = 200)
  void readsAToneBetweenItsSamplesWithinTheStatedError(
      @ForAll @IntRange(min = 1, max = 16) int half,
      @ForAll @DoubleRange(min = 0, max = 1) double fraction,
      @ForAll @DoubleRange(min = 0, max = 2) double radiansPerSample) {
    double[] weights = new double[2 * half];
    Lagrange.fill(weights, fraction);
    double value = 0;
    for (int i = 0; i < weights.length; i++) {
      value += weights[i] * Math.cos(radiansPerSample * i + 1);
    }

    double bound = Math.pow(Math.sin(radiansPerSample / 2), weights.length) + 1e-12;
    assertThat(value)
        .isCloseTo(Math.cos(radiansPerSample * (half - 1 + fraction) + 1), within(bound));
  }
}
