package dev.trough.core;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadSamplesTest {
  private static final int RATE_HZ = 500;
  private static final int CHANNELS = 24;
  private static final int VICTIM = 3;
  private static final int ONSET = 5 * RATE_HZ;
  private static final float RAIL = 187_500;

  /** The defining delta filter's length. */
  private static final int FILTER_SAMPLES = 827;

  private final double[][] clean =
      Traces.of(new SyntheticEeg(CHANNELS, RATE_HZ, 5).withOffset(60_000, 50), 11);

  @ParameterizedTest
  @CsvSource({
    "NaN, 1",
    "NaN, 500",
    "Infinity, 1",
    "-Infinity, 40",
    "3e38, 1",
    "187500, 1",
    "187500, 500"
  })
  void aFaultSpoilsOneChannelIsMarkedAndIsGoneAFilterLengthLater(double value, int length) {
    PipelineReader reader = reader(withFault(value, length), true, DEFAULTS);
    double[][] spoiled = mss(reader);
    double[][] expected = mss(reader(clean, true, DEFAULTS));
    assertThat(reader.badIntervals()).hasSize(1);
    Marker marker = reader.badIntervals().getFirst();
    int end = (int) (marker.sample() + marker.lengthSamples());
    assertThat(marker.channel()).isEqualTo(VICTIM);
    assertThat(marker.sample()).isBetween((long) ONSET - FILTER_SAMPLES, (long) ONSET);
    assertThat(end).isBetween(ONSET + length, ONSET + length + FILTER_SAMPLES);
    assertThat(Arrays.stream(spoiled[VICTIM])).allMatch(Double::isFinite);
    Arrays.fill(spoiled[VICTIM], (int) marker.sample(), end, 0);
    Arrays.fill(expected[VICTIM], (int) marker.sample(), end, 0);
    assertThat(Arrays.deepEquals(spoiled, expected)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "NaN, 1, true",
    "NaN, 500, true",
    "Infinity, 500, true",
    "187500, 500, true",
    "187500, 500, false"
  })
  void anAverageReferenceDoesNotSpreadIt(double value, int length, boolean railsKnown) {
    PipelineSettings average = DEFAULTS.withReference("average").withWeights(Weights.SMOOTH);
    PipelineReader reader = reader(withFault(value, length), railsKnown, average);
    double[][] spoiled = mss(reader);
    double[][] expected = mss(reader(clean, railsKnown, average));
    assertThat(reader.badIntervals()).extracting(Marker::channel).containsExactly(VICTIM);
    int recovered = ONSET + length + FILTER_SAMPLES;
    for (int channel = 0; channel < CHANNELS; channel++) {
      // While it lasts, the others are referred to the mean of one channel fewer.
      assertThat(channel == VICTIM ? 0 : Traces.error(expected[channel], spoiled[channel], 0))
          .isLessThan(0.05);
      assertThat(
              Traces.error(
                  from(recovered, expected[channel]), from(recovered, spoiled[channel]), 0))
          .isLessThan(0.005);
    }
  }

  @Test
  void aBadReferenceOrAGapIsOneMarkerForAllChannels() {
    PipelineReader referenced =
        reader(withFault(Double.NaN, 9), true, DEFAULTS.withReference("Ch4"));
    mss(referenced);
    double[][] gap = Traces.copy(clean);
    Arrays.stream(gap).forEach(trace -> Arrays.fill(trace, ONSET, ONSET + 9, Double.NaN));
    PipelineReader gapped = reader(gap, true, DEFAULTS.withReference("average"));
    mss(gapped);
    assertThat(gapped.badIntervals())
        .isEqualTo(referenced.badIntervals())
        .extracting(Marker::channel)
        .containsExactly(Marker.ALL_CHANNELS);
  }

  @Test
  void aChannelThatIsNeverGoodIsZeroAndMarkedThroughout() {
    double[][] input = Traces.copy(clean);
    Arrays.fill(input[VICTIM], Double.NaN);
    PipelineReader reader = reader(input, true, DEFAULTS);
    assertThat(mss(reader)[VICTIM]).containsOnly(0);
    assertThat(reader.badIntervals())
        .extracting(Marker::lengthSamples)
        .containsExactly((long) input[0].length);
  }

  @Test
  void aFileScaledToItsOwnExtremesIsNotRailed() {
    double[][] input = Traces.eeg(1, RATE_HZ, 5);
    float low = (float) Arrays.stream(input[0]).min().orElseThrow();
    float high = (float) Arrays.stream(input[0]).max().orElseThrow();
    SignalInfo info = new SignalInfo(List.of(Channel.eeg("Oz").withRails(low, high)), RATE_HZ);
    PipelineReader reader = new PipelineReader(Traces.recording(input, info), DEFAULTS);
    assertThat(Traces.output(reader, input[0].length, Pipeline::mss))
        .isDeepEqualTo(Traces.mss(input, RATE_HZ, DEFAULTS));
    assertThat(reader.badIntervals()).isEmpty();
  }

  private double[][] withFault(double value, int length) {
    double[][] input = Traces.copy(clean);
    Arrays.fill(input[VICTIM], ONSET, ONSET + length, value);
    return input;
  }

  private static PipelineReader reader(
      double[][] input, boolean railsKnown, PipelineSettings settings) {
    List<Channel> channels =
        Traces.info(CHANNELS, RATE_HZ).channels().stream()
            .map(channel -> railsKnown ? channel.withRails(-RAIL, RAIL) : channel)
            .toList();
    return new PipelineReader(Traces.recording(input, new SignalInfo(channels, RATE_HZ)), settings);
  }

  private double[][] mss(PipelineReader reader) {
    return Traces.output(reader, clean[0].length, Pipeline::mss);
  }

  private static double[] from(int start, double[] trace) {
    return Arrays.copyOfRange(trace, start, trace.length);
  }
}
