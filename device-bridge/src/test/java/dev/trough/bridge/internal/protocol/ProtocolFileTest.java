package dev.trough.bridge.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.trigger.SignalGates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolFileTest {
  private static final Band DELTA = new Band(1, 4);
  private static final String SIGNAL = "[signal]\nchannel = \"Cz\"\n";
  private static final String CONDITION = "[[condition]]\nname = \"peak\"\nphase = 0\n";

  private static final String EVERY_KEY =
      """
      seed = 7
      [signal]
      weights = { C3 = 1, FC1 = -0.25 }
      band = "8:13"
      [gate]
      confidence = 0.9
      amplitude-percentile = "25:100"
      amplitude-uv = "20:"
      trough-uv = -75
      arousal = true
      mss-z = "1:"
      [schedule]
      interval-s = "2:3"
      order = "listed"
      blank-ms = "-1:15"
      [[condition]]
      name = "any"
      phase = "random"
      trials = 100
      [[condition]]
      name = "pair"
      phase = -90
      code = 3
      sham = true
      train-ms = [0, 1075]
      [[block]]
      conditions = ["pair"]
      minutes = 5
      rest-s = 60
      [[block]]
      trials = 50
      """;

  @TempDir Path folder;

  private TriggerPlan plan(String text) throws IOException {
    return TriggerPlan.protocol(Files.writeString(folder.resolve("p.toml"), text));
  }

  @Test
  void aChangeReplacesTheSignalRemovesAGateOrGivesAList() throws IOException {
    Protocol protocol =
        ProtocolFile.of(
            plan(EVERY_KEY)
                .withChange("signal.channel", "Fz")
                .withChange("gate.trough_uv", "off")
                .withChange("condition.train-ms", "[0, 900]"),
            DELTA);

    assertThat(protocol.weights()).isEqualTo(Map.of("Fz", 1.0));
    assertThat(protocol.gates().troughMicrovolts()).isNull();
    assertThat(protocol.conditions()).allMatch(each -> each.trainMillis().getLast() == 900);
  }

  @Test
  void aRepeatedTableIsToldItsDoubleBrackets() throws IOException {
    TriggerPlan single = plan(SIGNAL + "[condition]\nphase = 0\n[condition]\nphase = 180\n");

    assertThatThrownBy(() -> ProtocolFile.of(single, DELTA)).hasMessageContaining("[[table]]");
  }

  @Test
  void aChangedRuleKeepsAllElse() {
    TriggerPlan rule = TriggerPlan.on("mss:Oz:1.5").withConfidence(0.3).withCode(4);

    assertThat(ProtocolFile.of(rule.withChange("schedule.order", "listed"), DELTA))
        .usingRecursiveComparison()
        .ignoringFields("isShortForm")
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(ProtocolFile.of(rule, DELTA));
  }

  @Test
  void readsAProtocolThatWasPastedFromAPage() throws IOException {
    String pasted =
        "```toml\r"
            + EVERY_KEY
                .replaceAll("\"([^\"]*)\"", "“$1”")
                .replace(" -", " −")
                .replace(' ', '\u00a0')
                .replace('\n', '\r')
            + "```";

    assertThat(ProtocolFile.of(plan(pasted), DELTA))
        .isEqualTo(ProtocolFile.of(plan(EVERY_KEY), DELTA));
  }

  @Test
  void readsEveryKey() throws IOException {
    Protocol protocol = ProtocolFile.of(plan(EVERY_KEY), DELTA);

    double endless = Double.POSITIVE_INFINITY;
    assertThat(protocol)
        .isEqualTo(
            new Protocol(
                "p.toml",
                7,
                Map.of("C3", 1.0, "FC1", -0.25),
                false,
                new Band(8, 13),
                new SignalGates(
                    0.9,
                    new SignalGates.Range(1, endless),
                    new SignalGates.Range(20, endless),
                    new SignalGates.Range(25, 100),
                    -75.0,
                    true,
                    null),
                new Protocol.Cue.Gates(),
                new SignalGates.Range(2, 3),
                false,
                new SignalGates.Range(-1, 15),
                List.of(
                    new Protocol.Condition(
                        "any", Protocol.Aim.RANDOM, Double.NaN, 1, 100, false, List.of(0.0)),
                    new Protocol.Condition(
                        "pair",
                        Protocol.Aim.FIXED,
                        270,
                        3,
                        Protocol.ENDLESS,
                        true,
                        List.of(0.0, 1075.0))),
                List.of(
                    new Protocol.Block(List.of(1), 300, Protocol.ENDLESS, 60),
                    new Protocol.Block(List.of(0, 1), endless, 50, 0)),
                false));
  }

  @Test
  void needsOnlyASignalAndACondition() throws IOException {
    Protocol protocol =
        ProtocolFile.of(plan("\uFEFF" + (SIGNAL + CONDITION).replace("\n", "\r\n")), DELTA);

    assertThat(protocol.band()).isEqualTo(DELTA);
    assertThat(protocol.gates().confidence()).isEqualTo(TriggerPlan.DEFAULT_CONFIDENCE);
    assertThat(protocol.blocks())
        .singleElement()
        .extracting(Protocol.Block::conditions)
        .isEqualTo(List.of(0));
  }

  @Test
  void takesChangesFromThePlan() throws IOException {
    TriggerPlan plan =
        plan(SIGNAL + CONDITION + CONDITION.replace("peak", "other"))
            .withChange("gate.confidence", "0.8")
            .withChange("seed", "5")
            .withChange("condition.sham", "true");
    Protocol protocol = ProtocolFile.of(plan, DELTA);

    assertThat(protocol.gates().confidence()).isEqualTo(0.8);
    assertThat(protocol.seed()).isEqualTo(5);
    assertThat(protocol.conditions()).hasSize(2).allMatch(Protocol.Condition::sham);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [gate];confidense = 0.9 | confidence
          [gates] | gate
          [gate];interval-s = 2 | under [schedule]
          [gate];confidence = 90 | from 0 to 1
          [gate];confidence = nan | from 0 to 1
          [gate];trough-uv = 75 | from -10000 to 0
          [gate];arousal = "yes" | true or false
          [gate];amplitude-percentile = "100:25" | the lower first
          [schedule];interval-s = "2:" | both ends
          [schedule];order = "random" | "shuffled" or "listed"
          [schedule];interval-s = 0.1 | 300 pulses in a minute, over the ceiling of 240
          code = 256 | from 1 to 255
          code = 1.5 | a whole number
          trials = 0 | from 1 to
          train-ms = [10, 500] | begin with 0
          train-ms = [0, 100] | --trigger-refractory
          [[condition]];name = "peak" | no other condition has
          [[condition]];phase = "trough" | 180 the trough
          [[block]];conditions = ["paek"] | peak
          [[block]];[[block]] | would never end
          code = | line 6
          """)
  void refusesInOneLineThatNamesTheCure(String lines, String cure) throws IOException {
    TriggerPlan plan = plan(SIGNAL + CONDITION + lines.replace(';', '\n') + "\n");

    assertThatThrownBy(() -> ProtocolFile.of(plan, DELTA))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("p.toml", cure)
        .hasMessageNotContaining("\n");
  }

  @Test
  void countsTrainsAgainstTheCeiling() throws IOException {
    // Three pulses in each 2 s.
    TriggerPlan plan =
        plan(
            SIGNAL
                + "[schedule]\ninterval-s = \"1:5\"\n"
                + CONDITION
                + "train-ms = [0, 500, 1000]\n");

    assertThat(ProtocolFile.of(plan.withMaxPerMinute(90), DELTA).conditions()).hasSize(1);
    assertThatThrownBy(() -> ProtocolFile.of(plan.withMaxPerMinute(89), DELTA))
        .hasMessageContaining("90 pulses in a minute");
  }
}
