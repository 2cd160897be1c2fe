package dev.trough.sim.virtual;

import static dev.trough.sim.virtual.ScriptedAmplifier.OZ;
import static dev.trough.sim.virtual.ScriptedRun.stage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.Signal;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.Frame;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Oz holds each sample's own number, at 500 Hz. */
class ProcessorTest {
  private final Path folder;
  private final ScriptedRun run;

  ProcessorTest(@TempDir Path folder) {
    this.folder = folder;
    run = new ScriptedRun(folder);
    run.plan.output(Path.of("out.vhdr"));
  }

  @Test
  void frontStageLowersTheRateOfEverythingButTheRawRecording() {
    run.amplifier.before =
        (sink, sample) -> {
          if (sample == 40) {
            sink.onMarker(MarkerText.of("Response", "R128"), 0);
          }
        };
    run.plan.add(new HalfRate()).length(Duration.ofMillis(400));
    run.awaitEnd(1);

    ScriptedRun.Stored raw = run.read("raw");
    ScriptedRun.Stored out = run.read("out");
    assertThat(raw.channel(OZ)).hasSize(200);
    assertThat(out.channel(OZ)).hasSize(100);
    assertThat(raw.markers())
        .containsExactly(Marker.at(40, "Response", "R128"), new Marker(120, 10, "Spike", "", 1));
    assertThat(out.markers())
        .containsExactly(Marker.at(20, "Response", "R128"), new Marker(60, 5, "Spike", "", 1));
  }

  @Test
  void publishedValuesFollowTheResultInEveryOutputFrame() {
    run.plan.length(Duration.ofSeconds(2));
    run.plan.add(
        setup -> {
          Frame slow = setup.publish(List.of("Oz exponent"), "");
          setup.add(stage(frames -> slow.set(0, frames.sample() < 900 ? Float.NaN : 1.5f)));
        });
    run.awaitEnd(3);

    ScriptedRun.Stored out = run.read("out");
    assertThat(out.labels()).containsExactly("Cz", "Oz", "Oz exponent");
    assertThat(out.channel(2)).hasSize(1_000).startsWith(Float.NaN).endsWith(1.5f);
  }

  @Test
  void tapThatNobodyReadsCountsItsDropsAndCostsTheRecordingNothing() {
    List<Float> seen = new ArrayList<>();
    tap(
        input -> {
          run.time.blockUntil(run.amplifier.nanosAt(20));
          seen.add(input);
        });
    run.plan.length(Duration.ofSeconds(20));
    run.awaitEnd(25);

    assertRawIsWhole(10_000);
    assertThat(seen).isSorted().startsWith(0f, 1f, 2f);
    assertThat(run.count("viewDrops")).isPositive().isEqualTo(10_000 - seen.size());
  }

  @Test
  void aReplayDoesNotWaitForATapThatHasThrown() {
    run.amplifier.replaySamples = 10_000;
    tap(
        _ -> {
          throw new IllegalStateException("bug");
        });
    run.awaitEnd(20);

    assertRawIsWhole(10_000);
    assertThat(run.warnings).anyMatch(line -> line.contains("view failed"));
  }

  @Test
  void aStageThatThrowsCostsNoRawSample() {
    RuntimeException bug = new IllegalStateException("bug");
    atSample(
        100,
        () -> {
          throw bug;
        });
    run.plan.length(Duration.ofSeconds(2));

    assertThat(run.awaitEnd(3).health().failure()).contains("bug");
    assertRawIsWhole(1_000);
    assertThat(run.warnings).anyMatch(line -> line.contains("processing has failed"));
    assertThatThrownBy(run.engine()::close).isSameAs(bug);
  }

  /** The backlog holds less than the stage blocks for. In one case it is still full at the end. */
  @ParameterizedTest
  @ValueSource(doubles = {25, 30.5})
  void aStageThatBlocksCostsNoRawSampleAndLeavesAMarkedGapInTheOutput(double untilSeconds) {
    atSample(100, () -> run.time.blockUntil(run.amplifier.nanosAt(untilSeconds)));
    run.plan.length(Duration.ofSeconds(30));
    Supplier<Health> blocked = run.healthAt(20);
    run.awaitEnd(35);

    assertThat(blocked.get().seconds()).isCloseTo(20, within(0.01));
    assertRawIsWhole(15_000);
    ScriptedRun.Stored out = run.read("out");
    assertThat(out.channel(OZ)).hasSize(15_000);
    assertThat(out.markers(RunMarkers.GAP_TYPE))
        .extracting(Marker::description, Marker::lengthSamples)
        .contains(tuple(RunMarkers.SLOW_PROCESSING_GAP, run.count("processingDrops")));
    assertThat(run.warnings).anyMatch(line -> line.contains("too far behind"));
  }

  @Test
  void aStageThatNeverReturnsCostsNoRawSampleAndCannotHoldUpTheEnd() {
    AtomicBoolean endedMeanwhile = new AtomicBoolean();
    atSample(
        100,
        () -> {
          run.time.blockUntil(run.amplifier.nanosAt(8));
          endedMeanwhile.set(run.engine().awaitEnd(Duration.ZERO));
        });
    run.plan.length(Duration.ofSeconds(2));
    run.awaitEnd(9);

    assertThat(endedMeanwhile).isTrue();
    assertRawIsWhole(1_000);
    assertThatIOException().isThrownBy(run.engine()::close).withMessageContaining("stage is stuck");
  }

  @Test
  void noFilterRunsAcrossAPauseInAReplay() {
    ScriptedRun fresh = new ScriptedRun(folder);
    fresh.plan.output(Path.of("out.vhdr"));
    fresh.amplifier.replaySamples = 1_000;
    fresh.amplifier.oz = sample -> 20 * Math.sin(sample * 0.4);
    run.amplifier.replaySamples = 1_300;
    run.amplifier.oz = sample -> sample < 300 ? sample : 20 * Math.sin((sample - 300) * 0.4);
    run.amplifier.before =
        (sink, sample) -> {
          if (sample == 300) {
            sink.onBreak();
          }
        };
    run.awaitEnd(5);
    fresh.awaitEnd(5);

    assertThat(Arrays.copyOfRange(run.read("out").channel(OZ), 300, 1_300))
        .isEqualTo(fresh.read("out").channel(OZ));
    assertThat(run.read("raw").samplesOf("New Segment")).containsExactly(300L);
  }

  private void atSample(long sample, Runnable action) {
    run.plan.add(
        setup ->
            setup.add(
                stage(
                    frames -> {
                      if (frames.sample() == sample) {
                        action.run();
                      }
                    })));
  }

  private void tap(Consumer<Float> ofInput) {
    SignalReader reader =
        new SignalReader() {
          @Override
          public void onFrame(long sample, float[] values) {
            ofInput.accept(values[values.length - 1]);
          }

          @Override
          public void onMarker(Marker marker) {}
        };
    run.plan.add(setup -> setup.tap("view", reader, Signal.MSS, Signal.INPUT));
  }

  private void assertRawIsWhole(int samples) {
    float[] numbers = new float[samples];
    IntStream.range(0, samples).forEach(sample -> numbers[sample] = sample);
    assertThat(run.read("raw").channel(OZ)).isEqualTo(numbers);
  }

  /** Keeps every other sample, and marks a spike in those. */
  private static final class HalfRate extends ScriptedFront {

    @Override
    public void attach(LiveSetup setup) {
      setup.add(
          stage(
              frames -> {
                if (frames.sample() == 70) {
                  setup.markers().mark(60, 5, "Spike", "", 1);
                }
              }));
    }

    @Override
    public SignalInfo outputInfo() {
      return new SignalInfo(rawInfo.channels(), rawInfo.rateHz() / 2);
    }

    @Override
    public void push(Frame raw, Consumer<Frame> output) {
      if (samples++ % 2 == 0) {
        output.accept(raw);
      }
    }
  }
}
