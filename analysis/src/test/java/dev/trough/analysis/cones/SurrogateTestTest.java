package dev.trough.analysis.cones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Chance;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

class SurrogateTestTest {
  private static final SensorNet GRID = SensorNet.grid(5, 10);
  private static final int RATE_HZ = 250;
  private static final int APEX = 12;
  private static final Band BAND = new Band(30, 50);

  @Test
  void correlatedNoiseFarExceedsTheShuffledMeanAndIsNotSignificant() {
    int significant = 0;
    double recorded = 0;
    double expected = 0;
    for (int seed = 0; seed < 12; seed++) {
      BandMaps band = map(correlatedNoise(seed), 19);
      significant += Statistics.quantile(band.chance().correctedP(), 0) <= 0.05 ? 1 : 0;
      recorded += band.chance().framesPerSecond()[APEX];
      expected += band.chance().surrogateFramesPerSecond()[APEX];
      assertThat(band.chance().framesPerSecond()[APEX])
          .isGreaterThan(2 * band.shuffled().framesPerSecond());
    }

    assertThat(significant).isLessThanOrEqualTo(2);
    assertThat(expected).isCloseTo(recorded, withinPercentage(5));
  }

  @Test
  void aConeInThatNoiseIsSignificantAtItsApexAlone() {
    float[] frames = correlatedNoise(1);
    TravellingWave.cone(GRID, APEX, 40.3, 3).addTo(frames, RATE_HZ, 15, 0, 8);

    double[] correctedP = map(frames, 39).chance().correctedP();

    assertThat(IntStream.range(0, GRID.size()).filter(at -> correctedP[at] <= 0.05))
        .containsExactly(APEX);
    assertThat(correctedP[0]).isNaN();
  }

  @Test
  void piecesLieBetweenTheStretchesThatAreLeftOut() {
    float[] frames = correlatedNoise(1);
    TravellingWave.cone(GRID, APEX, 40.3, 3).addTo(frames, RATE_HZ, 15, 0, 8);
    for (int sample : new int[] {250, 1050, 1700}) {
      Arrays.fill(frames, sample * GRID.size(), (sample + 25) * GRID.size(), Float.NaN);
    }
    Chance chance = map(frames, 19).chance();
    assertThat(chance.seconds()).isEqualTo(2);
    assertThat(chance.framesPerSecond()[APEX]).isGreaterThan(RATE_HZ / 2.0);
    assertThat(chance.correctedP()[APEX]).isLessThan(0.2);
  }

  @Test
  void surrogatesKeepPowerAndCorrelationAndLoseTheLag() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] piece = new double[2][1000];
    for (double hz = 30; hz < 50; hz += 0.5) {
      double phase = random.nextDouble(2 * Math.PI);
      for (int index = 0; index < 1000; index++) {
        double angle =
            2 * Math.PI * hz * Math.floorDiv(index, 2) / RATE_HZ + phase - index % 2 * Math.PI / 2;
        piece[0][index] += Math.cos(angle);
        piece[1][index] += 2 * Math.cos(angle - Math.PI / 3);
      }
    }
    double[][] copy = new double[2][1000];

    new LagFreeSurrogates(piece, BAND, RATE_HZ).draw(random, copy);

    double power = ArrayMath.dot(copy[0], copy[0]);
    double[] quarterTurned = new double[1000];
    Arrays.setAll(quarterTurned, at -> at % 2 == 0 ? -copy[1][at + 1] : copy[1][at - 1]);
    assertThat(ArrayMath.dot(copy[1], copy[1]) / power).isCloseTo(4, withinPercentage(0.1));
    assertThat(Statistics.pearson(copy[0], copy[1])).isCloseTo(0.5, withinPercentage(0.1));
    assertThat(Math.abs(Statistics.pearson(copy[0], quarterTurned)))
        .as("0.87 before")
        .isLessThan(0.3);
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void theBusiestElectrodeOfRealEcogIsNoBusierThanItsSurrogates() {
    try (Recording file = Recordings.open(SharedData.path("ieeg/sample_ecog.edf"))) {
      Recording ecog =
          ConditionedRecording.withNaN(file, PipelineSettings.DEFAULTS.withMainsHz(60));
      BandMaps band = map(ecog, ecog.info().channels(), 19);

      int busiest = band.overall().busiest().orElseThrow();
      Chance chance = band.chance();
      assertThat(chance.framesPerSecond()[busiest])
          .isGreaterThan(3 * band.shuffled().framesPerSecond());
      assertThat(chance.busiestFramesPerSecond())
          .isCloseTo(chance.framesPerSecond()[busiest], withinPercentage(30));
      assertThat(chance.correctedP()[busiest]).isGreaterThan(0.05);
    }
  }

  /** One source on every electrode, and more noise of its own on the middle one. */
  private static float[] correlatedNoise(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] frames = new float[8 * RATE_HZ * GRID.size()];
    for (int offset = 0; offset < frames.length; offset += GRID.size()) {
      double common = 10 * random.nextGaussian();
      for (int at = 0; at < GRID.size(); at++) {
        frames[offset + at] = (float) (common + (at == APEX ? 10 : 3) * random.nextGaussian());
      }
    }
    return frames;
  }

  private static BandMaps map(float[] frames, int surrogates) {
    List<Channel> channels =
        IntStream.range(0, GRID.size())
            .mapToObj(
                at ->
                    Channel.eeg("G" + at)
                        .withPosition(
                            new Position(GRID.millimetres(at, 0), GRID.millimetres(at, 1), 0)))
            .toList();
    return map(MemoryRecording.of(GRID.size(), RATE_HZ, frames), channels, surrogates);
  }

  private static BandMaps map(Recording recording, List<Channel> channels, int surrogates) {
    ConeSettings settings =
        new ConeSettings(
            ConeCriteria.PUBLISHED,
            List.of(BAND),
            6,
            new Band(0.3, 300),
            List.of(),
            List.of(),
            5,
            6,
            2,
            surrogates,
            6);
    return new ConeAnalysis(recording, channels, settings, _ -> {})
        .map(List.of(), 0)
        .bands()
        .getFirst();
  }
}
