package dev.trough.bridge.internal.stages;

import dev.trough.bridge.internal.process.FrontStage;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.MarkerView;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.Frame;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.MrStatus;
import dev.trough.core.internal.mr.VolumeMarkers;
import dev.trough.core.signal.SignalInfo;
import java.util.Locale;
import java.util.function.Consumer;

/** Puts the MR chain ahead of a run's pipeline, and feeds it the volume markers. */
public final class MrFrontStage implements FrontStage {
  private static final String SYNC_STATUS = "SyncStatus";
  private static final String SYNC_ON = "Sync On";

  private final MrSettings settings;
  private final MrChain chain;

  private final VolumeMarkers volumeMarkers;
  private final MrWatch watch;
  private final Consumer<Frame> onOutput = this::handOn;
  private Consumer<Frame> pipeline = frame -> {};
  private long rawSamples;
  private long segmentStart;
  private boolean segmentEnded;

  MrFrontStage(SignalInfo raw, MrSettings settings, VolumeMarkers volumeMarkers) {
    this.settings = settings;
    chain = new MrChain(raw, settings);

    watch = new MrWatch(chain);
    this.volumeMarkers = volumeMarkers;
  }

  public MrSettings settings() {
    return settings;
  }

  @Override
  public void join(LiveSetup setup) {
    watch.attach(setup);
    MrPanel panel = new MrPanel(watch, settings, setup.rawInfo(), setup.info());
    setup.panel(new Panel("MR scanner", _ -> panel.content()));
    setup.atEnd(_ -> warnAtEnd(setup));
  }

  private void warnAtEnd(LiveSetup setup) {
    if (watch.total(MrStatus.Count.SCANS) == 0) {
      setup.warn("no scan was cleaned: " + whyNoScan(watch.status()));
    }
    long saturated = watch.total(MrStatus.Count.SATURATED_SAMPLES);
    if (saturated > 0) {
      setup.warn(
          saturated + " samples were saturated and their EEG is lost; widen the amplifier's range");
    }
  }

  private String whyNoScan(MrStatus status) {
    if (!status.wasTriggerSeen()) {
      return "no volume trigger came; name it with --volume-marker, or a sync box with --sync";
    }
    double seconds = status.triggerIntervalSeconds();
    if (settings.trSeconds() == 0 && seconds == 0) {
      return "the triggers gave no TR; if they mark every slice, give it with --mr-tr";
    }
    if (settings.trSeconds() == 0 && seconds > MrSettings.LONGEST_UNSTATED_TR_SECONDS) {
      return String.format(
          Locale.ROOT, "the triggers were %.2f s apart; give so long a TR with --mr-tr", seconds);
    }
    return "no artefact repeated at that TR; check that the signal is raw";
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
