package dev.trough.bridge.internal.loop;

import static dev.trough.bridge.internal.loop.SteppedRun.INFO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.live.FrontStage;
import dev.trough.bridge.internal.live.LiveFrames;
import dev.trough.bridge.internal.live.LiveStage;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Frame;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ProcessorTest {
  private static final FrontStage NO_FRONT = new PassThrough(INFO);

  @Test
  void frontStageLowersTheRateOfEverythingButTheRawRecording() {
    SteppedRun run =
        new SteppedRun(
            Long.MAX_VALUE,
            new EveryOther(),
            parts ->
                parts.add(
                    stage(
                        frames -> {
                          if (frames.sample() == 70) {
                            parts.markers().mark(60, 5, "Spike", "", 1);
                          }
                        })));
    run.stream(40);
    run.timeline.onMarker(MarkerText.of("Response", "R128"), 0);
    run.stream(160);
    run.finish();

    assertThat(run.raw.values).hasSize(200);
    assertThat(run.out.values).hasSize(100);
    assertThat(run.raw.markers)
        .containsExactly(Marker.at(40, "Response", "R128"), new Marker(120, 10, "Spike", "", 1));
    assertThat(run.out.markers)
        .containsExactly(Marker.at(20, "Response", "R128"), new Marker(60, 5, "Spike", "", 1));
  }

  @Test
  void publishedValuesFollowTheResultInEveryOutputFrame() {
    SteppedRun run =
        new SteppedRun(
            Long.MAX_VALUE,
            NO_FRONT,
            parts -> {
              Frame slow = parts.publish(List.of("Oz exponent"), "");
              parts.add(stage(frames -> slow.set(0, frames.sample() < 900 ? Float.NaN : 1.5f)));
            });
    run.stream(1_000);
    run.finish();
    assertThat(run.parts.outputInfo().labels()).containsExactly("Cz", "Oz", "Oz exponent");
    assertThat(run.out.values).hasSize(1_000).startsWith(Float.NaN).endsWith(1.5f);
  }

  @Test
  void tapThatNobodyReadsCountsItsDropsAndCostsTheRecordingNothing() {
    SignalRing[] tap = new SignalRing[1];
    SteppedRun run =
        new SteppedRun(
            Long.MAX_VALUE,
            NO_FRONT,
            parts -> tap[0] = parts.tap("view", Signal.MSS, Signal.INPUT));
    run.stream(10_000);
    SteppedRun.Track seen = new SteppedRun.Track();
    tap[0].drain(seen, Integer.MAX_VALUE);

    assertThat(run.raw.values).hasSize(10_000).startsWith(seen.values.toArray(Float[]::new));
    assertThat(run.count("viewDrops")).isPositive().isEqualTo(10_000 - seen.values.size());
  }

  @Test
  void rawRecordingOutlivesAStageThatThrows() {
    RuntimeException bug = new IllegalStateException("bug");
    LiveStage broken =
        stage(
            _ -> {
              throw bug;
            });
    SteppedRun run = new SteppedRun(Long.MAX_VALUE, NO_FRONT, parts -> parts.add(broken));
    run.stream(50);
    assertThat(run.processor.failure()).containsSame(bug);
    assertThat(run.raw.values).hasSize(50);
  }

  @Test
  void noFilterRunsAcrossAPauseInAReplay() {
    SteppedRun paused = new SteppedRun(Long.MAX_VALUE);
    SteppedRun fresh = new SteppedRun(Long.MAX_VALUE);
    paused.stream(300);
    paused.timeline.onBreak();
    for (SteppedRun run : List.of(paused, fresh)) {
      run.sample = 0;
      run.signal = sample -> 20 * Math.sin(sample * 0.4);
      run.stream(1_000);
      run.finish();
    }
    assertThat(paused.out.values.subList(300, 1_300)).isEqualTo(fresh.out.values);
    assertThat(paused.raw.samplesOf("New Segment")).containsExactly(300L);
  }

  private static LiveStage stage(Consumer<LiveFrames> work) {
    return new LiveStage() {
      @Override
      public void onFrame(LiveFrames frames) {
        work.accept(frames);
      }

      @Override
      public void reset() {}
    };
  }

  private static final class EveryOther implements FrontStage {
    private long samples;

    @Override
    public SignalInfo outputInfo() {
      return new SignalInfo(INFO.channels(), INFO.rateHz() / 2);
    }

    @Override
    public int delaySamples() {
      return 0;
    }

    @Override
    public void onMarker(LiveMarker marker) {}

    @Override
    public void push(Frame raw, Consumer<Frame> output) {
      if (samples++ % 2 == 0) {
        output.accept(raw);
      }
    }

    @Override
    public void flush(Consumer<Frame> output) {}

    @Override
    public void reset() {
      samples = 0;
    }
  }
}
