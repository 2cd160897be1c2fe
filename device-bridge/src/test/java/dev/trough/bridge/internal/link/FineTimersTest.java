package dev.trough.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Windows itself is not here, so this checks only what it would be asked. */
class FineTimersTest {
  private final List<String> calls = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "true, 0, timeBeginPeriod SetProcessInformation timeEndPeriod",
    "true, 97, timeBeginPeriod SetProcessInformation",
    "false, 0, ''"
  })
  void aRequestThatWasGrantedIsWithdrawnOnce(boolean isWindows, int reply, String expected) {
    FineTimers timers =
        new FineTimers(
            isWindows,
            (_, function, _) -> {
              calls.add(function);
              return reply;
            });
    timers.close();
    timers.close();
    assertThat(String.join(" ", calls)).isEqualTo(expected);
  }
}
