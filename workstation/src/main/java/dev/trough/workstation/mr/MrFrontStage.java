package dev.trough.workstation.mr;

import dev.trough.bridge.stage.FrontStage;
import dev.trough.bridge.stage.MarkerView;
import dev.trough.core.Frame;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrRehearsal;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.VolumeMarkers;
import dev.trough.core.signal.SignalInfo;
import java.util.function.Consumer;

/** Puts the MR chain ahead of a run's pipeline, and feeds it the volume markers. */
final class MrFrontStage implements FrontStage {
  private static final String SYNC_STATUS = "SyncStatus";
  private static final String SYNC_ON = "Sync On";

  private final MrChain chain;
  private final MrRehearsal rehearsal;
  private final VolumeMarkers volumeMarkers;
  private final MrWatch watch;
  private final Consumer<Frame> onOutput = this::handOn;
  private Consumer<Frame> pipeline = frame -> {};
  private long rawSamples;
  private long segmentStart;
  private boolean segmentEnded;

  MrFrontStage(SignalInfo raw, MrSettings settings, VolumeMarkers volumeMarkers) {
    chain = new MrChain(raw, settings);
    rehearsal = new MrRehearsal(raw, settings);
    watch = new MrWatch(chain);
    this.volumeMarkers = volumeMarkers;
  }

  MrWatch watch() {
    return watch;
  }

  @Override
  public SignalInfo outputInfo() {
    return chain.outputInfo();
  }

  @Override
  public int delaySamples() {
    return chain.delaySamples();
  }

  @Override
  public void onMarker(MarkerView marker) {
    if (SYNC_STATUS.contentEquals(marker.type())) {
      watch.noteClockSync(SYNC_ON.contentEquals(marker.description()));
    } else if (volumeMarkers.matches(marker.type(), marker.description())) {
      chain.trigger(marker.sample() - segmentStart);
    }
  }

  @Override
  public void push(Frame raw, Consumer<Frame> output) {
    pipeline = output;
    rawSamples++;
    chain.push(raw, onOutput);
  }

  /** The hold is set first, since the pipeline decides on a trigger as it takes the frame. */
  private void handOn(Frame cleaned) {
    watch.beforeFrame();
    pipeline.accept(cleaned);
  }

  @Override
  public void flush(Consumer<Frame> output) {
    pipeline = output;
    chain.flush(onOutput);
    watch.publish();
    segmentEnded = true;
  }

  @Override
  public void rehearse(Consumer<Frame> output) {
    rehearsal.run();
  }

  /** After a flush the recording has only paused, and markers go on counting from its start. */
  @Override
  public void reset() {
    chain.reset();
    watch.reset(segmentEnded);
    rawSamples = segmentEnded ? rawSamples : 0;
    segmentStart = rawSamples;
    segmentEnded = false;
  }
}
