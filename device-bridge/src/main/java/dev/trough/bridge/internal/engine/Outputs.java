package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.process.OutputFeed;
import dev.trough.bridge.internal.record.BidsCompanion;
import dev.trough.bridge.internal.record.Disk;
import dev.trough.bridge.internal.record.LslPublisher;
import dev.trough.bridge.internal.record.Recorder;
import dev.trough.bridge.internal.record.Recorders;
import dev.trough.bridge.internal.record.RecordingFiles;
import dev.trough.bridge.internal.record.Sidecar;
import dev.trough.bridge.internal.ring.RingAgent;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.GapFill;
import dev.trough.bridge.run.RunPlan;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.IntToDoubleFunction;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/** Where a run's signals, markers and trigger rows go: its recordings and LSL. */
final class Outputs {
  final Recorders recorders;
  final @Nullable LslPublisher lsl;
  final @Nullable Agent lslAgent;

  Outputs(
      Source source,
      Processing processing,
      RunPlan plan,
      Sidecar sidecar,
      Disk disk,
      RunContext context) {
    Triggering triggering = processing.triggering;
    IntToDoubleFunction trueDegrees = triggering == null ? null : triggering.log()::trueDegrees;
    RecordingFiles.Calendar calendar = new TimeOfDay(source, context.clock());
    double rawHz = source.info.rateHz();
    BidsCompanion.Setting bids =
        plan.bids().isEmpty()
            ? null
            : new BidsCompanion.Setting(plan, processing.electrodes::bad, context.notices()::post);
    Recorders.Track raw = null;
    if (source.recorderRing != null) {
      raw =
          new Recorders.Track(
              new Recorder(
                  source.recorderRing,
                  plan.gapFill(),
                  context.counter(Count.SAMPLES)::get,
                  context),
              new RecordingFiles.Kind(
                  source.describe(source.info), sidecar, disk, calendar, rawHz, trueDegrees, bids));
    }
    Recorders.Track out = null;
    OutputFeed feed = processing.outputs;
    if (feed != null && plan.outputFile().isPresent()) {
      out =
          new Recorders.Track(
              new Recorder(
                  processing.outputRing(Count.OUT_DROPS.key()),
                  GapFill.NAN,
                  feed::samples,
                  context),
              new RecordingFiles.Kind(
                  source.describe(feed.info()),
                  sidecar,
                  disk,
                  calendar,
                  rawHz,
                  plan.rawFile().isPresent() ? null : trueDegrees,
                  BidsCompanion.covers(plan, plan.outputFile().get()) ? bids : null));
    }
    recorders = new Recorders(plan, disk, source.info, raw, out);
    String type = feed == null ? null : plan.outputSignal().name().replace('_', '-');
    lsl =
        plan.lslName()
            .map(
                name ->
                    new LslPublisher(
                        name, type, processing.outputInfo(), triggering != null, source::hostNanos))
            .orElse(null);
    lslAgent = lsl == null ? null : new RingAgent("lsl", processing.outputRing("lslDrops"), lsl);
    if (triggering != null) {
      recorders.agents().forEach(recorder -> triggering.log().add(recorder::onRow));
      LslPublisher publisher = lsl;
      if (publisher != null) {
        triggering.log().add((_, row) -> publisher.onRow(row));
      }
    }
  }

  private record TimeOfDay(Source source, HostClock clock) implements RecordingFiles.Calendar {
    @Override
    public LocalDateTime at(double seconds) {
      return local(source.hostNanos(seconds));
    }

    @Override
    public LocalDateTime now() {
      return local(clock.nanos());
    }

    @Override
    public boolean isCertain() {
      return source.intake.timeline().isProven();
    }

    private LocalDateTime local(long nanos) {
      return LocalDateTime.ofInstant(clock.wallTime(nanos), ZoneId.systemDefault());
    }
  }
}
