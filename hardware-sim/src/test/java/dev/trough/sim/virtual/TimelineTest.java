package dev.trough.sim.virtual;

import static dev.trough.sim.virtual.ScriptedAmplifier.OZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Health.LinkState;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.sim.box.SimulatedBox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Oz holds each sample's own number, at 500 Hz. */
class TimelineTest {
  private static final MarkerText STIMULUS = MarkerText.of("Stimulus", "S  1");

  private final ScriptedRun run;
  private final ScriptedAmplifier amplifier;

  TimelineTest(@TempDir Path folder) {
    run = new ScriptedRun(folder);
    amplifier = run.amplifier;
  }

  @Test
  void droppingEveryEleventhSampleKeepsSamplesAndMarkersInPlace() {
    amplifier.isLost = sample -> sample % 11 == 10;
    amplifier.before =
        (sink, sample) -> {
          if (sample > 0 && sample % 11 == 0) {
            sink.onMarker(STIMULUS, 0);
          }
        };
    run.plan.output(Path.of("out.vhdr")).length(Duration.ofMillis(2_202));
    run.awaitEnd(3);

    assertThat(run.count("samples")).isEqualTo(1_101);
    assertThat(List.of(run.count("lostSamples"), run.count("gaps"))).containsOnly(100L);
    ScriptedRun.Stored raw = run.read("raw");
    float[] oz = raw.channel(OZ);
    for (int sample = 0; sample < 1_101; sample++) {
      assertThat(oz[sample]).isEqualByComparingTo(sample % 11 == 10 ? Float.NaN : sample);
    }
    assertThat(raw.samplesOf(RunMarkers.GAP_TYPE)).hasSize(100).allMatch(at -> at % 11 == 10);
    assertThat(raw.samplesOf("Stimulus")).hasSize(100).allMatch(at -> at % 11 == 0);
    assertThat(run.read("out").channel(OZ))
        .hasSize(1_101)
        .doesNotContain(Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);
  }

  @Test
  void aLateMarkerThatComesBeyondTheEndKeepsItsSample() {
    amplifier.blockSamples = 20;
    amplifier.before =
        (sink, sample) -> {
          if (sample == 515) {
            sink.onMarker(STIMULUS, 1);
            sink.onMarker(STIMULUS, 10);
          }
        };
    run.plan.length(Duration.ofMillis(1_020));
    run.awaitEnd(2);

    assertThat(run.read("raw").samplesOf("Stimulus")).singleElement().hasToString("505");
  }

  @ParameterizedTest
  @CsvSource({"100, 60", "1500, 5"})
  void gapThatTheHostClockRulesOutIsCutShort(long at, long mostSeconds) {
    amplifier.before = (sink, sample) -> sink.onGap(sample == at ? 4_000_000_000L : 0);
    run.until(4);

    assertThat(run.count("lostSamples")).isBetween(1L, mostSeconds * 500);
  }

  @Test
  void silenceIsNoticedWithinASecondAndAStallLosesNothing() {
    run.until(1.999);
    amplifier.stallUntil(4);
    run.until(2.7);
    assertThat(run.health().link()).isEqualTo(LinkState.STREAMING);
    run.until(2.9);
    assertThat(run.health().link()).isEqualTo(LinkState.SILENT);
    assertThat(run.warnings).singleElement().asString().contains("silent");
    run.until(4.01);
    assertThat(run.health().link()).isEqualTo(LinkState.STREAMING);
    run.stopAt(5);

    assertThat(run.count("silences")).isEqualTo(1);
    assertThat(run.count("lostSamples")).isZero();
    assertThat(run.read("raw").markers())
        .containsExactly(Marker.at(999, "Comment", RunMarkers.SILENT));
  }

  @Test
  void linkThatStaysSilentIsReopened() {
    run.until(1);
    amplifier.stallUntil(100);
    run.until(5.95);
    assertThat(amplifier.openings).isEqualTo(1);
    run.until(6.2);

    assertThat(amplifier.openings).isEqualTo(2);
    assertThat(run.health().link()).isEqualTo(LinkState.RECONNECTING);
  }

  @Test
  void outageBecomesOneGapOfItsTrueLengthAndIsFilledWhileItLasts() {
    run.until(1.999);
    amplifier.plugged = false;
    run.until(62);
    assertThat(run.read("raw").channel(OZ).length).isBetween(60 * 500, 62 * 500);
    amplifier.plugged = true;
    run.stopAt(63);

    ScriptedRun.Stored raw = run.read("raw");
    float[] oz = raw.channel(OZ);
    long lost = IntStream.range(0, oz.length).filter(at -> Float.isNaN(oz[at])).count();
    assertThat(oz[oz.length - 1]).isEqualTo(oz.length - 1);
    assertThat(lost).isBetween(60L * 500, 61L * 500);
    assertThat(raw.markers())
        .containsExactly(
            Marker.at(999, "Comment", RunMarkers.LINK_LOST),
            new Marker(1_000, lost, RunMarkers.GAP_TYPE, RunMarkers.GAP, -1));
    assertThat(List.of(run.count("gaps"), run.count("reconnects"))).containsOnly(1L);
  }

  /** In blocks, in an untuned link's clumps, and behind a queue that takes a second to drain. */
  @ParameterizedTest
  @CsvSource({"10, 0.002, 0", "1, 0.5, 0", "1, 0.002, 0.3"})
  void samplesThatComeBackLateStillLieAtTheirPlace(int block, double clump, double queued) {
    amplifier.blockSamples = block;
    amplifier.before =
        (sink, sample) -> {
          if (sample % 100 == 0) {
            sink.onMarker(STIMULUS, 0);
          }
        };
    amplifier.isLost = sample -> sample == 2_650;
    run.at(3, () -> amplifier.plugged = false);
    run.at(
        5,
        () -> {
          amplifier.plugged = true;
          amplifier.lateSeconds =
              sample -> {
                double seconds = sample / 500.0;
                double clumped = Math.ceil(seconds / clump - 1e-6) * clump - seconds;
                return Math.max(clumped, queued * (6.2 - seconds));
              };
        });
    run.stopAt(9);

    ScriptedRun.Stored raw = run.read("raw");
    float[] oz = raw.channel(OZ);
    assertThat(IntStream.range(0, oz.length).filter(at -> !Float.isNaN(oz[at])))
        .hasSizeGreaterThan(3_200)
        .allMatch(at -> oz[at] == at);
    assertThat(raw.samplesOf("Stimulus")).contains(2_700L, 2_800L).allMatch(at -> at % 100 == 0);
    assertThat(raw.samplesOf(RunMarkers.GAP_TYPE)).hasSize(2).endsWith(2_650L);
    assertLossIsMarked("raw");
  }

  /**
   * The amplifier had kept all that it took, and more than the run could still put in its place.
   */
  @Test
  void samplesFromTheTimeOfTheGapAreKeptAndMarked() {
    run.at(2, () -> amplifier.plugged = false);
    run.at(
        6,
        () -> {
          amplifier.keptSeconds = 3;
          amplifier.plugged = true;
        });
    run.stopAt(10);

    ScriptedRun.Stored raw = run.read("raw");
    float[] oz = raw.channel(OZ);
    Marker overlap = raw.markers("Comment").getLast();
    assertThat(overlap.description()).isEqualTo("Taken during the gap");
    assertThat(oz[(int) overlap.sample() - 1]).isNaN();
    assertThat((float) overlap.lengthSamples())
        .isEqualTo(oz.length - 1 - oz[oz.length - 1])
        .isGreaterThan(900);
    assertThat(run.warnings).anyMatch(line -> line.contains("the gap is too long"));
  }

  @Test
  void aLinkThatHoldsOnlyBrieflyKeepsWhatItBrought() {
    run.at(2, () -> amplifier.plugged = false);
    run.at(3, () -> amplifier.plugged = true);
    run.at(3.5, () -> amplifier.plugged = false);
    run.at(4, () -> amplifier.plugged = true);
    run.stopAt(4.4);

    float[] oz = run.read("raw").channel(OZ);
    assertThat(List.of(oz[1_700], oz[2_190])).containsExactly(1_700f, 2_190f);
    assertThat(List.of(run.count("gaps"), run.count("reconnects"))).containsOnly(2L);
    assertLossIsMarked("raw");
  }

  @Test
  void aLinkThatBreaksBeforeTheFirstSampleIsMarkedOnIt() {
    amplifier.stallUntil(1);
    run.at(0.2, () -> amplifier.plugged = false);
    run.at(1, () -> amplifier.plugged = true);
    run.stopAt(3);

    assertThat(run.read("raw").markers())
        .containsExactly(Marker.at(0, "Comment", RunMarkers.LINK_LOST));
  }

  @Test
  void anEventThatCannotWaitForTheTimingIsDoubted() {
    SimulatedBox scanner = SimulatedBox.start(run.world, "forp");
    run.plan.sync(scanner.uri());
    run.at(0.3, () -> amplifier.stallUntil(4));
    run.at(0.5, scanner::pulse);
    run.stopAt(8);

    assertThat(run.read("raw").samplesOf("Response")).containsExactly(250L);
    assertThat(run.warnings).anyMatch(line -> line.contains("may be misplaced"));
  }

  @Test
  void anEventInARunThatEndsBeforeItsTimingIsKnownIsDoubted() {
    SimulatedBox scanner = SimulatedBox.start(run.world, "forp");
    run.plan.sync(scanner.uri());
    run.at(0.5, scanner::pulse);
    run.stopAt(1);

    assertThat(run.read("raw").samplesOf("Response")).containsExactly(250L);
    assertThat(run.warnings).anyMatch(line -> line.contains("may be misplaced"));
  }

  @Test
  void recordingsThatEndOrBeginWithinAGapMarkTheirShareOfIt() {
    run.at(1.999, () -> amplifier.plugged = false);
    run.at(5, run.engine()::stopRecording);
    run.at(6, run.engine()::startRecording);
    run.at(9, () -> amplifier.plugged = true);
    run.stopAt(10);

    List.of("raw", "raw-2").forEach(this::assertLossIsMarked);
  }

  @Test
  void commandsGivenWhileTheDiskHangsTakeEffectAtTheirOwnSamples() {
    amplifier.rateHz = 8000;
    amplifier.blockSamples = 16;
    run.at(1, () -> run.disk.hangUntil(amplifier.nanosAt(40)));
    run.at(30.001, run.engine()::stopRecording);
    run.stopAt(42);

    assertThat(run.count("recordDrops")).isPositive();
    assertThat(run.read("raw").channel(OZ)).hasSize(240_000);
    assertLossIsMarked("raw");
  }

  @Test
  void latenessThatNeverChangesEndsInAReconnectionAndAMarkedGap() {
    amplifier.lateSeconds = sample -> sample >= 2_500 && amplifier.openings == 1 ? 0.5 : 0;
    run.until(24);
    assertThat(run.count("reconnects")).isZero();
    run.stopAt(30);

    assertThat(run.count("reconnects")).isEqualTo(1);
    assertThat(run.warnings).anyMatch(line -> line.contains("late by the same amount"));
    assertThat(run.count("lostSamples")).isBetween(250L, 300L);
    assertLossIsMarked("raw");
    float[] oz = run.read("raw").channel(OZ);
    assertThat(oz[oz.length - 1]).isEqualTo(oz.length - 1);
  }

  @Test
  void timedRunEndsAtItsFullLengthThoughTheAmplifierWentQuiet() {
    run.plan.length(Duration.ofSeconds(2));
    run.until(0.799);
    amplifier.stallUntil(100);
    run.awaitEnd(3.4);

    ScriptedRun.Stored raw = run.read("raw");
    assertThat(raw.channel(OZ)).hasSize(1_000);
    assertThat(raw.markers().getLast().lengthSamples())
        .isEqualTo(run.count("lostSamples"))
        .isEqualTo(600);
  }

  @Test
  void timedRunStopsInTheMiddleOfABlock() {
    amplifier.blockSamples = 40;
    run.plan.length(Duration.ofMillis(50));

    assertThat(run.awaitEnd(1).health().link()).isEqualTo(LinkState.ENDED);
    assertThat(run.read("raw").channel(OZ)).hasSize(25);
  }

  @Test
  void outsideEventWaitsForItsSample() {
    SimulatedBox scanner = SimulatedBox.start(run.world, "forp");
    run.plan.sync(scanner.uri()).syncOffset(Duration.ofMillis(500));
    run.at(3, scanner::pulse);
    run.until(3.498);
    assertThat(run.count("markers")).isZero();
    run.until(3.502);
    assertThat(run.count("markers")).isEqualTo(1);
    run.stopAt(4);

    assertThat(run.read("raw").samplesOf("Response")).containsExactly(1_750L);
  }

  /** Nine seconds are waiting at the start, and take eighteen to drain. */
  @Test
  void anEventDuringALongBacklogWaitsUntilItsSampleIsKnown() {
    amplifier.lateSeconds = sample -> Math.max(-9, -sample / 500.0 / 3);
    SimulatedBox scanner = SimulatedBox.start(run.world, "forp");
    run.plan.sync(scanner.uri());
    run.at(1, scanner::pulse);
    run.stopAt(22);

    assertThat(run.read("raw").samplesOf("Response")).containsExactly((9 + 1) * 500L);
  }

  /** Blocks of 20 ms come 2 ms late on average, from a clock that runs 100 ppm fast. */
  @Test
  void syncPulsesLandOnTheirSampleThroughJitterAndDrift() {
    double fast = 100e-6;
    SplittableRandom random = new SplittableRandom(1);
    double[] jitterSeconds = random.doubles(1 << 12).map(even -> -2e-3 * Math.log(even)).toArray();
    amplifier.blockSamples = 10;
    amplifier.lateSeconds =
        sample -> jitterSeconds[(int) (sample / 10 % jitterSeconds.length)] - fast * sample / 500;
    SimulatedBox scanner = SimulatedBox.start(run.world, "forp");
    run.plan.sync(scanner.uri());
    long[] truth = LongStream.range(1, 150).map(at -> at * 1_000 + random.nextInt(10)).toArray();
    for (long sample : truth) {
      run.at((1 - fast) * sample / 500 + 0.3e-3 * random.nextExponential(), scanner::pulse);
    }
    run.stopAt(300);

    List<Long> placed = run.read("raw").samplesOf("Response");
    long[] errors =
        IntStream.range(0, truth.length)
            .mapToLong(pulse -> Math.abs(placed.get(pulse) - truth[pulse]))
            .sorted()
            .toArray();
    assertThat(errors[errors.length * 9 / 10]).isZero();
    assertThat(errors[errors.length - 1]).isLessThanOrEqualTo(1);
  }

  @Test
  void aDriverThatHangsShowsAsSilentAndIsNotClosedUnderItsCaller() {
    AtomicBoolean wasClosed = new AtomicBoolean();
    amplifier.before =
        (_, sample) -> {
          if (sample == 1_000) {
            run.time.blockUntil(amplifier.nanosAt(15));
            wasClosed.set(!amplifier.isOpen);
          }
        };
    Supplier<Health> hanging = run.healthAt(4);
    run.stopAt(5);

    assertThat(hanging.get().link()).isEqualTo(LinkState.SILENT);
    assertThat(wasClosed).isFalse();
    assertThat(run.read("raw").channel(OZ)).hasSize(1_000);
  }

  @Test
  void aPauseOfTheProcessDuringTheStopIsNoFailure() throws IOException {
    run.until(1);
    run.engine().stop();
    for (int pause = 0; pause < 100; pause++) {
      run.until(run.seconds() + 0.001);
      run.time.pauseUntil(amplifier.nanosAt(run.seconds() + 3));
      run.until(run.seconds() + 3);
    }
    run.awaitEnd(run.seconds() + 5);
    run.engine().close();

    assertThat(run.text("raw.run.json")).contains("\"closed\" : true");
    assertThatThrownBy(run.engine()::startRecording).hasMessageContaining("the run is over");
  }

  private void assertLossIsMarked(String name) {
    ScriptedRun.Stored stored = run.read(name);
    float[] oz = stored.channel(OZ);
    assertThat(
            stored.markers(RunMarkers.GAP_TYPE).stream()
                .flatMapToLong(
                    gap -> LongStream.range(gap.sample(), gap.sample() + gap.lengthSamples()))
                .toArray())
        .as(name)
        .isNotEmpty()
        .isEqualTo(
            LongStream.range(0, oz.length).filter(at -> Float.isNaN(oz[(int) at])).toArray());
  }
}
