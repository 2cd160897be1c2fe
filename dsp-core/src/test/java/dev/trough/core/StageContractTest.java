package dev.trough.core;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.filter.ComplexFir;
import dev.trough.core.filter.Decimator;
import dev.trough.core.filter.Fir;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.guard.Guard;
import dev.trough.core.internal.mains.LinearPhaseNotch;
import dev.trough.core.internal.mss.ExactMss;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.internal.pipeline.BadIntervals;
import dev.trough.core.internal.pipeline.Conditioner;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SyntheticEeg;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every stage promises. */
class StageContractTest {
  /** A tile of vectors, and a part of one more. */
  private static final int CHANNELS = 67;

  private static final int RATE_HZ = 500;
  private static final SignalInfo INFO =
      new SignalInfo(
          IntStream.range(0, CHANNELS)
              .mapToObj(
                  index ->
                      Channel.eeg("Ch" + (index + 1))
                          .withPosition(new Position(10 * (index % 4), 10 * (index >> 2), 0)))
              .toList(),
          RATE_HZ);
  private static final double[] LOW_PASS = FirDesign.lowPass(RATE_HZ, 40, 120, 60);

  record Case(String name, Stage stage, UnaryOperator<Frame> push) {
    static <S extends Stage> Case of(String name, S stage, BiFunction<S, Frame, Frame> push) {
      return new Case(name, stage, frame -> push.apply(stage, frame));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> stages() {
    return Stream.of(
        Case.of("FIR", new Fir(CHANNELS, LOW_PASS), Fir::push),
        Case.of(
            "analytic band",
            new ComplexFir(CHANNELS, FirDesign.analytic(RATE_HZ, Band.GAMMA)),
            (fir, frame) -> {
              fir.push(frame);
              return fir.imaginary();
            }),
        Case.of(
            "decimator",
            new Decimator(CHANNELS, 3, LOW_PASS),
            (decimator, frame) -> decimator.push(frame) ? decimator.output() : frame),
        Case.of(
            "biquads",
            new BiquadCascade(CHANNELS, Biquad.butterworthHighPass(RATE_HZ, 1, 2)),
            BiquadCascade::push),
        Case.of(
            "linear-phase notch",
            new LinearPhaseNotch(CHANNELS, RATE_HZ, 50),
            LinearPhaseNotch::push),
        Case.of("guard", new Guard(INFO), Guard::push),
        conditioner("Ch5"),
        conditioner("Ch4+Ch5"),
        conditioner("laplacian"),
        conditioner("average"),
        conditioner("bipolar"),
        Case.of(
            "exact MSS",
            new ExactMss(CHANNELS, RATE_HZ, MssModel.THESIS, 0),
            (mss, frame) -> {
              mss.push(frame);
              return mss.mss();
            }),
        wholePipeline());
  }

  private static Case conditioner(String reference) {
    return Case.of(
        "reference " + reference,
        new Conditioner(INFO, DEFAULTS.withReference(reference)),
        (conditioner, frame) -> {
          conditioner.push(frame);
          frame.set(0, conditioner.output().get(1));
          return frame;
        });
  }

  private static Case wholePipeline() {
    Pipeline pipeline =
        new Pipeline(
            INFO, DEFAULTS.withReference("average").withMainsHz(50).withWeights(Weights.SMOOTH));
    pipeline.onTrough((channel, start, length, power, zScore) -> {});
    BadIntervals intervals =
        new BadIntervals(pipeline, (start, length, description, channel) -> {});
    return new Case(
        "pipeline",
        pipeline,
        frame -> {
          pipeline.push(frame);
          intervals.update(pipeline.sample());
          pipeline.deltaPhase();
          return pipeline.mss();
        });
  }

  @ParameterizedTest
  @MethodSource("stages")
  void allocatesNothingOverAMillionFrames(Case subject) {
    float[] signal = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(4000);
    signal[signal.length / 2] = Float.NaN;
    Frame frame = new Frame(CHANNELS);
    int[] offset = {0};
    Runnable step =
        () -> {
          frame.copyFrom(signal, offset[0]);
          offset[0] = (offset[0] + CHANNELS) % signal.length;
          subject.push().apply(frame);
        };
    assertThat(Allocations.bytesAfterWarmUp(1_000_000, step)).isZero();
  }

  @ParameterizedTest
  @MethodSource("stages")
  void isAsNewAfterAReset(Case subject) {
    double[][] input = Traces.eeg(CHANNELS, RATE_HZ, 1.002);
    input[2][490] = Double.NaN;
    double[][] fresh = Traces.through(input, subject.push());
    subject.stage().reset();
    assertThat(Arrays.deepEquals(Traces.through(input, subject.push()), fresh)).isTrue();
    assertThat(subject.stage().memoryBytes()).isPositive();
    assertThat(subject.stage().warmUpSamples())
        .isGreaterThanOrEqualTo(subject.stage().delaySamples());
  }
}
