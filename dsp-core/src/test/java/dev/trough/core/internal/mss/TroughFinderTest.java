package dev.trough.core.internal.mss;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Pipeline;
import dev.trough.core.PipelineReader;
import dev.trough.core.Traces;
import dev.trough.core.TroughListener;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TroughFinderTest {
  private static final int RATE_HZ = 500;
  private static final int PERIOD_SAMPLES = 200;

  private record Trough(int channel, long start, int length, float power, double zScore) {
    long cycle() {
      return start / PERIOD_SAMPLES;
    }
  }

  @Test
  void findsEachTroughAndTheBurstsAmongThem() {
    List<Trough> troughs = troughs(burstsInEverySeventhTrough());
    assertThat(troughs)
        .hasSizeGreaterThan(60)
        .allSatisfy(
            trough -> {
              assertThat(trough.start() % PERIOD_SAMPLES).isBetween(50L, 52L);
              assertThat(trough.length()).isBetween(99, 101);
            });
    assertThat(troughs.subList(7, troughs.size()))
        .allSatisfy(
            trough ->
                assertThat(trough.zScore() > TroughListener.SPIKE_Z_SCORE)
                    .isEqualTo(trough.cycle() % 7 == 0));
    assertThat(troughs)
        .filteredOn(trough -> trough.cycle() % 7 == 3)
        .allSatisfy(quiet -> assertThat(quiet.power()).isCloseTo(4, within(0.2f)));
  }

  @Test
  void skipsTroughsThatABadSampleReaches() {
    double[] input = burstsInEverySeventhTrough();
    input[15 * RATE_HZ] = Double.NaN;
    assertThat(troughs(input))
        .isNotEmpty()
        .noneMatch(trough -> trough.start() > 13.5 * RATE_HZ && trough.start() < 16.5 * RATE_HZ);
  }

  @Test
  void aFlatChannelHasNone() {
    assertThat(troughs(new double[10 * RATE_HZ])).isEmpty();
  }

  private static double[] burstsInEverySeventhTrough() {
    double[] input = Traces.sine(35, RATE_HZ, 30 * RATE_HZ);
    for (int n = 0; n < input.length; n++) {
      double delta = Math.cos(2 * Math.PI * n / PERIOD_SAMPLES);
      double burst = n / PERIOD_SAMPLES % 7 == 0 ? 3 * (1 - delta) : 0;
      input[n] = 30 * delta + (2 + burst) * input[n];
    }
    return input;
  }

  private static List<Trough> troughs(double[] input) {
    PipelineReader reader =
        new PipelineReader(
            Traces.recording(new double[][] {input}, Traces.info(1, RATE_HZ)), DEFAULTS);
    List<Trough> troughs = new ArrayList<>();
    reader
        .pipeline()
        .onTrough(
            (channel, start, length, power, zScore) ->
                troughs.add(new Trough(channel, start, length, power, zScore)));
    Traces.output(reader, input.length, Pipeline::mss);
    return troughs;
  }
}
