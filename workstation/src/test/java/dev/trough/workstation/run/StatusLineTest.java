package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.Health;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusLineTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          running  | ''       | 100 | 37/200 trials, block 1/2
          running  | disarmed | 0   | 37 trials, block 1/2, off: disarmed
          resting  | resting  | 100 | 37/200 trials, block 1/2, rest 59 s
          finished | disarmed | 100 | 37/200 trials, block 1/2, finished
          """)
  void showsAProtocolsProgressWithinATerminal(String state, String held, int trials, String end) {
    List<Health.ConditionProgress> conditions =
        List.of(
            new Health.ConditionProgress("peak", 1, false, 20, 100),
            new Health.ConditionProgress("sham", 1, true, 17, trials));
    Health.Progress progress = new Health.Progress(state, 1, 2, 58.2, false, conditions);
    Health health =
        new Health(
            Health.LinkState.STREAMING,
            725,
            0,
            500,
            Map.of(),
            new Health.Percentiles(20, 150, 300, 2000),
            new Health.Recorder(Health.RecorderState.RECORDING, "raw.vhdr", 1, 1, ""),
            new Health.Triggers(
                "p.toml", false, true, held, false, 20, Health.Phases.NONE, progress),
            "",
            Map.of());

    assertThat(StatusLine.text(health)).endsWith(" | " + end).hasSizeLessThan(80);
  }
}
