package dev.trough.core;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SyntheticEeg;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Blocks of any size give exactly what single frames give. */
class BlockFormTest {
  private static final float RAIL_MICROVOLTS = 40_000;

  /** The outputs, and what is known of them. */
  private record Result(float[] mss, List<Marker> badIntervals) {}

  @ParameterizedTest
  @CsvSource({
    "1, 500",
    "2, 125",
    "3, 250",
    "8, 500",
    "19, 317",
    "33, 200",
    "64, 500",
    "67, 2048",
    "300, 160",
    "1, 30000"
  })
  void atAnyWidthAndRate(int channels, double rateHz) {
    float[] input = new SyntheticEeg(channels, rateHz, 3).nextFrames((int) (3.5 * rateHz));
    SignalInfo info = Traces.info(channels, rateHz);
    float[] expected = byFrames(new MemoryRecording(info, input, List.of()), DEFAULTS).mss();
    Pipeline pipeline = new Pipeline(info, DEFAULTS);

    for (int longest : new int[] {3, 100, 100_000}) {
      SplittableRandom random = new SplittableRandom(longest);
      FloatBuffer actual = FloatBuffer.allocate(expected.length);
      pipeline.reset();
      for (int at = 0; at < input.length; ) {
        int frames = Math.min(random.nextInt(longest), (input.length - at) / channels);
        float[] block = Arrays.copyOfRange(input, at, at + frames * channels);
        actual.put(block, 0, pipeline.process(block, block, frames) * channels);
        at += frames * channels;
      }
      while (pipeline.drain()) {
        pipeline.mss().copyTo(actual.array(), (int) pipeline.sample() * channels);
      }
      assertThat(Arrays.mismatch(actual.array(), expected)).isEqualTo(-1);
    }
  }

  static Stream<PipelineSettings> settings() {
    return Stream.of(
        DEFAULTS,
        DEFAULTS.withReference("average").withMainsHz(50),
        DEFAULTS.withReference("Ch2").withWeights(Weights.SMOOTH),
        DEFAULTS.withChannels(List.of("Ch5", "Ch1")),
        DEFAULTS.withChannels(List.of("Ch1")).withDelayMillis(20));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void throughFaultsAndPauses(PipelineSettings settings) {
    Recording recording = faulty();
    Result expected = byFrames(recording, settings);
    assertThat(expected.badIntervals()).hasSizeGreaterThan(1);

    for (int blockFrames : new int[] {1, 7, 26, 333, 20_000}) {
      PipelineReader reader = new PipelineReader(recording, settings);
      int channels = reader.pipeline().channels().channelCount();
      FloatBuffer actual = FloatBuffer.allocate(expected.mss().length);
      float[] block = new float[blockFrames * channels];
      for (int frames; (frames = reader.read(block, blockFrames)) > 0; ) {
        actual.put(block, 0, frames * channels);
        assertThat(reader.sample()).isEqualTo(actual.position() / channels - 1);
      }
      assertThat(Arrays.mismatch(actual.array(), expected.mss())).isEqualTo(-1);
      assertThat(reader.badIntervals()).isEqualTo(expected.badIntervals());
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void afterABlockAllElseDescribesItsLastFrame(PipelineSettings settings) {
    Recording recording = faulty();
    Pipeline mixed = new Pipeline(recording.info(), settings.withMainsHz(0));
    Pipeline single = new Pipeline(recording.info(), settings.withMainsHz(0));
    int inputs = recording.info().channelCount();
    float[] block = new float[61 * inputs];
    float[] mss = new float[block.length];
    while (recording.read(block, 61) == 61) {
      mixed.push(block, 0);
      mixed.process(Arrays.copyOfRange(block, inputs, block.length), mss, 60);
      for (int offset = 0; offset < block.length; offset += inputs) {
        single.push(block, offset);
      }
      assertThat(state(mixed)).isEqualTo(state(single));
    }
  }

  @Test
  void aListenerHearsTheSameTroughs() {
    List<List<Double>> heard = List.of(new ArrayList<>(), new ArrayList<>());
    for (List<Double> scores : heard) {
      PipelineReader reader = new PipelineReader(faulty(), DEFAULTS);
      reader.pipeline().onTrough((channel, start, length, power, z) -> scores.add(start + z));
      float[] block = new float[5 * 500];
      while (scores == heard.get(0) ? reader.next() : reader.read(block, 500) > 0) {
        assertThat(reader.sample()).isNotNegative();
      }
    }
    assertThat(heard.get(1)).isNotEmpty().isEqualTo(heard.get(0));
  }

  @Test
  void aShortArrayIsRefusedBeforeAnythingChanges() {
    Pipeline pipeline = new Pipeline(Traces.info(2, 500), DEFAULTS);
    long before = pipeline.sample();

    assertThatThrownBy(() -> pipeline.process(new float[9], new float[10], 5))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> pipeline.process(new float[4000], new float[10], 2000))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(pipeline.sample()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"1,", "19,", "64, average"})
  void allocatesNothing(int channels, @Nullable String reference) {
    Pipeline pipeline = new Pipeline(Traces.info(channels, 500), DEFAULTS.withReference(reference));
    float[] block = new SyntheticEeg(channels, 500, 1).nextFrames(17);
    float[] mss = new float[block.length];
    float first = block[0];
    int[] calls = {0};
    Runnable step =
        () -> {
          block[0] = calls[0]++ % 200 == 0 ? Float.NaN : first;
          pipeline.process(block, mss, 17);
        };

    assertThat(Allocations.bytesAfterWarmUp(5_000, step)).isZero();
  }

  /** Five channels at 250 Hz, far from zero and coarse, so that they often repeat a value. */
  private static Recording faulty() {
    double[][] traces = Traces.eeg(5, 250, 60);
    for (double[] trace : traces) {
      Arrays.setAll(trace, n -> 5000 + 4 * Math.rint(trace[n] / 4));
    }
    traces[0][10] = Double.NaN;
    // A touch of the rail, and a stay on it.
    traces[1][2000] = RAIL_MICROVOLTS;
    Arrays.fill(traces[4], 3500, 3520, -RAIL_MICROVOLTS);
    // Stuck takes 25 repeats: one short of that, and just that.
    Arrays.fill(traces[0], 5000, 5025, 5001);
    Arrays.fill(traces[0], 6555, 6581, 5001);
    traces[4][8000] = 2e9;
    for (double[] trace : traces) {
      Arrays.fill(trace, 9990, 10_003, Double.NaN);
    }
    traces[0][14_999] = Double.NEGATIVE_INFINITY;
    List<Channel> channels =
        Traces.info(5, 250).channels().stream()
            .map(channel -> channel.withRails(-RAIL_MICROVOLTS, RAIL_MICROVOLTS))
            .toList();
    return Traces.recording(traces, new SignalInfo(channels, 250), 10_000L, 10_050L, 12_000L);
  }

  private static Result byFrames(Recording recording, PipelineSettings settings) {
    PipelineReader reader = new PipelineReader(recording, settings);
    int channels = reader.pipeline().channels().channelCount();
    float[] mss = new float[(int) recording.samples() * channels];
    while (reader.next()) {
      reader.pipeline().mss().copyTo(mss, (int) reader.sample() * channels);
    }
    return new Result(mss, reader.badIntervals());
  }

  private static List<Object> state(Pipeline pipeline) {
    return List.of(
        pipeline.sample(),
        pipeline.mss().get(0),
        pipeline.deltaPhase().get(0),
        pipeline.gammaPower().get(0),
        pipeline.delta().get(0),
        pipeline.gamma().get(0),
        pipeline.conditioned().get(0),
        pipeline.isMeasured(0),
        pipeline.isValid(0),
        pipeline.isAnySpoiled());
  }
}
