package dev.trough.bridge.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.trigger.Veto;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColdCodeTest {
  private final HostClock clock = HostClock.frozen();
  private final RunContext context = new RunContext(clock);
  private long compilingMillis;
  private final ColdCode code = new ColdCode(context, () -> compilingMillis);
  private long bytes;
  private long frames;

  @Test
  void aWholeWarmUpHoldsNothing() {
    second(100, 500);

    assertThat(code.veto()).isNull();
  }

  @Test
  void theHoldLastsUntilASecondOfSamplesHasAllocatedNothing() {
    code.onWarmUpRanOut(2000);
    List<String> said = new ArrayList<>();
    context.notices().print(0, said::add);
    assertThat(said).singleElement().asString().contains("triggers are held");

    for (int second = 0; second < 5; second++) {
      second(100, 500);
    }
    second(0, 0);
    assertThat(code.veto()).isEqualTo(Veto.NOT_COMPILED);

    second(0, 500);
    assertThat(code.veto()).isNull();
  }

  @Test
  void aStageThatAlwaysAllocatesIsLetGoOnceTheCompilerIsIdle() {
    code.onWarmUpRanOut(1_000_000);
    second(100, 500);
    compilingMillis += 300;
    second(100, 500);
    assertThat(code.veto()).isEqualTo(Veto.NOT_COMPILED);

    second(100, 500);
    assertThat(code.veto()).isNull();
  }

  private void second(long allocated, long processed) {
    clock.advance(1_000_000_000);
    bytes += allocated;
    frames += processed;
    code.check(bytes, frames);
  }
}
