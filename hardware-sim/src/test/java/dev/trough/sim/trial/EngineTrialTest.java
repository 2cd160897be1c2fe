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

  /** Each of these found a fault in the engine that the first seeds do not show. */
  @Test
  void rareMixesHoldToo() {
    assertThat(
            LongStream.of(
                    670, 1169, 1942, 2265, 6415, 6655, 13068, 18931, 23349, 27308, 35467, 39885,
                    40432, 44963, 46519, 47656, 67750, 69697, 92896, 98624, 105090, 150483, 152258)
                .mapToObj(EngineTrial::run))
        .allMatch(result -> result.violations().isEmpty());
  }

  @Test
  void aSeedReplaysExactly() {
    List<EngineTrial.Result> first = LongStream.range(0, 4).mapToObj(EngineTrial::run).toList();

    assertThat(LongStream.range(0, 4).mapToObj(EngineTrial::run)).isEqualTo(first);
    assertThat(first).extracting(EngineTrial.Result::digest).doesNotHaveDuplicates();
  }
}
