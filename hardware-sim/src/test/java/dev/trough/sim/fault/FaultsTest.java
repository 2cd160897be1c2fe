package dev.trough.sim.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
  @Test
  void theSameSeedDropsTheSamePackets() {
    assertThat(dropped("drop:0.1", 1))
        .hasSizeBetween(70, 130)
        .isEqualTo(dropped("drop:0.1", 1))
        .isNotEqualTo(dropped("drop:0.1", 2));
  }

  @Test
  void timedLossesFallWhereTheyAreAskedFor() {
    assertThat(dropped("drop:3@2", 1)).containsExactly(200, 201, 202);
    assertThat(dropped("silence=0.5@1s", 1)).hasSize(50).startsWith(100);
    assertThat(dropped("drop-every:400", 1)).containsExactly(399, 799);
  }

  @Test
  void stallsAndBurstsHoldPacketsBack() {
    assertThat(faults("stall:2@1", 1).releaseSeconds(1.5)).isEqualTo(3.125);
    assertThat(faults("stall:2@1", 1).releaseSeconds(4)).isEqualTo(4);
    assertThat(faults("burst:500", 1).releaseSeconds(1.1)).isEqualTo(1.5);
  }

  @Test
  void damageIsOneBitOrUpToThreeBytes() {
    ByteBuffer flipped = ByteBuffer.allocate(11).limit(8);
    ByteBuffer longer = ByteBuffer.allocate(11).limit(8);

    faults("flip:1", 1).damage(flipped, 8, 0);
    faults("stray:1", 1).damage(longer, 8, 0);

    assertThat(Long.bitCount(flipped.getLong(0))).isOne();
    assertThat(longer.limit()).isBetween(9, 11);
  }

  @ParameterizedTest
  @CsvSource({"melt, drop-every", "drop:x, KIND[:AMOUNT]", "flip:2, from 0 to 1"})
  void refusesWhatItDoesNotKnow(String text, String cure) {
    assertThatThrownBy(() -> Fault.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  private static List<Integer> dropped(String fault, long seed) {
    Faults faults = faults(fault, seed);
    return IntStream.range(0, 1000).filter(packet -> faults.drops(packet / 100.0)).boxed().toList();
  }

  private static Faults faults(String fault, long seed) {
    return new Faults(List.of(Fault.parse(fault)), seed);
  }
}
