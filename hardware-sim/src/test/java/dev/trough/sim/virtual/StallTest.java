package dev.trough.sim.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.stage.LiveStage;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The summary's longest stall, and the hold on code that is not yet compiled. */
class StallTest {
  private final ScriptedRun run;

  StallTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    run.wave(3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.3})
  void aPauseOfTheProcessIsTheLongestStall(double seconds) {
    run.at(4, () -> run.time.pauseUntil(run.amplifier.nanosAt(4 + seconds)));

    RunSummary summary = run.stopAt(6);

    assertThat(summary.longestStallMillis()).isCloseTo(seconds * 1e3, within(2.5));
    assertThat(summary.toJson()).contains("longestStallMillis");
    assertThat(summary.lines()).anyMatch(line -> line.contains("longest stall"));
  }

  @Test
  void aPauseDuringAPulseIsReported() {
    run.fire(TriggerPlan.on("trough:Oz"));
    run.untilPulse(6);
    assertThat(run.count("triggersOverlong")).isZero();
    run.time.pauseUntil(run.time.nanos() + 500_000_000);

    run.stopAt(run.seconds() + 2);

    assertThat(run.count("triggersOverlong")).isOne();
    assertThat(run.warnings).anyMatch(line -> line.contains("high for too long"));
  }

  @Test
  void aStageThatBlocksIsAStall() {
    int[] frames = {0};
    LiveStage blocking =
        ScriptedRun.stage(
            _ -> {
              if (++frames[0] == 1500) {
                run.time.blockUntil(run.time.nanos() + 700_000_000);
              }
            });
    run.plan.add(setup -> setup.add(blocking));

    assertThat(run.stopAt(6).longestStallMillis()).isCloseTo(700, within(2.5));
  }

  @Test
  void anAmplifierThatFallsSilentIsNoStall() {
    run.amplifier.lateSeconds = sample -> sample < 1500 ? 0 : Math.max(0, 5 - sample / 500.0);

    assertThat(run.stopAt(7).longestStallMillis()).isLessThan(1);
  }
}
