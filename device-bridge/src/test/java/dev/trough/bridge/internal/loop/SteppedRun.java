package dev.trough.bridge.internal.loop;

import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.clock.HostClock;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.FrontStage;
import dev.trough.bridge.internal.live.Reopener;
import dev.trough.bridge.internal.live.RunContext;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.SignalReader;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToIntFunction;

/** The sample path of a two-channel run at 500 Hz, with no thread and a clock stepped by hand. */
final class SteppedRun {
  static final int RATE_HZ = 500;
  static final long MILLI = 1_000_000;
  static final long PERIOD = 2 * MILLI;
  static final float RAIL = 100_000;
  static final SignalInfo INFO =
      new SignalInfo(List.of(Channel.eeg("Cz"), Channel.eeg("Oz").withRails(-RAIL, RAIL)), RATE_HZ);

  /** The last channel of each frame, and the markers. */
  static final class Track implements SignalReader {
    final List<Float> values = new ArrayList<>();
    final List<Marker> markers = new ArrayList<>();

    @Override
    public void onFrame(long sample, float[] frame) {
      if (sample != values.size()) {
        throw new AssertionError("sample " + sample + " follows " + (values.size() - 1));
      }
      values.add(frame[frame.length - 1]);
    }

    @Override
    public void onMarker(Marker marker) {
      markers.add(marker);
    }

    List<Long> samplesOf(String type) {
      return markers.stream().filter(m -> m.type().equals(type)).map(Marker::sample).toList();
    }
  }

  final RunBuilder parts;
  final HostClock clock;
  final Processor processor;
  final Timeline timeline;
  final EventQueue events;
  final Reopener reopener;
  final SampleAgent agent;
  final Track raw = new Track();
  final Track out = new Track();

  /** What the second channel measures at each sample. */
  LongToDoubleFunction signal = sample -> sample;

  /** The amplifier's own count. */
  long sample;

  private final SignalRing outRing;
  private ToIntFunction<SampleSink> nextPoll = _ -> 0;

  SteppedRun(long limitSamples) {
    this(limitSamples, new PassThrough(INFO), _ -> {});
  }

  SteppedRun(long limitSamples, FrontStage front, Consumer<RunBuilder> extras) {
    parts = new RunBuilder(INFO, front, PipelineSettings.DEFAULTS, Pipeline::mss, info -> info);
    RunContext context = parts.context();
    clock = context.clock();
    clock.freeze();
    extras.accept(parts);
    parts.allowRecordingOnDemand();
    outRing = parts.outputRing("outDrops");
    processor = new Processor(parts);
    timeline = new Timeline(INFO, limitSamples, processor, context);
    events = new EventQueue(context.counters().get(Count.EVENT_DROPS));
    reopener = context.reopener("amplifier", Count.RECONNECTS, () -> {});
    agent = new SampleAgent(sink -> nextPoll.applyAsInt(sink), timeline, events, reopener, context);
    agent.onStart();
  }

  void step(ToIntFunction<SampleSink> poll) {
    nextPoll = poll;
    agent.doWork();
    drain();
  }

  /** Sends frames one at a time, each when it is due. */
  void stream(int frames) {
    for (int frame = 0; frame < frames; frame++) {
      clock.advance(PERIOD);
      burst(1);
    }
  }

  /** Sends frames in one read, now. */
  void burst(int frames) {
    step(
        sink -> {
          for (int frame = 0; frame < frames; frame++) {
            sink.onFrame(new float[] {sample % 7, (float) signal.applyAsDouble(sample++)});
          }
          return frames;
        });
  }

  void drop(int frames) {
    clock.advance(frames * PERIOD);
    sample += frames;
    timeline.onGap(frames);
  }

  void hearNothingFor(long nanos) {
    clock.advance(nanos);
    step(_ -> 0);
  }

  void finish() {
    processor.endSegment();
    drain();
  }

  long now() {
    return clock.nanos();
  }

  long count(String counter) {
    return parts.counter(counter).get();
  }

  private void drain() {
    parts.rawRing().drain(raw, Integer.MAX_VALUE);
    outRing.drain(out, Integer.MAX_VALUE);
  }
}
