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
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MontageTest {
  private static final int RATE_HZ = 250;
  private static final PipelineSettings LAPLACIAN = DEFAULTS.withReference("Laplacian");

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
  @CsvSource({
    "laplacian, no channel has enough",
    "Oz+M2, no channel 'M2'",
    "Oz+, no channel ''",
    "average, one channel",
    "bipolar, --channels",
    "FCz, no channel 'FCz'"
  })
  void anImpossibleReferenceIsRefused(String reference, String words) {
    assertThatThrownBy(
            () -> Montage.of(Traces.info(RATE_HZ, "Oz"), DEFAULTS.withReference(reference)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void linkedChannelsAreAveraged() {
    double[] output =
        conditioned(DEFAULTS.withChannels(List.of("Oz")).withReference("po7 + CZ"))[0];

    assertThat(output)
        .containsExactly(
            IntStream.range(0, output.length)
                .mapToDouble(n -> input[4][n] - (input[0][n] + input[2][n]) / 2)
                .toArray(),
            within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"A+B, 2", "B+A, 1 0", "X+, 3", "X++A, 3 0", "A+X+, 0 3", "X++A+B, 3 2"})
  void aLabelMayHoldAPlusSign(String reference, String members) {
    Montage montage =
        Montage.of(Traces.info(RATE_HZ, "A", "B", "A+B", "X+"), DEFAULTS.withReference(reference));

    assertThat(montage.subtracted()[0])
        .containsExactly(Arrays.stream(members.split(" ")).mapToInt(Integer::parseInt).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C3|Fc5.,Fc3.,Fc1.,C5..,C3..,C1..,Cp5.,Cp3.,Cp1.|Fc5.,Fc1.,Cp5.,Cp1.",
        "C4|EEG FC2-REF,EEG FC6-REF,EEG C4-REF,EEG CP2-REF,EEG CP6-REF|EEG FC2-REF,EEG FC6-REF,EEG"
            + " CP2-REF,EEG CP6-REF",
        "C3|FC5,FC3,C5,C3,C1,CP5,CP3,CP1|FC3,C5,C1,CP3",
        "C3|Fp1,F7,F3,Fz,T3,C3,Cz,T5,P3,Pz,O1,A1|F3,T3,Cz,P3",
        "T3|Fp1,F7,F3,Fz,T3,C3,Cz,T5,P3,Pz,O1,A1|F7,C3,T5",
        "C3|F3,FCC5h,FCC3h,C3,CCP5h,CCP3h,P3,Cz,T7|FCC5h,FCC3h,CCP5h,CCP3h"
      })
  void aLaplacianFindsNeighboursByLabel(String centre, String cap, String neighbours) {
    Neighbours found =
        Neighbours.of(
            Traces.info(RATE_HZ, cap.split(",")), LAPLACIAN.withChannels(List.of(centre)));

    assertThat(found.byLabel().values()).containsExactly(List.of(neighbours.split(",")));
  }

  @Test
  void aLaplacianLeavesAPeakAndRemovesAGradient() {
    List<Channel> channels = new ArrayList<>();
    double[][] field = new double[25][1];
    for (int index = 0; index < field.length; index++) {
      int row = index / 5;
      int column = index % 5;
      channels.add(
          Channel.eeg("C" + (index + 1)).withPosition(new Position(10 * column, 10 * row, 0)));
      field[index][0] = 1000 + 30 * row - 70 * column + (index == 12 ? 8 : 0);
    }
    SignalInfo grid = new SignalInfo(channels, RATE_HZ);
    PipelineSettings inner = LAPLACIAN.withChannels(List.of("C13", "C12", "C7"));

    assertThat(Traces.read(ConditionedRecording.withStandIns(Traces.recording(field, grid), inner)))
        .isDeepEqualTo(new double[][] {{8}, {-2}, {0}});
    channels.set(7, channels.get(7).withBad(true));
    assertThat(Neighbours.of(new SignalInfo(channels, RATE_HZ), inner).byLabel().get("C13"))
        .hasSize(4)
        .doesNotContain("C8");
  }

  @Test
  void theEndsOfAShaftAreLeftOutUnlessNamed() {
    SignalInfo shaft =
        new SignalInfo(
            IntStream.range(0, 5)
                .mapToObj(
                    index ->
                        Channel.eeg("A" + (index + 1))
                            .withPosition(new Position(3.5 * index, 0, 0)))
                .toList(),
            RATE_HZ);

    assertThat(Montage.of(shaft, LAPLACIAN).output().labels()).containsExactly("A2", "A3", "A4");
    assertThat(Neighbours.of(shaft, LAPLACIAN).inBrief().orElseThrow())
        .contains("A3 against A2, A4;", "want of neighbours: A1, A5");
    assertThatThrownBy(() -> Montage.of(shaft, LAPLACIAN.withChannels(List.of("A1"))))
        .hasMessageContaining("A1 has too few");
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
