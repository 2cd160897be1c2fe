package dev.trough.core.internal.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Frame;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CausalSpikeDetectorTest {
  private static final int CHANNELS = 5;
  private static final List<PlantedSpike> PLANTED =
      List.of(
          new PlantedSpike(6, 2, -300, 30, 2),
          new PlantedSpike(9.5, 0, 250, 20, 0),
          new PlantedSpike(15, 4, -400, 45, 1));

  private record Found(double seconds, int channel, double crossedSeconds) {}

  @ParameterizedTest
  @ValueSource(doubles = {125, 160, 500, 999.412, 5000})
  void findsEachSpikeOnceThroughMainsAndOffset(double rateHz) {
    List<Found> found = run(detector(rateHz), withSpikes(rateHz), rateHz);

    assertThat(found).hasSameSizeAs(PLANTED);
    for (int i = 0; i < found.size(); i++) {
      assertThat(found.get(i).channel()).isEqualTo(PLANTED.get(i).channel());
      assertThat(found.get(i).seconds()).isCloseTo(PLANTED.get(i).seconds(), within(0.02));
      assertThat(found.get(i).crossedSeconds()).isCloseTo(PLANTED.get(i).seconds(), within(0.025));
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY})
  void aLostSecondIsNoSpikeAndTheChannelRecovers(float lost) {
    float[] frames = withSpikes(500);
    for (int frame = 11 * 500; frame < 12 * 500; frame++) {
      frames[frame * CHANNELS + 4] = lost;
    }
    assertThat(run(detector(500), frames, 500)).extracting(Found::channel).containsExactly(2, 0, 4);
  }

  @Test
  void aChannelThatWakesFromFlatIsNoSpike() {
    float[] frames = withSpikes(500);
    for (int frame = 0; frame < 10 * 500; frame++) {
      frames[frame * CHANNELS + 4] = 0;
    }
    assertThat(run(detector(500), frames, 500)).extracting(Found::channel).containsExactly(2, 0, 4);
  }

  @Test
  void resetRepeatsTheRun() {
    CausalSpikeDetector detector = detector(500);
    List<Found> first = run(detector, withSpikes(500), 500);
    detector.reset();
    assertThat(run(detector, withSpikes(500), 500)).isNotEmpty().isEqualTo(first);
  }

  @Test
  void allocatesNothing() {
    float[] frames = withSpikes(500);
    CausalSpikeDetector detector = detector(500);
    Frame frame = new Frame(CHANNELS);
    int[] offset = {0};
    Runnable step =
        () -> {
          frame.copyFrom(frames, offset[0]);
          offset[0] = (offset[0] + CHANNELS) % frames.length;
          detector.push(frame);
        };
    assertThat(Allocations.bytesAfterWarmUp(20_000, step)).isZero();
    assertThat(detector.detections(2)).isPositive();
  }

  private static CausalSpikeDetector detector(double rateHz) {
    return new CausalSpikeDetector(CHANNELS, rateHz, SpikeCriteria.PUBLISHED);
  }

  private static float[] withSpikes(double rateHz) {
    float[] frames =
        new SyntheticEeg(CHANNELS, rateHz, 3)
            .withMains(50, 100)
            .withOffset(50_000, 100)
            .nextFrames((int) (17 * rateHz));
    PLANTED.forEach(spike -> spike.addTo(frames, CHANNELS, rateHz));
    return frames;
  }

  private static List<Found> run(CausalSpikeDetector detector, float[] frames, double rateHz) {
    List<Found> found = new ArrayList<>();
    Frame frame = new Frame(CHANNELS);
    double crossedSeconds = Double.NaN;
    for (int sample = 0; sample < frames.length / CHANNELS; sample++) {
      boolean wasAbove = detector.isAboveThreshold();
      frame.copyFrom(frames, sample * CHANNELS);
      boolean passed = detector.push(frame);
      if (detector.isAboveThreshold() && !wasAbove) {
        crossedSeconds = sample / rateHz;
      }
      if (passed) {
        double seconds = (sample - detector.spikeAgeSamples()) / rateHz;
        found.add(new Found(seconds, detector.spikeChannel(), crossedSeconds));
      }
    }
    return found;
  }
}
