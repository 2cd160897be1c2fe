package dev.trough.core;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.PlainMss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static final int RATE_HZ = 250;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 100, 1000})
  void everyInputGetsOneOutputInOrder(int samples) {
    Pipeline pipeline = new Pipeline(Traces.info(2, RATE_HZ), DEFAULTS);
    List<Long> described = new ArrayList<>();
    for (int n = 0; n < samples; n++) {
      if (pipeline.push(new float[] {n % 5, 1}, 0)) {
        described.add(pipeline.sample());
      }
    }
    while (pipeline.drain()) {
      described.add(pipeline.sample());
    }
    assertThat(described).isEqualTo(IntStream.range(0, samples).asLongStream().boxed().toList());
    assertThatThrownBy(() -> pipeline.push(new float[2], 0))
        .isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void blocksOfAnySizeGiveTheReadersOutput(int blockFrames) {
    PipelineSettings settings = DEFAULTS.withReference("average").withMainsHz(50);
    double[][] input = Traces.eeg(5, RATE_HZ, 6);
    Recording recording = Traces.recording(input, Traces.info(5, RATE_HZ));
    Pipeline pipeline = new Pipeline(recording.info(), settings);
    double[][] output = new double[5][input[0].length];
    float[] block = new float[5 * blockFrames];
    for (int frames = recording.read(block, blockFrames);
        frames > 0;
        frames = recording.read(block, blockFrames)) {
      for (int frame = 0; frame < frames; frame++) {
        if (pipeline.push(block, 5 * frame)) {
          Traces.store(pipeline.mss(), output, (int) pipeline.sample());
        }
      }
    }
    while (pipeline.drain()) {
      Traces.store(pipeline.mss(), output, (int) pipeline.sample());
    }
    assertThat(output).isDeepEqualTo(Traces.mss(input, RATE_HZ, settings));
  }

  @Test
  void theEndsAreExtendedWithTheirEdgeValues() {
    double[][] input = Traces.eeg(1, RATE_HZ, 4);
    double[] power = Traces.output(input, RATE_HZ, DEFAULTS, Pipeline::gammaPower)[0];
    double[] truth = PlainMss.THESIS.of(input[0], RATE_HZ).power();
    assertThat(Traces.error(truth, power, 0)).isLessThan(0.005);
  }

  @Test
  void noFilterRunsAcrossAPause() {
    double[] whole = Traces.eeg(1, RATE_HZ, 8)[0];
    Recording paused =
        Traces.recording(new double[][] {whole}, Traces.info(1, RATE_HZ), 777L, 780L);
    double[] mss =
        Traces.output(new PipelineReader(paused, DEFAULTS), whole.length, Pipeline::mss)[0];
    int[] edges = {0, 777, 780, whole.length};
    for (int segment = 0; segment < 3; segment++) {
      double[][] alone = {Arrays.copyOfRange(whole, edges[segment], edges[segment + 1])};
      assertThat(Arrays.copyOfRange(mss, edges[segment], edges[segment + 1]))
          .isEqualTo(Traces.mss(alone, RATE_HZ, DEFAULTS)[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 50, 2000})
  void theDelayBudgetCoversGuardReferenceAndMains(double millis) {
    PipelineSettings settings =
        DEFAULTS.withReference("average").withMainsHz(50).withDelayMillis(millis);
    double[][] input = Traces.eeg(4, RATE_HZ, 7);
    double[][] changed = Traces.copy(input);
    int change = 6 * RATE_HZ;
    Arrays.fill(changed[0], change, input[0].length, 9000);
    Arrays.fill(changed[1], change, input[0].length, Double.NaN);
    int untouched = change - (int) (millis * RATE_HZ / 1000);
    double[] before = Traces.mss(input, RATE_HZ, settings)[0];
    double[] after = Traces.mss(changed, RATE_HZ, settings)[0];
    assertThat(Arrays.mismatch(before, after)).isBetween(untouched, change);
  }

  @ParameterizedTest
  @ValueSource(strings = {"steps", "smooth", "low delay"})
  void theReferenceChannelItselfIsZero(String variant) {
    PipelineSettings settings =
        switch (variant) {
          case "smooth" -> DEFAULTS.withWeights(Weights.SMOOTH);
          case "low delay" -> DEFAULTS.withDelayMillis(0);
          default -> DEFAULTS;
        };
    double[][] input = Traces.eeg(2, RATE_HZ, 4);
    PipelineSettings referenced = settings.withReference("ch2");
    assertThat(Traces.mss(input, RATE_HZ, referenced)[1])
        .containsExactly(new double[input[1].length], within(1e-6));
    assertThat(Arrays.stream(Traces.output(input, RATE_HZ, referenced, Pipeline::deltaPhase)[1]))
        .allMatch(Double::isFinite);
  }

  @Test
  void outputIsValidOnlyOnceWarm() {
    Pipeline pipeline = new Pipeline(Traces.info(1, RATE_HZ), DEFAULTS);
    for (int n = 0; n <= pipeline.warmUpSamples(); n++) {
      assertThat(pipeline.isValid(0)).isFalse();
      pipeline.push(new float[] {n % 3}, 0);
    }
    assertThat(pipeline.isValid(0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 100, 125 Hz to 30 kHz",
    "1, 48000, 125 Hz to 30 kHz",
    "1, NaN, 125 Hz",
    "1025, 500, up to 1024"
  })
  void sizesBeyondTheLimitsAreRefused(int channels, double rateHz, String cure) {
    assertThatThrownBy(() -> new Pipeline(Traces.info(channels, rateHz), DEFAULTS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void exactDropsTheDelayBudget() {
    SignalInfo info = Traces.info(1, 250);
    PipelineSettings prompt = PipelineSettings.DEFAULTS.withDelayMillis(20);
    assertThat(new Pipeline(info, prompt).delaySamples()).isEqualTo(5);
    assertThat(new Pipeline(info, prompt.exact()).delaySamples())
        .isEqualTo(new Pipeline(info, PipelineSettings.DEFAULTS).delaySamples());
  }
}
