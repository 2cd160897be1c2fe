package dev.trough.bridge.internal.loop;

import static dev.trough.bridge.internal.loop.SteppedRun.MILLI;
import static dev.trough.bridge.internal.loop.SteppedRun.PERIOD;
import static dev.trough.bridge.internal.loop.SteppedRun.RATE_HZ;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.live.Health.Link;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.core.signal.Marker;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final MarkerText STIMULUS = MarkerText.of("Stimulus", "S  1");

  private SteppedRun run = new SteppedRun(Long.MAX_VALUE);

  @Test
  void droppingEveryEleventhSampleKeepsSamplesAndMarkersInPlace() {
    for (int round = 0; round < 100; round++) {
      run.stream(10);
      run.drop(1);
      run.timeline.onMarker(STIMULUS, 0);
    }
    run.stream(1);
    run.finish();

    assertThat(run.count("samples")).isEqualTo(1_101);
    assertThat(run.count("lostSamples")).isEqualTo(100);
    assertThat(run.count("gaps")).isEqualTo(100);
    for (int sample = 0; sample < 1_101; sample++) {
      assertThat(run.raw.values.get(sample))
          .isEqualByComparingTo(sample % 11 == 10 ? Float.NaN : sample);
    }
    assertThat(run.raw.samplesOf(RunMarkers.GAP_TYPE)).hasSize(100).allMatch(at -> at % 11 == 10);
    assertThat(run.raw.samplesOf("Stimulus")).hasSize(100).allMatch(at -> at % 11 == 0);
    assertThat(run.out.values).hasSize(1_101).allMatch(Float::isFinite);
  }

  @Test
  void gapThatTheHostClockRulesOutIsCutShort() {
    run.stream(100);
    run.timeline.onGap(4_000_000_000L);
    assertThat(run.count("lostSamples")).isBetween(1L, 5L * RATE_HZ);
  }

  @Test
  void silenceIsNoticedWithinASecondAndAStallLosesNothing() {
    run.stream(1_000);
    run.hearNothingFor(SampleAgent.SILENT_NANOS - 1);
    assertThat(run.agent.link()).isEqualTo(Link.STREAMING);
    run.hearNothingFor(1);
    assertThat(run.agent.link()).isEqualTo(Link.SILENT);
    assertThat(SampleAgent.SILENT_NANOS + 100 * MILLI).isLessThan(1_000 * MILLI);
    run.hearNothingFor(1_250 * MILLI);
    run.burst(1_000);

    assertThat(run.agent.link()).isEqualTo(Link.STREAMING);
    assertThat(run.count("silences")).isEqualTo(1);
    assertThat(run.count("lostSamples")).isZero();
    assertThat(run.raw.markers).containsExactly(Marker.at(999, "Comment", RunMarkers.SILENT));
  }

  @Test
  void linkThatStaysSilentIsReopened() {
    run.stream(10);
    run.hearNothingFor(SampleAgent.REOPEN_NANOS - 1);
    assertThat(run.reopener.isDown()).isFalse();
    run.hearNothingFor(1);
    assertThat(run.reopener.isDown()).isTrue();
    assertThat(run.agent.link()).isEqualTo(Link.RECONNECTING);
  }

  @Test
  void outageBecomesOneGapOfItsTrueLengthAndIsFilledWhileItLasts() {
    run.stream(1_000);
    run.step(_ -> Amplifier.LINK_LOST);
    for (int second = 0; second < 60; second++) {
      run.hearNothingFor(1_000 * MILLI);
    }
    assertThat(run.raw.values.size()).isBetween(60 * RATE_HZ, 62 * RATE_HZ);
    run.reopener.doWork();
    run.sample += 60 * RATE_HZ;
    run.stream(10);

    assertThat(run.raw.values.getLast()).isEqualTo(run.raw.values.size() - 1);
    assertThat(run.raw.markers)
        .containsExactly(
            Marker.at(999, "Comment", RunMarkers.LINK_LOST),
            new Marker(1_000, 60 * RATE_HZ, RunMarkers.GAP_TYPE, RunMarkers.GAP, -1));
    assertThat(List.of(run.count("gaps"), run.count("reconnects"))).containsOnly(1L);
  }

  @Test
  void timedRunEndsAtItsFullLengthThoughTheAmplifierWentQuiet() {
    run = new SteppedRun(1_000);
    run.stream(400);
    for (int tenth = 0; tenth < 23; tenth++) {
      run.hearNothingFor(100 * MILLI);
    }
    assertThat(run.agent.link()).isEqualTo(Link.ENDED);
    assertThat(run.raw.values).hasSize(1_000);
    assertThat(run.raw.markers.getLast().lengthSamples())
        .isEqualTo(run.count("lostSamples"))
        .isEqualTo(600);
  }

  @Test
  void timedRunStopsInTheMiddleOfABlock() {
    run = new SteppedRun(25);
    run.burst(40);
    assertThat(run.agent.link()).isEqualTo(Link.ENDED);
    assertThat(run.raw.values).hasSize(25);
  }

  @Test
  void outsideEventWaitsForItsSample() {
    run.stream(1_000);
    run.events.offer(new LiveMarker().set(run.now() + 5 * PERIOD, STIMULUS));
    run.stream(4);
    assertThat(run.raw.markers).isEmpty();
    run.stream(1);
    assertThat(run.raw.samplesOf("Stimulus")).containsExactly(1_004L);
  }

  /** Blocks of 20 ms come 2 ms late on average, from a clock that runs 100 ppm fast. */
  @Test
  void syncPulsesLandOnTheirSampleForAnHour() {
    SplittableRandom random = new SplittableRandom(1);
    double periodNanos = PERIOD / (1 + 100e-6);
    long startNanos = run.now();
    run.signal = sample -> sample % 100;
    List<Long> truth = new ArrayList<>();
    while (run.sample < 3_600 * RATE_HZ) {
      if (run.sample % 1_000 == 500) {
        truth.add(run.sample + random.nextInt(10));
        double pulseNanos = truth.getLast() * periodNanos + 0.3 * MILLI * random.nextExponential();
        run.events.offer(new LiveMarker().set(startNanos + (long) pulseNanos, STIMULUS));
      }
      double arrivalNanos = (run.sample + 9) * periodNanos + 2 * MILLI * random.nextExponential();
      run.clock.advance(Math.max(0, startNanos + (long) arrivalNanos - run.now()));
      run.burst(10);
    }
    List<Long> placed = run.raw.samplesOf("Stimulus");
    long[] errors =
        IntStream.range(0, truth.size())
            .mapToLong(pulse -> Math.abs(placed.get(pulse) - truth.get(pulse)))
            .sorted()
            .toArray();
    assertThat(errors[errors.length * 9 / 10]).isZero();
    assertThat(errors[errors.length - 1]).isLessThanOrEqualTo(1);
  }
}
