package dev.trough.core.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.spectral.CoupledSignal;
import dev.trough.fixtures.spectral.ShapedNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlidingStagesTest {
  private static final Band FIT = new Band(10, 100);
  private static final Band SLOW = new Band(8, 12);
  private static final Band FAST = new Band(90, 130);

  @ParameterizedTest
  @ValueSource(doubles = {500, 1000, 2500})
  void theExponentFollowsTheTruthDespiteAnOffset(double rateHz) {
    double[][] signals = new double[3][];
    Arrays.setAll(signals, i -> ShapedNoise.powerLaw(i + 1, (int) (50 * rateHz), rateHz, i));
    Arrays.setAll(signals[0], i -> signals[0][i] + 50_000);
    SlidingExponent stage = new SlidingExponent(3, rateHz, 4, FIT);

    List<float[]> renewals = run(signals, stage::push, stage.exponent());

    assertThat(renewals).hasSize(46);
    for (int channel = 0; channel < 3; channel++) {
      System.out.printf(
          "live, %s Hz, exponent %d: %.3f%n", rateHz, channel + 1, mean(renewals, channel));
      assertThat(mean(renewals, channel)).isCloseTo(channel + 1, within(0.1));
    }
  }

  @Test
  void anAlphaPeakAndMainsLeaveTheExponentAlone() {
    double[][] signals = new double[3][];
    double[] alpha = ShapedNoise.rhythm(10, 2, 9600, 160, 9)[0];
    for (int channel = 0; channel < 3; channel++) {
      // Up to 20 dB above the background, whose density is 4.7 µV²/Hz at 10 Hz.
      double microvolts = Math.sqrt(2 * 4.7 * (Math.pow(10, channel) - 1));
      double[] signal = ShapedNoise.powerLaw(1.5, alpha.length, 160, channel);
      Arrays.setAll(
          signal,
          i -> signal[i] + microvolts * (alpha[i] + 0.2 * Math.sin(2 * Math.PI * 50 * i / 160)));
      signals[channel] = signal;
    }
    SlidingExponent stage = new SlidingExponent(3, 160, 4);

    List<float[]> renewals = run(signals, stage::push, stage.exponent());

    for (int channel = 0; channel < 3; channel++) {
      System.out.printf("live, alpha of %d dB: %.3f%n", 10 * channel, mean(renewals, channel));
      assertThat(mean(renewals, channel)).isCloseTo(1.5, within(0.15));
    }
    assertThat(stage.lowPassHz()).isEmpty();
  }

  @Test
  void theRangeMovesBelowALowPassUnlessItWasGiven() {
    double[][] signals = {ShapedNoise.lowPassed(1, 40, 30_000, 500, 1)};
    SlidingExponent free = new SlidingExponent(1, 500, 4);
    SlidingExponent bound = new SlidingExponent(1, 500, 4, FIT);

    double found = mean(run(signals, free::push, free.exponent()), 0);
    run(signals, bound::push, bound.exponent());

    System.out.printf("live, under a low-pass: %.3f over %s%n", found, free.range());
    assertThat(found).isCloseTo(1, within(0.15));
    assertThat(free.range().highHz()).isBetween(24.0, 34.0);
    assertThat(bound.range()).isEqualTo(FIT);
    assertThat(bound.lowPassHz()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, 2000})
  void couplingIsFoundWhereItIsAndAtItsPhase(double rateHz) {
    CoupledSignal source = new CoupledSignal(10, 110, rateHz, 40);
    double[][] signals = {source.samples(0.8, 1), source.samples(0, 2)};
    Arrays.setAll(signals[0], i -> signals[0][i] + 50_000);
    SlidingCoupling stage = new SlidingCoupling(2, rateHz, SLOW, FAST, 15);

    List<float[]> renewals = run(signals, stage::push, stage.strength());

    System.out.printf("live coupling: %.3f and %.3f%n", mean(renewals, 0), mean(renewals, 1));
    // Without noise, a Rayleigh envelope modulated this deeply gives 0.31.
    assertThat(mean(renewals, 0)).isBetween(0.18, 0.31);
    assertThat(mean(renewals, 1)).isLessThan(0.04);
    assertThat((double) stage.preferredPhase().get(0)).isCloseTo(Math.PI, within(0.15));
  }

  @Test
  void aNaNSpoilsOneChannelForOneWindowAndAFlatChannelHasNoValue() {
    double[] clean = new CoupledSignal(10, 110, 500, 30).samples(0.8, 1);
    double[] broken = clean.clone();
    Arrays.fill(broken, 6000, 6500, Double.NaN);
    double[] flat = new double[clean.length];
    Arrays.fill(flat, 187_500);
    double[][] signals = {clean, broken, flat};
    SlidingExponent exponent = new SlidingExponent(3, 500, 4, FIT);
    SlidingCoupling coupling = new SlidingCoupling(3, 500, SLOW, FAST, 5);

    for (List<float[]> renewals :
        List.of(
            run(signals, exponent::push, exponent.exponent()),
            run(signals, coupling::push, coupling.strength()))) {
      assertThat(renewals).allMatch(values -> Float.isFinite(values[0]) && Float.isNaN(values[2]));
      assertThat(renewals).anyMatch(values -> Float.isNaN(values[1]));
      assertThat(renewals.getLast()[1]).isCloseTo(renewals.getLast()[0], within(1e-3f));
    }
  }

  @Test
  void aResetRepeatsTheFirstRun() {
    double[][] signals = {new CoupledSignal(10, 110, 500, 10.3).samples(0.8, 1)};
    SlidingExponent exponent = new SlidingExponent(1, 500, 4, FIT);
    SlidingCoupling coupling = new SlidingCoupling(1, 500, SLOW, FAST, 3);
    List<float[]> exponents = run(signals, exponent::push, exponent.exponent());
    List<float[]> strengths = run(signals, coupling::push, coupling.strength());

    exponent.reset();
    coupling.reset();

    assertThat(run(signals, exponent::push, exponent.exponent()))
        .isNotEmpty()
        .containsExactlyElementsOf(exponents);
    assertThat(run(signals, coupling::push, coupling.strength()))
        .isNotEmpty()
        .containsExactlyElementsOf(strengths);
  }

  @Test
  void noSampleWaitsForTheFitOfMoreThanOneChannel() {
    SyntheticEeg eeg = new SyntheticEeg(64, 500, 1);
    SlidingExponent stage = new SlidingExponent(64, 500, 4, FIT);
    Frame frame = new Frame(64);
    List<Integer> finishedAt = new ArrayList<>();
    for (int sample = 0; sample < stage.warmUpSamples(); sample++) {
      frame.copyFrom(eeg.nextFrames(1), 0);
      stage.push(frame);
      while (finishedAt.size() < 64 && Float.isFinite(stage.exponent().get(finishedAt.size()))) {
        finishedAt.add(sample);
      }
    }
    assertThat(finishedAt).hasSize(64).doesNotHaveDuplicates();
  }

  @Test
  void neitherStageAllocates() {
    SyntheticEeg eeg = new SyntheticEeg(4, 500, 1);
    SlidingExponent exponent = new SlidingExponent(4, 500, 2);
    SlidingCoupling coupling = new SlidingCoupling(4, 500, SLOW, FAST, 3);
    float[] values = new float[4];
    Frame frame = new Frame(4);
    Runnable step =
        () -> {
          eeg.next(values, 0);
          frame.copyFrom(values, 0);
          exponent.push(frame);
          coupling.push(frame);
        };
    assertThat(Allocations.bytesAfterWarmUp(20_000, step)).isZero();
  }

  @Test
  void refusesSettingsThatCannotShowCoupling() {
    assertThatThrownBy(() -> new SlidingCoupling(1, 500, SLOW, new Band(100, 110), 15))
        .hasMessageContaining("twice as wide");
    assertThatThrownBy(() -> new SlidingCoupling(1, 500, SLOW, FAST, 0.08))
        .hasMessageContaining("ten slow cycles");
    assertThatThrownBy(() -> new SlidingCoupling(1, 250, SLOW, FAST, 15))
        .hasMessageContaining("does not fit");
  }

  /** The output after each push that renewed it. */
  private static List<float[]> run(double[][] signals, Predicate<Frame> push, Frame output) {
    List<float[]> renewals = new ArrayList<>();
    Frame frame = new Frame(signals.length);
    for (int sample = 0; sample < signals[0].length; sample++) {
      for (int channel = 0; channel < signals.length; channel++) {
        frame.set(channel, (float) signals[channel][sample]);
      }
      if (push.test(frame)) {
        renewals.add(new float[signals.length]);
        output.copyTo(renewals.getLast(), 0);
      }
    }
    return renewals;
  }

  private static double mean(List<float[]> renewals, int channel) {
    return renewals.stream().mapToDouble(values -> values[channel]).average().orElseThrow();
  }
}
