package dev.trough.bridge.internal.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PulseSlotTest {
  private static final long IDLE = 1_000;

  private final PulseSlot slot = new PulseSlot();
  private final Decision planned = new Decision();
  private final Decision taken = new Decision();

  @Test
  void aPlanWakesThePulseThreadAndIsTakenOnceAtItsTime() {
    AtomicInteger wakes = new AtomicInteger();
    slot.onPost(wakes::incrementAndGet);
    assertThat(slot.take(taken, 0, IDLE)).isEqualTo(IDLE);
    post(7, 5_000);

    assertThat(wakes).hasValue(1);
    assertThat(slot.take(taken, 0, IDLE)).isEqualTo(IDLE);
    assertThat(slot.take(taken, 4_990, IDLE)).isEqualTo(10);
    assertThat(slot.take(taken, 5_000, IDLE)).isZero();
    assertThat(taken.trial).isEqualTo(7);
    assertThat(slot.take(taken, 5_000, IDLE)).isEqualTo(IDLE);
  }

  @Test
  void aWithdrawnPlanIsNeverTaken() {
    post(1, 0);

    assertThat(slot.withdraw()).isTrue();
    assertThat(slot.take(taken, 10, IDLE)).isEqualTo(IDLE);
    assertThat(slot.collect()).isFalse();
  }

  @Test
  void aTakenPlanCannotBeWithdrawnAndItsResultIsCollectedOnce() {
    post(1, 0);
    slot.take(taken, 0, IDLE);
    assertThat(List.of(slot.withdraw(), slot.collect())).containsOnly(false);
    slot.finish(Veto.STALE);

    assertThat(List.of(slot.withdraw(), slot.collect(), slot.collect()))
        .containsExactly(false, true, false);
    assertThat(slot.refusal()).isEqualTo(Veto.STALE);
  }

  @Test
  void keepsWhereTheLatestPulsesLeft() {
    IntStream.range(0, 1_000).forEach(pulse -> slot.announce(pulse + 0.5));

    assertThat(slot.announced()).isEqualTo(1_000);
    assertThat(List.of(slot.position(900), slot.position(999))).containsExactly(900.5, 999.5);
  }

  /** Odd plans are never due, so one that is taken was mistaken for its predecessor. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void betweenTwoThreadsEachPlanIsEitherWithdrawnOrTakenWhole() throws InterruptedException {
    List<Integer> sent = new ArrayList<>();
    AtomicBoolean running = new AtomicBoolean(true);
    Thread pulses = Thread.ofPlatform().daemon().start(() -> takeAll(running, sent));
    List<Integer> collected = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    long endNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(300);
    for (int trial = 0; collected.size() < 10 || System.nanoTime() - endNanos < 0; trial++) {
      post(trial, trial % 2);
      for (int spin = random.nextInt(20); spin > 0; spin--) {
        Thread.onSpinWait();
      }
      if (!slot.withdraw()) {
        while (!slot.collect()) {
          Thread.onSpinWait();
        }
        collected.add(trial);
        assertThat(slot.refusal()).isEqualTo(resultOf(trial));
      }
    }
    running.set(false);
    pulses.join();

    assertThat(sent).isEqualTo(collected).allMatch(trial -> trial % 2 == 0);
  }

  private void takeAll(AtomicBoolean running, List<Integer> sent) {
    while (running.get()) {
      if (slot.take(taken, 0, IDLE) == 0) {
        boolean isWhole = taken.sample == taken.trial && taken.decidedNanos == taken.trial;
        sent.add(isWhole ? taken.trial : -1);
        slot.finish(resultOf(taken.trial));
      }
    }
  }

  private static Veto resultOf(int trial) {
    return trial % 4 == 0 ? null : Veto.REFRACTORY;
  }

  private void post(int trial, long leaveNanos) {
    planned.sample = trial;
    planned.trial = trial;
    planned.leaveNanos = leaveNanos;
    planned.decidedNanos = trial;
    slot.post(planned);
  }
}
