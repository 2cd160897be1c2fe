package dev.trough.sim.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The whole engine under seeded mixes of faults. A failure prints the seed and all that it drew.
 */
class EngineTrialTest {
  private static final int SEEDS = 200;

  @Test
  void everyPromiseHoldsUnderEveryMixOfFaults() {
    List<EngineTrial.Result> results =
        LongStream.range(0, SEEDS).mapToObj(EngineTrial::run).toList();

    assertThat(results).filteredOn(result -> !result.violations().isEmpty()).isEmpty();
    assertThat(results).filteredOn(result -> result.pulses() > 0).hasSizeGreaterThan(SEEDS * 3 / 4);
  }

  @Test
  void aSeedReplaysExactly() {
    List<EngineTrial.Result> first = LongStream.range(0, 4).mapToObj(EngineTrial::run).toList();

    assertThat(LongStream.range(0, 4).mapToObj(EngineTrial::run)).isEqualTo(first);
    assertThat(first).extracting(EngineTrial.Result::digest).doesNotHaveDuplicates();
  }
}
