package dev.trough.bridge.internal.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.Health.LinkState;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RateCheckTest {
  @Test
  void wrongRateIsReportedOnce() {
    assertThat(warnings(second -> 250 * second))
        .singleElement()
        .asString()
        .contains("250 Hz, not 256");
  }

  @Test
  void stallAndItsBacklogAreNotARate() {
    assertThat(warnings(second -> 256 * (second == 20 ? 19 : second))).isEmpty();
  }

  private static List<String> warnings(LongUnaryOperator samplesAt) {
    RateCheck check = new RateCheck(256);
    return LongStream.range(0, 100)
        .mapToObj(
            at -> check.check(at * 1_000_000_000, samplesAt.applyAsLong(at), LinkState.STREAMING))
        .flatMap(warning -> warning.stream())
        .toList();
  }
}
