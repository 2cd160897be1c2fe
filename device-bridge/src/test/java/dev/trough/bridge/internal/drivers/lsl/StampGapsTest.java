package dev.trough.bridge.internal.drivers.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StampGapsTest {
  private final StampGaps gaps = new StampGaps(500, 0.5);

  @Test
  void computedStampsShowASingleLostSampleAlsoOnADriftingClock() {
    double period = 1 / 500.6;

    assertThat(
            IntStream.of(0, 1, 2, 4, 5, 1005)
                .mapToLong(sample -> gaps.lostBefore(9e4 + sample * period)))
        .containsExactly(0L, 0L, 0L, 1L, 0L, 999L);
  }

  @Test
  void jitteredChunksShowOnlyLongLosses() {
    Random random = new Random(1);
    long lost = 0;
    for (int chunk = 0; chunk < 5000; chunk++) {
      double jitter = 0.1 * random.nextDouble();
      for (int sample = 0; sample < 10; sample++) {
        lost += gaps.lostBefore(chunk * 0.02 + jitter + sample * 0.002);
      }
    }

    assertThat(lost).isZero();
    assertThat(gaps.lostBefore(102.05)).isBetween(975L, 1025L);
  }
}
