package dev.trough.bridge.internal.loop;

import static dev.trough.bridge.internal.loop.SteppedRun.MILLI;
import static dev.trough.bridge.internal.loop.SteppedRun.PERIOD;
import static dev.trough.bridge.internal.loop.SteppedRun.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.closedloop.ClosedLoop;
import dev.trough.bridge.internal.closedloop.TriggerPlan;
import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.live.TriggerHold;
import dev.trough.core.Band;
import dev.trough.core.internal.trigger.TriggerRule;
import dev.trough.core.internal.trigger.TriggerSettings;
import dev.trough.fixtures.PhaseErrors;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import org.agrona.concurrent.Agent;
import org.junit.jupiter.api.Test;

/** A 3 Hz wave on a 50 mV offset has a trough to fire on three times a second. */
class TriggerSafetyTest implements TriggerOutput {
  private static final int CODE = 7;
  private static final long PULSE = 10 * MILLI;
  private static final int NEVER_MORE_THAN_A_CYCLE = RATE_HZ / 3 + 10;

  private final List<Integer> lines = new ArrayList<>();
  private final SplittableRandom noise = new SplittableRandom(1);
  private final LongToDoubleFunction wave =
      sample -> 50_000 + 40 * Math.cos(phase(sample)) + 3 * noise.nextGaussian();
  private final SteppedRun run;
  private final ClosedLoop loop;
  private final TriggerHold hold = new TriggerHold("disarmed");
  private boolean plugged = true;
  private long raisedNanos;

  TriggerSafetyTest() {
    TriggerSettings settings = TriggerSettings.of(TriggerRule.parse("trough:oz"), Band.DELTA);
    TriggerPlan plan =
        new TriggerPlan(
            "trough:oz", settings, CODE, Duration.ofNanos(PULSE), Duration.ofMillis(40), false);
    run =
        new SteppedRun(
            Long.MAX_VALUE,
            new PassThrough(SteppedRun.INFO),
            parts -> parts.addTriggers(plan, this));
    run.signal = wave;
    loop = run.parts.closedLoop();
    loop.obey(List.of(hold));
  }

  @Test
  void firesOnTroughsAfterWarmUpAndMarksEveryPulse() throws Exception {
    stream(12 * RATE_HZ);
    List<Long> fired = triggers();
    assertThat(fired).hasSizeGreaterThan(25).isEqualTo(run.out.samplesOf(RunMarkers.TRIGGER_TYPE));
    assertThat(fired.getFirst()).isGreaterThan(RATE_HZ);
    assertThat(lines.stream().filter(code -> code == CODE)).hasSameSizeAs(fired);
    assertThat(run.count("triggers")).isEqualTo(fired.size());

    PhaseErrors errors = new PhaseErrors();
    Health.Phases scored = loop.health(true, true).phases();
    fired.stream().limit(scored.count()).forEach(sample -> errors.add(phase(sample) - Math.PI));
    assertThat(errors.biasDegrees()).isCloseTo(0, within(15.0));
    assertThat(scored.count()).isGreaterThan(fired.size() - 5);
    assertThat(scored.meanDegrees()).isCloseTo(180 + errors.biasDegrees(), within(2.0));
    assertThat(scored.sdDegrees()).isCloseTo(errors.sdDegrees(), within(2.0));
    assertThat(scored.histogram().subList(9, 15).stream().mapToLong(Long::longValue).sum())
        .isGreaterThan(scored.count() * 9 / 10);
  }

  @Test
  void pulseEndsOnTimeThoughNoMoreSamplesCome() throws Exception {
    while (lines.isEmpty()) {
      run.stream(1);
    }
    Agent timer = loop.pulseTimer();
    run.clock.advance(PULSE - 1);
    timer.doWork();
    assertThat(lines).containsExactly(CODE);
    run.clock.advance(1);
    timer.doWork();
    assertThat(lines).containsExactly(CODE, 0);
  }

  @Test
  void queuedUpDataFiresNothing() throws Exception {
    stream(5 * RATE_HZ);
    long stalledAt = run.sample;
    run.hearNothingFor(600 * MILLI);
    run.burst((int) (600 * MILLI / PERIOD));
    assertThat(triggers())
        .noneMatch(at -> at >= stalledAt && at < run.sample - 40 * MILLI / PERIOD);
    assertThat(run.count("triggersStale")).isPositive();
    assertFiresWithin(NEVER_MORE_THAN_A_CYCLE);
  }

  @Test
  void backlogAfterASilenceFiresNothingThoughItComesInManyReads() throws Exception {
    stream(5 * RATE_HZ);
    List<Long> before = triggers();
    run.hearNothingFor(2_000 * MILLI);
    for (int read = 0; read < 2 * RATE_HZ; read++) {
      run.clock.advance(PERIOD / 100);
      run.burst(1);
    }
    assertThat(triggers()).isEqualTo(before);
    assertFiresWithin(2 * RATE_HZ);
  }

  @Test
  void nothingFiresAcrossAGap() throws Exception {
    stream(5 * RATE_HZ);
    List<Long> before = triggers();
    run.drop(1);
    stream(RATE_HZ / 2);
    assertThat(triggers()).isEqualTo(before);
    assertThat(run.count("triggersUnsettled")).isPositive();
    assertFiresWithin(2 * RATE_HZ);
  }

  @Test
  void railedFlatOrMissingChannelFiresNothing() throws Exception {
    for (double bad : new double[] {SteppedRun.RAIL, 12, Double.NaN}) {
      run.signal = wave;
      assertFiresWithin(6 * RATE_HZ);
      List<Long> before = triggers();
      run.signal = _ -> bad;
      stream(3 * RATE_HZ);
      assertThat(triggers()).isEqualTo(before);
    }
  }

  @Test
  void heldTriggersAreCountedAndExplained() throws Exception {
    hold.set(true);
    stream(5 * RATE_HZ);
    assertThat(lines).isEmpty();
    assertThat(run.count("triggersHeld")).isPositive();
    assertThat(loop.health(false, true).heldBecause()).isEqualTo("disarmed");
    hold.set(false);
    assertFiresWithin(NEVER_MORE_THAN_A_CYCLE);
  }

  @Test
  void triggerThatCannotBeSentIsNotMarkedAndTheOutputIsReopened() throws Exception {
    plugged = false;
    stream(5 * RATE_HZ);
    assertThat(triggers()).isEmpty();
    assertThat(run.count("triggersFailed")).isPositive();
    assertThat(loop.health(true, true).heldBecause()).isEqualTo("output lost");
    loop.reopener().doWork();
    assertThat(run.count("triggerReconnects")).isEqualTo(1);
    assertFiresWithin(2 * NEVER_MORE_THAN_A_CYCLE);
  }

  @Test
  void rehearsalMeetsTheRuleButRaisesNoLine() throws Exception {
    for (int round = 0; round < 3; round++) {
      run.processor.rehearse(round);
    }
    assertThat(List.of("triggers", "triggersFailed", "triggersStale", "triggersHeld"))
        .allMatch(counter -> run.count(counter) > 0);
    assertThat(lines).isEmpty();
    run.processor.reset();
    assertFiresWithin(5 * RATE_HZ);
    assertThat(lines).startsWith(CODE);
  }

  private void assertFiresWithin(int samples) throws Exception {
    int before = triggers().size();
    stream(samples);
    assertThat(triggers()).hasSizeGreaterThan(before);
  }

  /** Also stands in for the threads that end pulses and score them. */
  private void stream(int samples) throws Exception {
    for (int sample = 0; sample < samples; sample++) {
      run.stream(1);
      if (!lines.isEmpty() && lines.getLast() != 0 && run.now() - raisedNanos >= PULSE) {
        loop.pulseTimer().doWork();
      }
      run.parts.background().getFirst().doWork();
    }
  }

  private List<Long> triggers() {
    return run.raw.samplesOf(RunMarkers.TRIGGER_TYPE);
  }

  private static double phase(long sample) {
    return Math.TAU * 3 * sample / RATE_HZ;
  }

  @Override
  public void open(Duration pulse) {
    plugged = true;
  }

  @Override
  public boolean raise(int code) {
    raisedNanos = run.now();
    return plugged && lines.add(code);
  }

  @Override
  public boolean lower() {
    return plugged && lines.add(0);
  }

  @Override
  public void close() {}
}
