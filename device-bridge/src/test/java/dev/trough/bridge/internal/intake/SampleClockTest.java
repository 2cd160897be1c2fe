package dev.trough.bridge.internal.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.fixtures.Allocations;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleClockTest {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1_000 * MILLI;
  private static final int HOUR_SECONDS = 3_600;

  /** Close to the end of the range, where the host's clock wraps around. */
  private static final long START = Long.MAX_VALUE - 100 * SECOND;

  /** The link delays each read by 0.3 ms plus 2 ms on average, and stalls now and then. */
  @ParameterizedTest(name = "{0} Hz, {1} ppm, {2} samples a read")
  @CsvSource({"500, 100, 1", "500, -100, 10", "1000, 12, 20", "1000, 1200, 16", "5000, 100, 100"})
  void pulsesLandOnTheirSampleForAnHour(double rateHz, double ppm, int block) {
    SplittableRandom random = new SplittableRandom(1);
    double periodNanos = 1e9 / (rateHz * (1 + ppm / 1e6));
    SampleClock clock = new SampleClock(rateHz, false, START);
    double[] errorsMillis = new double[HOUR_SECONDS - 1];
    int pulses = 0;
    long arrival = 0;
    for (long sample = block - 1; pulses < errorsMillis.length; sample += block) {
      long taken = (long) (sample * periodNanos);
      long stall = random.nextInt(20_000) == 0 ? 400 * MILLI : 0;
      long delay = (long) ((0.3 + 2 * random.nextExponential()) * MILLI) + stall;
      arrival = Math.max(arrival, taken + delay);
      clock.observe(sample, START + arrival);
      if (taken >= (pulses + 1) * SECOND) {
        long truth = sample - random.nextInt(block);
        long pulseDelay = (long) ((0.2 + 0.2 * random.nextExponential()) * MILLI);
        long placed = clock.sampleAt(START + (long) (truth * periodNanos) + pulseDelay);
        errorsMillis[pulses++] = Math.abs(placed - truth) * 1e3 / rateHz;
      }
    }
    Arrays.sort(errorsMillis);
    assertThat(errorsMillis[pulses / 2]).isLessThanOrEqualTo(0.2);
    assertThat(errorsMillis[pulses - 1]).isLessThanOrEqualTo(2);
    assertThat((clock.rateHz() / rateHz - 1) * 1e6).isCloseTo(ppm, within(5.0));
  }

  @Test
  void dataThatQueuedUpBehindAStallIsSeenToBeOld() {
    SampleClock clock = steadyFor(10_000);
    long burstNanos = 10_300 * MILLI;
    for (long sample = 10_000; sample < 10_100; sample++) {
      clock.observe(sample, burstNanos);
    }
    assertThat(burstNanos - clock.dueNanos(10_100)).isCloseTo(200 * MILLI, within(MILLI));
  }

  @Test
  void backlogThatKeepsGrowingIsNotMistakenForDrift() {
    SampleClock clock = steadyFor(10_000);
    long arrival = 0;
    for (long late = 0; late < 120_000; late++) {
      arrival = 10_000 * MILLI + late * 1_050_000;
      clock.observe(10_000 + late, arrival);
    }
    assertThat(arrival - clock.dueNanos(129_999)).isGreaterThan(SECOND);
  }

  @Test
  void estimateIsUnsettledUntilABacklogAtTheStartHasDrained() {
    SampleClock clock = new SampleClock(1_000, false, 0);
    long arrival = 0;
    for (long sample = 0; sample < 3_000; sample++) {
      arrival = 2 * SECOND + sample * MILLI / 3;
      clock.observe(sample, arrival);
      assertThat(clock.isProven()).isFalse();
    }
    for (long sample = 3_000; sample < 4_600; sample++) {
      clock.observe(sample, sample * MILLI);
    }
    assertThat(clock.isProven()).isTrue();
    assertThat(clock.sampleAt(1_234 * MILLI)).isEqualTo(1_234);
  }

  /** The first lateness is plainly jitter. The second falls as evenly as drift would make it. */
  @ParameterizedTest
  @CsvSource({"17 9 13 3 9 2, 3000", "17 15 11 9 5 3, 7000"})
  void jitterThatHappensToFallDoesNotTiltTheLineForGood(String lateMillis, int rightFromSample) {
    String[] byHalfSecond = lateMillis.split(" ", -1);
    SampleClock clock = new SampleClock(1_000, false, 0);
    for (int sample = 0; sample < 20_000; sample += 20) {
      int late = sample < 3_000 ? Integer.parseInt(byHalfSecond[sample / 500]) : 0;
      clock.observe(sample, (sample + late) * MILLI);
      if (sample > rightFromSample) {
        assertThat(clock.dueNanos(sample)).isCloseTo(sample * MILLI, within(MILLI));
      }
    }
    assertThat(clock.isProven()).isTrue();
  }

  /** The crystal is 1,000 ppm slow, and nothing comes from 2 s to 22 s. */
  @Test
  void aLongStallBeforeTheDriftIsKnownCallsForNewProof() {
    SampleClock clock = new SampleClock(1_000, false, 0);
    for (long sample = 0; sample < 25_000; sample++) {
      long takenNanos = sample * 1_001_000;
      clock.observe(sample, sample < 2_000 ? takenNanos : Math.max(takenNanos, 22 * SECOND));
      if (clock.isProven()) {
        assertThat(clock.dueNanos(sample)).isCloseTo(takenNanos, within(7 * MILLI));
      }
    }
    assertThat(clock.isProven()).isTrue();
  }

  /** Nothing comes from 3.5 s to 20 s, and the half second after that is still 48 ms late. */
  @Test
  void theTailOfAnEarlyStallDoesNotTiltTheLine() {
    SampleClock clock = steadyFor(3_500);
    for (long sample = 20_000; sample < 23_000; sample++) {
      long arrivalMillis = sample < 20_500 ? sample + 48 : Math.max(sample, 20_548);
      clock.observe(sample, arrivalMillis * MILLI);
      assertThat(clock.dueNanos(5_000)).isCloseTo(5_000 * MILLI, within(MILLI));
    }
    assertThat(clock.isProven()).isTrue();
  }

  /** On the first connection a queue fills by 0.3 %, which looks just like a slow crystal. */
  @Test
  void aPaceThatWasMeasuredTooSlowDoesNotMakeTheTrueOneABacklog() {
    SampleClock clock = new SampleClock(1_000, true, 0);
    for (long sample = 0; sample < 6_000; sample++) {
      clock.observe(sample, sample * 1_003_000);
    }
    clock.reanchor();
    for (long sample = 7_000; sample < 9_000; sample++) {
      clock.observe(sample, sample * MILLI);
    }
    assertThat(clock.isProven()).isTrue();
  }

  /** It comes back 300 ms behind, and gains 0.5 %. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBacklogThatDrainsAsSlowlyAsDriftIsNotBelievedWhereThePaceIsKnown(boolean hasCrystal) {
    SampleClock clock = hasCrystal ? new SampleClock(1_000, true, 0) : steadyFor(10_000);
    clock.reanchor();
    for (long sample = 11_000; sample < 75_000; sample += 20) {
      long lateNanos = Math.max(0, 300 * MILLI - (sample - 11_000) * MILLI / 200);
      clock.observe(sample, sample * MILLI + lateNanos);
      assertThat(clock.isProven() && lateNanos > 0).isFalse();
    }
    assertThat(clock.isProven()).isTrue();
  }

  @Test
  void reanchoringTakesANewOffsetAtOnce() {
    SampleClock clock = steadyFor(10_000);
    clock.reanchor();
    clock.observe(10_000, 13 * SECOND);
    assertThat(clock.sampleAt(14 * SECOND)).isEqualTo(11_000);
  }

  @Test
  void observingAllocatesNothing() {
    SampleClock clock = steadyFor(1);
    long[] sample = {0};
    Runnable step = () -> clock.observe(++sample[0], sample[0] * MILLI);
    assertThat(Allocations.bytesAfterWarmUp(50_000, step)).isZero();
  }

  private static SampleClock steadyFor(long samples) {
    SampleClock clock = new SampleClock(1_000, false, 0);
    for (long sample = 0; sample < samples; sample++) {
      clock.observe(sample, sample * MILLI);
    }
    return clock;
  }
}
