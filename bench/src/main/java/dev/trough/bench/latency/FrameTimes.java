package dev.trough.bench.latency;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Times each read of an amplifier, from its first frame to the MSS of all channels. */
final class FrameTimes implements LiveStage {
  private final long[] nanos;
  private long firstFrameNanos;
  private boolean timing;

  FrameTimes(int frames) {
    nanos = new long[frames];
  }

  /**
   * The same amplifier, with a stopwatch. It must wait for its start, so that one thread reads and
   * processes.
   */
  Amplifier watching(Amplifier amplifier) {
    return new Amplifier() {
      private final Stopwatch stopwatch = new Stopwatch();

      @Override
      public SignalInfo open() {
        return amplifier.open();
      }

      @Override
      public boolean waitsForStart() {
        return amplifier.waitsForStart();
      }

      @Override
      public void start() {
        amplifier.start();
      }

      @Override
      public int poll(SampleSink sink) {
        stopwatch.sink = sink;
        timing = false;
        return amplifier.poll(stopwatch);
      }

      @Override
      public void close() {
        amplifier.close();
      }
    };
  }

  @Override
  public void onFrame(LiveFrames frames) {
    // The MSS is worked out only when it is asked for.
    frames.get(Signal.MSS);
    nanos[(int) (frames.sample() % nanos.length)] = System.nanoTime() - firstFrameNanos;
  }

  @Override
  public void reset() {}

  LongStream nanos() {
    return Arrays.stream(nanos);
  }

  private final class Stopwatch implements SampleSink {
    private @Nullable SampleSink sink;

    @Override
    public void onFrame(float[] values) {
      firstFrameNanos = timing ? firstFrameNanos : System.nanoTime();
      timing = true;
      sink().onFrame(values);
    }

    @Override
    public void onGap(long samples) {
      sink().onGap(samples);
    }

    @Override
    public void onMarker(MarkerText marker, long samplesAgo) {
      sink().onMarker(marker, samplesAgo);
    }

    @Override
    public void onDiscardedBytes(int count) {
      sink().onDiscardedBytes(count);
    }

    @Override
    public void onWarning(String causeAndCure) {
      sink().onWarning(causeAndCure);
    }

    private SampleSink sink() {
      return Objects.requireNonNull(sink);
    }
  }
}
