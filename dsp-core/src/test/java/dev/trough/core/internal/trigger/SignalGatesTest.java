package dev.trough.core.internal.trigger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.RecentValues;
import dev.trough.core.internal.trigger.SignalGates.Range;
import dev.trough.core.internal.trigger.SignalGates.Unmet;
import dev.trough.core.internal.trigger.TriggerSignal.Origin;
import dev.trough.fixtures.Allocations;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalGatesTest {
  private static final Band MU = new Band(8, 13);
  private static final Band SLOW = new Band(0.5, 1.5);
  private static final String OPEN = "open";
  private static final double OFFSET_MICROVOLTS = 20_000;
  private static final SignalGates AROUSAL =
      new SignalGates(null, null, null, null, null, true, null);

  /** An estimator on a signal of time, with an offset and a little noise. */
  private static final class Trace {
    final TriggerEstimator estimator;
    private final SplittableRandom noise = new SplittableRandom(1);
    private final double rateHz;
    private long sample;

    Trace(double rateHz, Band band, SignalGates gates) {
      this.rateHz = rateHz;
      estimator = new TriggerEstimator(rateHz, band, 0, true, gates, PipelineSettings.DEFAULTS);
    }

    @Nullable Unmet step(DoubleUnaryOperator signal, Origin origin) {
      double value = signal.applyAsDouble((double) sample++ / rateHz) + noise.nextDouble(-1, 1);
      estimator.push((float) (OFFSET_MICROVOLTS + value), origin);
      return estimator.unmet();
    }

    /** Every verdict from here to that time. */
    Set<String> until(double seconds, DoubleUnaryOperator signal, Origin origin) {
      Set<String> verdicts = new HashSet<>();
      while (sample < seconds * rateHz) {
        Unmet unmet = step(signal, origin);
        verdicts.add(unmet == null ? OPEN : unmet.name());
      }
      return verdicts;
    }

    Set<String> until(double seconds, DoubleUnaryOperator signal) {
      return until(seconds, signal, Origin.MEASURED);
    }

    /** The same, once the filters have had a time to follow. */
    Set<String> between(double from, double to, DoubleUnaryOperator signal) {
      until(from, signal);
      return until(to, signal);
    }
  }

  private static DoubleUnaryOperator sine(double hz, double microvolts) {
    return seconds -> microvolts * Math.sin(Math.TAU * hz * seconds);
  }

  private static DoubleUnaryOperator sleepWith(double hz, double microvolts) {
    return time -> sine(1, 150).applyAsDouble(time) + sine(hz, microvolts).applyAsDouble(time);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 160, 1000})
  void amplitudeIsInMicrovoltsOfTheBand(double rateHz) {
    Trace trace =
        new Trace(
            rateHz, MU, new SignalGates(null, null, new Range(20, 40), null, null, false, null));

    assertThat(trace.between(4, 10, sine(10, 30))).containsOnly(OPEN);
    assertThat(trace.between(11, 15, sine(10, 17))).containsOnly("AMPLITUDE");
    assertThat(trace.between(16, 20, sine(10, 46))).containsOnly("AMPLITUDE");
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 500})
  void aPercentileFollowsTheRecentAmplitude(double rateHz) {
    Trace trace =
        new Trace(
            rateHz, MU, new SignalGates(null, null, null, new Range(25, 75), null, false, null));
    DoubleUnaryOperator swelling =
        time -> (30 + 20 * Math.sin(Math.TAU * time / 10)) * Math.sin(Math.TAU * 10 * time);
    Criterion gate = trace.estimator.criteria().getFirst();

    assertThat(trace.until(4, swelling)).containsOnly("NO_HISTORY");
    assertThat(trace.between(60, 70, swelling)).containsOnly(OPEN, "PERCENTILE");
    // The quartiles of a sine lie at ±√½.
    assertThat(gate.least()).isCloseTo(30 - 20 * Math.sqrt(0.5), within(2.0));
    assertThat(gate.most()).isCloseTo(30 + 20 * Math.sqrt(0.5), within(2.0));
    trace.until(135, time -> 2 * swelling.applyAsDouble(time));
    assertThat(gate.least()).isCloseTo(60 - 40 * Math.sqrt(0.5), within(4.0));
  }

  @Test
  void percentilesAreThoseOfASort() {
    RecentValues recent = new RecentValues(10, 1, 10.1);
    double[] values = new SplittableRandom(3).ints(500, 0, 60).asDoubleStream().toArray();
    Arrays.stream(values).forEach(value -> recent.push((float) value));

    double[] latest = Arrays.stream(values, 399, 500).sorted().toArray();
    for (int percent = 0; percent <= 100; percent++) {
      assertThat(recent.percentile(percent)).isEqualTo(latest[percent]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 200, 2048})
  void aTroughMustBeDeepAndRecent(double rateHz) {
    Trace trace =
        new Trace(rateHz, SLOW, new SignalGates(null, null, null, null, -75.0, false, null));

    assertThat(trace.until(1.5, sine(1, 90))).containsOnly("NO_HISTORY");
    assertThat(trace.between(5, 10, sine(1, 90))).containsOnly(OPEN);
    assertThat(trace.between(11.5, 20, sine(1, 68))).containsOnly("TROUGH");
    assertThat(trace.until(25, sine(12, 120))).as("a spindle").containsOnly("TROUGH");
    assertThat(trace.until(25.5, sine(1, -200), Origin.BRIDGED)).containsOnly("TROUGH");
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 100, 250, 2048})
  void holdsDuringAndAfterMuscleAndMovementButNotForSpindles(double rateHz) {
    Trace trace = new Trace(rateHz, SLOW, AROUSAL);

    assertThat(trace.until(2, sleepWith(0, 0))).containsOnly("NO_HISTORY");
    assertThat(trace.between(5, 20, sleepWith(0, 0))).containsOnly(OPEN);
    assertThat(trace.until(22, sleepWith(13, 30))).containsOnly(OPEN);
    assertThat(trace.between(22.3, 80, sleepWith(22, 15))).containsOnly("AROUSAL");
    assertThat(trace.until(85, sleepWith(0, 0))).containsOnly("AROUSAL");
    assertThat(trace.between(88, 90, sleepWith(0, 0))).containsOnly(OPEN);
    assertThat(trace.between(90.4, 92, sine(1, 700))).containsOnly("MOVEMENT");
    assertThat(trace.estimator.hold().reason()).isEqualTo(Unmet.MOVEMENT);
  }

  @Test
  void mainsBlanksAndGapsAreNoArousal() {
    Trace trace = new Trace(500, SLOW, AROUSAL);
    trace.until(10, sleepWith(0, 0));

    assertThat(trace.until(15, sleepWith(50, 40))).containsOnly(OPEN);
    assertThat(trace.until(15.25, _ -> 0, Origin.STAND_IN)).containsOnly(OPEN);
    assertThat(trace.until(20, sleepWith(0, 0))).containsOnly(OPEN);
    assertThat(trace.until(21, sleepWith(25, 30), Origin.BRIDGED)).containsOnly(OPEN);
  }

  @Test
  void muscleFromTheStartHoldsUnlessTheLimitIsRaised() {
    SignalGates lenient = new SignalGates(null, null, null, null, null, true, 40.0);

    assertThat(new Trace(250, SLOW, AROUSAL).between(5, 20, sine(30, 40))).containsOnly("AROUSAL");
    assertThat(new Trace(250, SLOW, lenient).until(20, sine(30, 40))).containsOnly(OPEN);
  }

  @Test
  void allGatesTogetherAllocateNothing() {
    Range any = new Range(10, 90);
    Trace trace = new Trace(250, MU, new SignalGates(0.9, any, any, any, -75.0, true, null));
    DoubleUnaryOperator bursts = time -> time % 30 < 2 ? 500 * Math.sin(150 * time) : 0;
    Origin[] origins = Origin.values();
    int[] steps = {0};
    Runnable step = () -> trace.step(bursts, origins[Math.max(0, steps[0]++ % 3000 - 2997)]);

    assertThat(Allocations.bytesAfterWarmUp(100_000, step)).isZero();
  }
}
