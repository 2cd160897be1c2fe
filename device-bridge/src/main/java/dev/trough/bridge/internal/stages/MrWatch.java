package dev.trough.bridge.internal.stages;

import static dev.trough.core.internal.mr.MrStatus.COUNTS;

import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.bridge.stage.TriggerHold;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrState;
import dev.trough.core.internal.mr.MrStatus;
import dev.trough.core.internal.mr.MrStatus.Count;
import dev.trough.core.signal.Marker;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Tells the rest of a run how cleaning is going: it holds the triggers, marks each change of state
 * and keeps the counters. The sample thread writes; others read values that may be 0.1 s old.
 */
final class MrWatch {
  private static final double PUBLISH_SECONDS = 0.1;

  private record Outlets(TriggerHold hold, MarkerWriter markers, List<AtomicLong> counters) {}

  private final MrChain chain;
  private final MrStatus status;
  private final int publishEvery;
  private final long[] published = new long[COUNTS.size()];
  private @Nullable Outlets outlets;
  private MrState state = MrState.WAITING;
  private long sample;
  private volatile @Nullable Boolean clockSync;

  MrWatch(MrChain chain) {
    this.chain = chain;
    status = new MrStatus(chain.outputInfo().channelCount());
    publishEvery = (int) Math.ceil(PUBLISH_SECONDS * chain.outputInfo().rateHz());
  }

  void attach(LiveSetup setup) {
    TriggerHold hold = setup.triggerHold("scanner artefact");
    hold.set(true);
    outlets =
        new Outlets(
            hold, setup.markers(), COUNTS.stream().map(each -> setup.counter(name(each))).toList());
  }

  private static String name(Count count) {
    return switch (count) {
      case SCANS -> "mrScans";
      case VOLUMES -> "mrVolumes";
      case MOVEMENTS -> "mrMovements";
      case REALIGNMENTS -> "mrRealignments";
      case MISSING_TRIGGERS -> "mrMissingTriggers";
      case EXTRA_TRIGGERS -> "mrExtraTriggers";
      case SATURATED_SAMPLES -> "mrSaturatedSamples";
      case BLANKED_SAMPLES -> "mrBlankedSamples";
      case HEARTBEATS -> "mrHeartbeats";
    };
  }

  void beforeFrame() {
    if (chain.state() != state && outlets != null) {
      state = chain.state();
      outlets.hold().set(state != MrState.CLEAN);
      outlets.markers().mark(sample, 1, "MR", state.words(), Marker.ALL_CHANNELS);
    }
    if (++sample % publishEvery == 0) {
      publish();
    }
  }

  void publish() {
    chain.describe(status);
    for (int i = 0; outlets != null && i < published.length; i++) {
      long count = status.count(COUNTS.get(i));
      outlets.counters().get(i).getAndAdd(count - published[i]);
      published[i] = count;
    }
  }

  void noteClockSync(boolean isOn) {
    clockSync = isOn;
  }

  /** What the amplifier's own markers last said of its clock, if anything. */
  Optional<Boolean> clockSync() {
    return Optional.ofNullable(clockSync);
  }

  MrStatus status() {
    return status;
  }

  /** The count over the whole run, pauses included. */
  long total(Count count) {
    return outlets == null ? 0 : outlets.counters().get(COUNTS.indexOf(count)).get();
  }

  /** After a pause the output's samples go on counting. */
  void reset(boolean afterPause) {
    Arrays.fill(published, 0);
    chain.describe(status);
    state = MrState.WAITING;
    if (outlets != null) {
      outlets.hold().set(true);
    }
    if (!afterPause) {
      sample = 0;
      clockSync = null;
    }
  }
}
