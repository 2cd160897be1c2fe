package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.Health.RecorderState;
import dev.trough.bridge.internal.live.Notices;
import dev.trough.bridge.internal.record.GapFill;
import dev.trough.bridge.internal.record.Recorder;
import dev.trough.bridge.internal.record.RecordingFiles;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The recorders of a run: one for the amplifier's samples and one for the result, as asked. */
final class Recorders {
  private static final String SLOW_DISK =
      "the disk is not keeping up; after 10 s samples will be dropped and marked";

  private final RecordingPlan plan;
  private final SignalInfo outputInfo;
  private final Notices notices;
  private final List<Recorder> all = new ArrayList<>();
  private final RawRecording raw;
  private @Nullable Recorder out;

  Recorders(RunBuilder parts, RecordingPlan plan) {
    this.plan = plan;
    outputInfo = parts.outputInfo();
    notices = parts.context().notices();
    SignalRing rawRing = parts.rawRing();
    Recorder rawRecorder = null;
    if (rawRing != null) {
      rawRecorder =
          new Recorder(
              rawRing, plan.gapFill(), parts.context().counters().get(Count.SAMPLES)::get, notices);
      all.add(rawRecorder);
    }
    raw =
        new RawRecording(
            rawRecorder, header -> files(header, parts.rawInfo()), parts.rawInfo(), plan.raw());
    if (plan.out() != null) {
      SignalRing ring = parts.outputRing(Count.OUT_DROPS.key());
      out = new Recorder(ring, GapFill.NAN, parts.outputs()::samples, notices);
      all.add(out);
    }
  }

  List<Recorder> agents() {
    return all;
  }

  RawRecording raw() {
    return raw;
  }

  /** Creates the files that were named. */
  void start() throws IOException {
    Path outHeader = plan.out();
    if (out != null && outHeader != null) {
      makeRoom(outHeader);
      out.start(files(outHeader, outputInfo));
    }
    Path rawHeader = plan.raw();
    if (rawHeader != null) {
      makeRoom(rawHeader);
      raw.start();
    }
  }

  /** Warns of a slow disk, and returns whether a recording has broken off. */
  boolean watch(long nowNanos) {
    boolean failed = false;
    for (Recorder recorder : all) {
      RecorderState state = recorder.state(nowNanos);
      failed |= state == RecorderState.FAILED;
      if (state == RecorderState.BEHIND) {
        notices.post(SLOW_DISK);
      }
    }
    return failed;
  }

  Health.Recorder health(long nowNanos) {
    return raw.health(nowNanos);
  }

  Optional<String> problem() {
    return all.stream().map(Recorder::problem).filter(text -> !text.isEmpty()).findFirst();
  }

  private void makeRoom(Path header) throws IOException {
    if (plan.overwrite()) {
      for (Path path : RecordingFiles.paths(header)) {
        Files.deleteIfExists(path);
      }
    }
  }

  private RecordingFiles files(Path header, SignalInfo info) throws IOException {
    return new RecordingFiles(header, info, plan.sidecar(), plan.disk());
  }
}
