package dev.trough.core.internal.reference;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Traces;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MontageTest {
  private static final int RATE_HZ = 250;

  private final SignalInfo mixed =
      new SignalInfo(
          List.of(
              Channel.eeg("Po7."),
              Channel.of("ECG", ChannelType.ECG, Channel.MICROVOLTS),
              Channel.eeg("EEG Cz"),
              Channel.eeg("T7").withBad(true),
              Channel.eeg("Oz")),
          RATE_HZ);
  private final double[][] input =
      Traces.of(new SyntheticEeg(5, RATE_HZ, 1).withOffset(200_000, 100), 20);

  @Test
  void byDefaultTheGoodEegPassesUnchanged() {
    assertThat(conditioned(DEFAULTS)).isDeepEqualTo(new double[][] {input[0], input[2], input[4]});
  }

  @Test
  void theReferenceNeedNotBeAmongTheChosenChannels() {
    double[][] output =
        conditioned(DEFAULTS.withChannels(List.of("oz", "PO7")).withReference("CZ"));
    assertThat(output).isDeepEqualTo(new double[][] {difference(4, 2), difference(0, 2)});
  }

  @Test
  void theAverageIsOfAllGoodEegAndOfNothingElse() {
    double[] output = conditioned(DEFAULTS.withChannels(List.of("Oz")).withReference("average"))[0];
    double[] expected =
        IntStream.range(0, output.length)
            .mapToDouble(n -> input[4][n] - (input[0][n] + input[2][n] + input[4][n]) / 3)
            .toArray();
    assertThat(output).containsExactly(expected, within(0.02));
  }

  @Test
  void namedScalpChannelsPairInTheOrderGiven() {
    double[][] output =
        conditioned(DEFAULTS.withChannels(List.of("Cz", "Oz", "PO7")).withReference("bipolar"));
    assertThat(output).isDeepEqualTo(new double[][] {difference(2, 4), difference(4, 0)});
  }

  @ParameterizedTest
  @CsvSource({
    "A1 A2 A3 B1 B2 B4, A1-A2 A2-A3 B1-B2",
    "HL'09 HL'10 C3 C4, HL'09-HL'10 C3-C4",
    "Fp1 F7 T3 C3 C4 Cz Pz, Fp1-F7 F7-T3 Fp1-C3 Cz-Pz",
    "Fz Cz F3 F4 LA1 LA2, Fz-Cz LA1-LA2"
  })
  void bipolarPairsAreNeighbours(String labels, String pairs) {
    Montage montage =
        Montage.of(Traces.info(RATE_HZ, labels.split(" ")), DEFAULTS.withReference("bipolar"));
    assertThat(montage.output().labels()).containsExactly(pairs.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"average, one channel", "bipolar, --channels", "FCz, no channel 'FCz'"})
  void anImpossibleReferenceIsRefused(String reference, String words) {
    assertThatThrownBy(
            () -> Montage.of(Traces.info(RATE_HZ, "Oz"), DEFAULTS.withReference(reference)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  private double[][] conditioned(PipelineSettings settings) {
    return Traces.read(ConditionedRecording.withStandIns(Traces.recording(input, mixed), settings));
  }

  private double[] difference(int first, int second) {
    return IntStream.range(0, input[0].length)
        .mapToDouble(n -> input[first][n] - input[second][n])
        .toArray();
  }
}
