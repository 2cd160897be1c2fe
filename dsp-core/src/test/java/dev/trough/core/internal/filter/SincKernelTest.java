package dev.trough.core.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SincKernelTest {
  @Test
  void theTableIsItsFormula() {
    SincKernel lanczos = SincKernel.lanczos(12);
    for (double x = 0.013; x < 12; x += 0.37) {
      assertThat(lanczos.weight(-x))
          .isCloseTo(
              12 * Math.sin(Math.PI * x) * Math.sin(Math.PI * x / 12) / Math.pow(Math.PI * x, 2),
              within(2e-6));
    }
    assertThat(lanczos.weight(12.5)).isZero();
  }

  @Test
  void aToneIsReadBetweenItsSamplesWhateverItsOffset() {
    double[] tone = IntStream.range(0, 100).mapToDouble(n -> 1e5 + Math.sin(n)).toArray();
    SincKernel blackman = SincKernel.blackman(16, 0.5);
    for (double position = 40; position < 42; position += 0.11) {
      assertThat(blackman.valueAt(tone, position, 1))
          .isCloseTo(1e5 + Math.sin(position), within(2e-4));
    }
  }
}
