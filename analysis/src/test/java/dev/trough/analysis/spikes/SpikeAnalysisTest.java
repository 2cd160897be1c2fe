package dev.trough.analysis.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpikeAnalysisTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"125, -1, 40", "160, 1, 30", "500, -1, 20", "999.412, 1, 60", "5000, -1, 12"})
  void findsAndMeasuresEachSpike(double rateHz, int sign, double widthMillis) {
    List<PlantedSpike> planted =
        IntStream.range(0, 9)
            .mapToObj(
                index ->
                    new PlantedSpike(
                        3 + 2.113 * index,
                        2,
                        sign * (500 + 40 * index),
                        widthMillis * (0.85 + 0.1 * (index % 4)),
                        1))
            .toList();
    float[] frames =
        new SyntheticEeg(5, rateHz, 1)
            .withMains(60, 80)
            .withOffset(50_000, 150)
            .nextFrames((int) (23 * rateHz));
    planted.forEach(spike -> spike.addTo(frames, 5, rateHz));

    SpikeFindings found = analysis(MemoryRecording.of(5, rateHz, frames)).detect();

    assertThat(found.spikes()).hasSameSizeAs(planted);
    for (int index = 0; index < planted.size(); index++) {
      PlantedSpike truth = planted.get(index);
      Spike spike = found.spikes().get(index);
      Features features = spike.features();
      assertThat(spike.onset()).isCloseTo(truth.seconds(), within(0.006));
      assertThat(spike.channels()).contains("Ch3").isSubsetOf("Ch2", "Ch3", "Ch4");
      assertThat(List.of(spike.channel(), features.contact())).containsOnly("Ch3");
      assertThat(sign * features.amplitudeMicrovolts())
          .isCloseTo(truth.microvolts(), withinPercentage(10));
      assertThat(features.polarity()).isEqualTo(sign);
      assertThat(features.widthMillis()).isCloseTo(truth.widthMillis(), withinPercentage(10));
      assertThat(features.slopeMicrovoltsPerMilli())
          .isCloseTo(truth.slopeMicrovoltsPerMilli(), withinPercentage(20));
      assertThat(features.energyMicrovoltSeconds())
          .isCloseTo(truth.areaMicrovoltSeconds(), withinPercentage(20));
      assertThat(features.fieldExtent()).isBetween(1.6, 3.4);
    }
    assertThat(found.channels())
        .extracting(ChannelRate::pathological)
        .containsExactly(false, true, true, true, false);
    assertThat(found.channels().get(2).perMinute()).isCloseTo(9 * 60 / 19.0, withinPercentage(1));
  }

  @Test
  void eachFocusAndPolarityHasItsOwnContactAcrossPieces() {
    List<PlantedSpike> planted = new ArrayList<>();
    for (int index = 0; index < 60; index++) {
      // One of them lies on the seam between the detector's pieces.
      planted.add(
          new PlantedSpike(
              5 + 3 * index, index % 3 == 0 ? 0 : 3, index % 3 == 1 ? 400 : -400, 30, 0));
    }
    SpikeFindings found = analysis(recording(4, 190, planted)).detect();

    assertThat(found.spikes()).hasSameSizeAs(planted);
    assertThat(found.shapes()).extracting(SpikeFindings.Shapes::spikes).containsExactly(20, 20, 20);
    for (int index = 0; index < planted.size(); index++) {
      Features features = found.spikes().get(index).features();
      assertThat(features.contact()).isEqualTo("Ch" + (planted.get(index).channel() + 1));
      assertThat(features.polarity() * features.amplitudeMicrovolts())
          .isCloseTo(planted.get(index).microvolts(), withinPercentage(15));
    }
  }

  @Test
  void aHugeSpikeIsOneSpike() {
    Recording recording = recording(1, 12, List.of(new PlantedSpike(6, 0, -10_000, 25, 0)));
    assertThat(analysis(recording).detect().spikes()).hasSize(1);
  }

  @Test
  void theUsersMarksMoveToThePeakAndNoneIsDropped() {
    List<PlantedSpike> planted =
        IntStream.range(0, 6).mapToObj(at -> new PlantedSpike(1 + 2 * at, 1, -300, 30, 1)).toList();
    List<Mark> marks = new ArrayList<>(List.of(Mark.at(0.05, Mark.NO_CHANNEL)));
    for (int index = 0; index < planted.size(); index++) {
      marks.add(Mark.at(planted.get(index).seconds() + 0.007 * index - 0.018, Mark.NO_CHANNEL));
    }

    List<Spike> spikes = analysis(recording(4, 14, planted)).measure(marks).spikes();

    assertThat(spikes.getFirst().features().amplitudeMicrovolts()).isNaN();
    assertThat(warnings).anyMatch(warning -> warning.startsWith("1 of 7 spikes"));
    for (int index = 0; index < planted.size(); index++) {
      assertThat(spikes.get(index + 1).onset()).isCloseTo(1 + 2 * index, within(0.004));
      assertThat(spikes.get(index + 1).channel()).isEqualTo("Ch2");
    }
  }

  @Test
  void classesFollowTheContactsInvolved() {
    List<Channel> shaft =
        IntStream.range(0, 16)
            .mapToObj(index -> Channel.eeg("A" + index).withPosition(new Position(5 * index, 0, 0)))
            .toList();
    Contiguity layout = new Contiguity(new SignalInfo(shaft, 250));
    assertThat(
            IntStream.of(1, 2, 4, 5, 10, 11)
                .mapToObj(count -> Extent.of(IntStream.range(0, count).toArray(), layout).word()))
        .containsExactly("single", "focal", "focal", "regional", "regional", "widespread");
    assertThat(Extent.of(new int[] {0, 1, 5}, layout)).isEqualTo(Extent.NON_CONTIGUOUS);
  }

  @Test
  void lossesFlatsAndPausesAreNoSpikes() {
    float[] frames = new SyntheticEeg(3, 250, 2).nextFrames(40 * 250);
    for (int frame = 0; frame < 40 * 250; frame++) {
      int second = frame / 250;
      frames[3 * frame] += second == 6 ? Float.NaN : second >= 20 ? 5000 : 0;
      frames[3 * frame + 1] = second >= 8 && second < 15 ? 900 : frames[3 * frame + 1];
      frames[3 * frame + 2] = 0;
    }
    new PlantedSpike(10, 0, 300, 30, 0).addTo(frames, 3, 250);
    SignalInfo info = MemoryRecording.of(3, 250, frames).info();

    SpikeFindings found =
        analysis(new MemoryRecording(info, frames, List.of(), List.of(0L, 20L * 250))).detect();

    assertThat(found.spikes()).extracting(spike -> Math.round(spike.onset())).containsExactly(10L);
    assertThat(60 * found.channels().get(0).minutes()).isBetween(29.0, 31.0);
    assertThat(warnings).anyMatch(warning -> warning.endsWith("not examined: Ch3"));
  }

  @Test
  void refusesWhatItCannotExamine() {
    assertThatThrownBy(() -> analysis(recording(2, 3, List.of())).detect())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("longer recording");
  }

  @Test
  void asPublishedAmplitudesAreLowerButKeepTheirProportions() {
    List<PlantedSpike> planted =
        IntStream.range(0, 6)
            .mapToObj(at -> new PlantedSpike(3 + 2 * at, 0, at % 2 == 0 ? -500 : -1000, 30, 0))
            .toList();
    SpikeSettings published =
        new SpikeSettings(SpikeCriteria.PUBLISHED, 0.005, 8.5, 3, 0.024, true, Optional.empty());
    double[] amplitudes =
        new SpikeAnalysis(recording(1, 17, planted), published, warnings::add)
            .detect().spikes().stream()
                .mapToDouble(spike -> spike.features().amplitudeMicrovolts())
                .toArray();
    assertThat(amplitudes).hasSize(6);
    for (int at = 0; at < 6; at += 2) {
      assertThat(amplitudes[at + 1])
          .isBetween(300.0, 700.0)
          .isCloseTo(2 * amplitudes[at], withinPercentage(15));
    }
  }

  private static Recording recording(int channels, int seconds, List<PlantedSpike> planted) {
    float[] frames = new SyntheticEeg(channels, 250, 5).nextFrames(seconds * 250);
    planted.forEach(spike -> spike.addTo(frames, channels, 250));
    return MemoryRecording.of(channels, 250, frames);
  }

  private SpikeAnalysis analysis(Recording recording) {
    return new SpikeAnalysis(recording, SpikeSettings.DEFAULTS, warnings::add);
  }
}
