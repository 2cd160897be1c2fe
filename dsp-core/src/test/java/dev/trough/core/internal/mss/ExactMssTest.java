package dev.trough.core.internal.mss;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Traces;
import dev.trough.core.Weights;
import dev.trough.fixtures.GoldenVectors;
import dev.trough.fixtures.MssTruth;
import dev.trough.fixtures.PlainMss;
import dev.trough.fixtures.SyntheticEeg;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactMssTest {
  private static final double STEPS_TOLERANCE = 0.05;

  /** Less than half of the 2.5 % that the definition allows. */
  private static final double SMOOTH_TOLERANCE = 0.01;

  private static final double POWER_TOLERANCE = 0.005;
  private static final PipelineSettings SMOOTH = DEFAULTS.withWeights(Weights.SMOOTH);

  @ParameterizedTest
  @ValueSource(ints = {160, 500})
  void thePlainReferenceMatchesSciPy(int rateHz) {
    MssTruth golden = GoldenVectors.mss(rateHz);
    MssTruth plain = PlainMss.THESIS.of(golden.input(), rateHz);
    assertThat(Traces.error(golden.power(), plain.power(), 3 * rateHz)).isLessThan(1e-4);
    assertThat(Traces.error(golden.smooth(), plain.smooth(), 3 * rateHz)).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {160, 500})
  void matchesTheGoldenVectors(int rateHz) {
    MssTruth golden = GoldenVectors.mss(rateHz);
    assertMatches(golden, golden.input(), rateHz, DEFAULTS);
    double[] phase =
        Traces.output(new double[][] {golden.input()}, rateHz, DEFAULTS, Pipeline::deltaPhase)[0];
    assertThat(Arrays.stream(phase)).allMatch(angle -> angle >= 0 && angle < 2 * Math.PI);
    double agreement =
        IntStream.range(0, phase.length)
            .mapToDouble(n -> Math.cos(phase[n] - golden.phase()[n]))
            .average()
            .orElseThrow();
    assertThat(agreement).isGreaterThan(Math.cos(Math.toRadians(2)));
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {125, 128, 200, 250, 256, 317, 512, 600.615, 1000.012, 1270, 2048, 5000, 30_000})
  void matchesTheDefinitionAtAnyRate(double rateHz) {
    double[] input = Traces.eeg(1, rateHz, 10)[0];
    assertMatches(PlainMss.THESIS.of(input, rateHz), input, rateHz, DEFAULTS);
  }

  @ParameterizedTest
  @CsvSource({"1000, 4, 8, 70, 150, 1", "250, 1, 4, 30, 100, 0.3", "500, 8, 12, 30, 45, 10"})
  void followsTheBandsAndTheVariance(
      double rateHz,
      double slowLow,
      double slowHigh,
      double fastLow,
      double fastHigh,
      double variance) {
    double[] input = Traces.eeg(1, rateHz, 20)[0];
    PipelineSettings settings =
        DEFAULTS
            .withBands(new Band(slowLow, slowHigh), new Band(fastLow, fastHigh))
            .withSigmaSquared(variance);
    MssTruth truth = new PlainMss(slowLow, slowHigh, fastLow, fastHigh, variance).of(input, rateHz);
    assertMatches(truth, input, rateHz, settings);
  }

  @ParameterizedTest
  @ValueSource(doubles = {160, 500, 5000})
  void offsetAndDriftChangeNothing(double rateHz) {
    double[] plain = Traces.eeg(1, rateHz, 12)[0];
    double[] drifting =
        IntStream.range(0, plain.length)
            .mapToDouble(n -> plain[n] + 200_000 + 100 * n / rateHz)
            .toArray();
    assertMatches(PlainMss.THESIS.of(plain, rateHz), drifting, rateHz, DEFAULTS);
  }

  @Test
  void anOffsetMakesNoTransientAtTheStart() {
    double[] plain = Arrays.stream(Traces.eeg(1, 500, 2)[0]).map(Math::rint).toArray();
    double[][] mss =
        Traces.mss(
            new double[][] {plain, Arrays.stream(plain).map(value -> value + 50_000).toArray()},
            500,
            DEFAULTS);
    assertThat(mss[1]).isEqualTo(mss[0]);
  }

  @ParameterizedTest
  @CsvSource({"250, 50", "250, 60", "500, 50", "500, 60", "2048, 100"})
  void mainsLeaksInAsItDoesIntoTheDefinition(double rateHz, double mainsHz) {
    double[] input = Traces.of(new SyntheticEeg(1, rateHz, 2).withMains(mainsHz, 200), 12)[0];
    double[] mss = Traces.mss(new double[][] {input}, rateHz, SMOOTH)[0];
    assertThat(Traces.error(PlainMss.THESIS.of(input, rateHz).smooth(), mss, (int) (3 * rateHz)))
        .isLessThan(0.025);
  }

  @Test
  void eachOf1024ChannelsIsAsItWouldBeAlone() {
    double[][] input = Traces.eeg(1024, 250, 2);
    double[][] together = Traces.mss(input, 250, DEFAULTS);
    for (int channel : new int[] {0, 15, 16, 63, 64, 777, 1023}) {
      assertThat(together[channel])
          .isEqualTo(Traces.mss(new double[][] {input[channel]}, 250, DEFAULTS)[0]);
    }
  }

  @Test
  void theStepWeightsAreThoseOfTheThesis() {
    double[] published = {0.049557, 0.084502, 0.129488, 0.178330, 0.220737, 0.245582};
    for (int bin = 0; bin < published.length; bin++) {
      double centre = (bin + 0.5) * MssModel.BIN_RADIANS;
      assertThat(MssModel.THESIS.weight(centre)).isCloseTo(published[bin], within(1e-6));
      assertThat(MssModel.THESIS.weight(-centre)).isCloseTo(published[bin], within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theKernelsGiveThePhaseAndWeightOfEveryAngle(Weights weights) {
    int angles = 360;
    MssModel model = new MssModel(Band.DELTA, Band.GAMMA, weights, 0.4);
    Frame real = new Frame(angles);
    Frame imaginary = new Frame(angles);
    Frame gamma = new Frame(angles);
    Frame phase = new Frame(angles);
    Frame mss = new Frame(angles);
    for (int degree = 0; degree < angles; degree++) {
      real.set(degree, (float) (7 * Math.cos(Math.toRadians(degree + 0.5))));
      imaginary.set(degree, (float) (7 * Math.sin(Math.toRadians(degree + 0.5))));
    }
    gamma.fill(3);
    int bytes = real.memoryBytes();
    Polar.phase(real.address(), imaginary.address(), phase.address(), bytes);
    new PhaseWeighting(model)
        .apply(
            real.address(),
            imaginary.address(),
            gamma.address(),
            gamma.address(),
            mss.address(),
            bytes);
    for (int degree = 0; degree < angles; degree++) {
      double angle = Math.toRadians(degree + 0.5);
      assertThat((double) phase.get(degree)).isCloseTo(angle, within(2e-6));
      assertThat(mss.get(degree) / (18 * model.weight(angle))).isCloseTo(1, within(1e-4));
    }
  }

  private static void assertMatches(
      MssTruth truth, double[] input, double rateHz, PipelineSettings settings) {
    double[][] channel = {input};
    int trim = (int) (3 * rateHz);
    double[] power = Traces.output(channel, rateHz, settings, Pipeline::gammaPower)[0];
    double[] steps = Traces.mss(channel, rateHz, settings)[0];
    double[] smooth = Traces.mss(channel, rateHz, settings.withWeights(Weights.SMOOTH))[0];
    assertThat(Traces.error(truth.power(), power, trim)).as("power").isLessThan(POWER_TOLERANCE);
    assertThat(Traces.error(truth.steps(), steps, trim)).as("steps").isLessThan(STEPS_TOLERANCE);
    assertThat(Traces.error(truth.smooth(), smooth, trim))
        .as("smooth")
        .isLessThan(SMOOTH_TOLERANCE);
  }
}
