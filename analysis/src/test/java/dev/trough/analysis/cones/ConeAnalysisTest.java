package dev.trough.analysis.cones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Second;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.internal.cones.NetCheck;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConeAnalysisTest {
  private static final SensorNet GRID = SensorNet.grid(6, 10);
  private static final int CHANNELS = GRID.size();
  private static final int RATE_HZ = 250;
  private static final int APEX = 14;
  private static final TravellingWave CONE = TravellingWave.cone(GRID, APEX, 40, 3);

  private final List<String> warnings = new ArrayList<>();

  @Test
  void aBurstLandsInItsOwnSecondAroundEachEvent() {
    float[] frames = background(60);
    List<Double> events = List.of(3.3, 9.7, 50.2);
    events.forEach(event -> CONE.addTo(frames, RATE_HZ, 20, event + 2.2, event + 2.8));

    BandMaps band = map(frames, events, List.of()).bands().getFirst();

    assertThat(band.eventMeans()).extracting(Second::offset).startsWith(-5).endsWith(5).hasSize(11);
    assertThat(band.overall().busiest()).contains(APEX);
    for (int event = 0; event < events.size(); event++) {
      List<Second> seconds = band.secondsOf(event);
      assertThat(seconds.get(7).start()).isCloseTo(events.get(event) + 2, within(1e-9));
      assertThat(seconds.get(7).rates().framesPerSecond()[APEX]).isBetween(140f, 210f);
      assertThat(seconds.get(7).rates().metresPerSecond()[APEX]).isCloseTo(3, withinPercentage(20));
      assertThat(seconds.get(6).rates().framesPerSecond()[APEX]).isLessThan(40);
      assertThat(seconds.get(8).rates().framesPerSecond()[APEX]).isLessThan(40);
    }
    assertThat(band.seconds().getFirst().rates().secondsExamined()[APEX]).isZero();
  }

  @Test
  void theZonesPeriodIsThatOfTheBursts() {
    float[] frames = background(40);
    for (double start = 0.5; start < 40; start += 4.5) {
      CONE.addTo(frames, RATE_HZ, 20, start, start + 2);
    }
    BandMaps band = map(frames, List.of(), List.of()).bands().getFirst();
    double[] wave =
        IntStream.range(0, 11).mapToDouble(at -> Math.cos(2 * Math.PI * at / 2.5)).toArray();

    assertThat(band.seconds()).hasSize(40);
    assertThat(band.zone()).startsWith(APEX);
    assertThat(ZoneCourse.periodSeconds(ZoneCourse.of(band.seconds(), new int[] {APEX})))
        .isCloseTo(4.5, withinPercentage(15));
    assertThat(ZoneCourse.periodSeconds(wave)).isCloseTo(2.5, within(0.1));
  }

  @Test
  void flatLostAndNoisyChannelsAreLeftOut() {
    float[] frames = background(4);
    CONE.addTo(frames, RATE_HZ, 20, 0, 4);
    SplittableRandom random = new SplittableRandom(1);
    for (int offset = 0; offset < frames.length; offset += CHANNELS) {
      frames[offset + APEX + 1] = 7;
      frames[offset + APEX + 6] = Float.NaN;
      frames[offset + 28] = (float) (500 * random.nextGaussian());
    }

    ConeFindings found = map(frames, List.of(), List.of());

    assertThat(warnings).singleElement().asString().endsWith("Ch16, Ch21, Ch29");
    assertThat(found.electrodes().get(28).role()).isEqualTo(Role.LEFT_OUT);
    assertThat(found.bands().getFirst().overall().framesPerSecond()[APEX]).isGreaterThan(240);
  }

  @Test
  void droppingTheComponentOfAnArtefactUncoversTheCone() {
    float[] frames = background(4);
    TravellingWave.cone(GRID, APEX, 40, 1.5).addTo(frames, RATE_HZ, 20, 0, 4);
    SplittableRandom random = new SplittableRandom(1);
    for (int offset = 0; offset < frames.length; offset += CHANNELS) {
      double muscle = 2000 * random.nextGaussian();
      for (int channel = 0; channel < CHANNELS; channel++) {
        frames[offset + channel] += (float) muscle;
      }
    }

    ConeFindings kept = map(frames, List.of(), List.of());
    ConeFindings dropped = map(frames, List.of(), List.of(1));

    assertThat(kept.components().getFirst().varianceShare()).isGreaterThan(0.99);
    assertThat(kept.bands().getFirst().overall().framesPerSecond()[APEX]).isLessThan(25);
    assertThat(dropped.bands().getFirst().overall().framesPerSecond()[APEX]).isGreaterThan(240);
  }

  @Test
  void aConeWithoutAnyNoiseIsExactDespiteItsLowRank() {
    float[] frames = new float[3 * RATE_HZ * CHANNELS];
    CONE.addTo(frames, RATE_HZ, 20, 0, 3);

    ConeFindings found = map(frames, List.of(), List.of());

    assertThat(found.components().get(3).varianceShare()).isLessThan(1e-6);
    assertThat(found.bands().getFirst().overall().metresPerSecond()[APEX])
        .isCloseTo(3, withinPercentage(0.1));
  }

  @Test
  void mainsIsFoundOnlyWhereItIs() {
    for (double mainsHz : new double[] {0, 50, 60}) {
      float[] frames = new SyntheticEeg(8, 500, 1).withMains(mainsHz, 10).nextFrames(5000);
      assertThat(MainsSearch.frequencyHz(MemoryRecording.of(8, 500, frames))).isEqualTo(mainsHz);
    }
    float[] pureRipple = new float[3000 * CHANNELS];
    TravellingWave.cone(GRID, APEX, 100, 6).addTo(pureRipple, 1000, 20, 0, 3);
    assertThat(MainsSearch.frequencyHz(MemoryRecording.of(CHANNELS, 1000, pureRipple))).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "0.001, true, lie only 0.01",
    "0.1, false, micro-grid",
    "4, false, sparse",
    "10, true, too sparse"
  })
  void aNetInTheWrongUnitIsRefusedOrWarnedOf(double scale, boolean refused, String words) {
    List<Channel> channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(
                at ->
                    Channel.eeg("G" + at)
                        .withPosition(
                            new Position(
                                scale * GRID.millimetres(at, 0),
                                scale * GRID.millimetres(at, 1),
                                0)))
            .toList();
    if (refused) {
      assertThatThrownBy(() -> NetCheck.mesh(channels, 6, warnings::add))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(words);
    } else {
      NetCheck.mesh(channels, 6, warnings::add);
      assertThat(warnings).singleElement().asString().contains(words);
    }
  }

  private static float[] background(int seconds) {
    return new SyntheticEeg(CHANNELS, RATE_HZ, 1)
        .withBackground(2)
        .withRhythms(0, 0, 0)
        .withOffset(20_000, 0)
        .nextFrames(seconds * RATE_HZ);
  }

  private ConeFindings map(float[] frames, List<Double> events, List<Integer> dropped) {
    Recording recording = MemoryRecording.of(CHANNELS, RATE_HZ, frames);
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : recording.info().channels()) {
      int index = channels.size();
      channels.add(
          channel.withPosition(
              new Position(GRID.millimetres(index, 0), GRID.millimetres(index, 1), 0)));
    }
    ConeSettings settings =
        new ConeSettings(
            ConeCriteria.PUBLISHED,
            List.of(new Band(30, 50)),
            6,
            new Band(0.3, 300),
            dropped,
            List.of(),
            5,
            6,
            2,
            0,
            30);
    return new ConeAnalysis(recording, channels, settings, warnings::add).map(events, 0);
  }
}
