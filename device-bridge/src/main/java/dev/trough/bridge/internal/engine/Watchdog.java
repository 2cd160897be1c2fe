package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.Notices;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.intake.RateCheck;
import dev.trough.bridge.internal.process.ElectrodeMarks;
import dev.trough.bridge.internal.record.Recorders;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.internal.trigger.Veto;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Turns counters that have risen into warnings, so that the sample path need only count. */
final class Watchdog {
  private static final int MOST_NAMES = 8;
  private static final double BEHIND_SECONDS = 2;

  private static final class Alarm {
    final AtomicLong counter;
    final Supplier<String> warning;
    boolean waitsForReady;
    long seen;

    Alarm(AtomicLong counter, Supplier<String> warning) {
      this.counter = counter;
      this.warning = warning;
    }
  }

  private final List<Alarm> alarms = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();
  private String milestone = "";
  private boolean wasReady;
  private final Source source;
  private final Processing processing;
  private final Recorders recorders;
  private final RunContext context;
  private final RateCheck rateCheck;

  Watchdog(Source source, Processing processing, Recorders recorders, RunContext context) {
    this.source = source;
    this.processing = processing;
    this.recorders = recorders;
    this.context = context;
    rateCheck = new RateCheck(source.info.rateHz() * source.amplifier.pace());
    watch(Count.GAPS.key(), "samples were lost; each gap is marked and keeps its length");
    watch(Count.RECORD_DROPS.key(), "the disk was too slow, and raw samples were dropped");
    watch(Count.OUT_DROPS.key(), "the disk was too slow, and output samples were dropped");
    watch(Count.EVENT_DROPS.key(), "events were dropped while no samples came");
    watch(
        Count.PROCESSING_DROPS.key(),
        "the processing fell too far behind, and its output has a gap; the raw recording has none");
    alarms.add(new Alarm(context.counter(Count.ELECTRODE_FAULTS), this::badElectrodes));
    if (processing.triggering != null) {
      watch(
          Veto.Kind.STALE.counter(),
          "a trigger was withheld because its data came late; if that is common, shorten the"
              + " amplifier's blocks or raise --trigger-max-age");
      alarms.getLast().waitsForReady = true; // The warm-up's backlog is late by design.
      watch(
          Triggering.OVERLONG_COUNTER,
          "a pulse was ended late, so its lines may have been high for too long; check the output"
              + " and this computer's load");
      watch(
          Triggering.LATE_COUNTER,
          "a pulse left later than its data allows, and is marked as late; check the output and"
              + " this computer's load");
    }
  }

  private void watch(String counter, String warning) {
    alarms.add(new Alarm(context.counters().named(counter), () -> warning));
  }

  /** {@code isReady} once the processing has caught up with the amplifier for the first time. */
  void check(boolean isReady, boolean hasEnded) {
    Notices notices = context.notices();
    for (int index = 0; index < alarms.size(); index++) {
      Alarm alarm = alarms.get(index);
      if (alarm.counter.get() > alarm.seen) {
        alarm.seen = alarm.counter.get();
        if (wasReady || !alarm.waitsForReady) {
          notices.post(alarm.warning.get());
        }
      }
    }
    wasReady = isReady;
    long samples = context.counter(Count.SAMPLES).get();
    if (processing.processor.failure() != null) {
      notices.post("processing has failed and triggers are off; the raw recording goes on");
    } else if (isReady
        && !source.amplifier.isReplay()
        && samples - processing.processor.rawSamples() > BEHIND_SECONDS * source.info.rateHz()
        && source.intake.link() == Health.LinkState.STREAMING) {
      notices.post(
          "the processing has fallen behind and triggers are off; the raw recording goes on");
    }
    markMilestone();
    if (recorders.isBehind()) {
      notices.post("the disk is not keeping up; after 10 s samples will be dropped and marked");
    }
    if (isReady && processing.mains != null) {
      processing.mains.warning(hasEnded).ifPresent(notices::post);
    }
    rateCheck
        .check(context.clock().nanos(), samples, source.intake.link())
        .ifPresent(notices::post);
  }

  /** Those that are bad now, and any that were for a moment and have not been named yet. */
  private String badElectrodes() {
    Map<String, String> now = processing.electrodes.bad();
    Map<String, ElectrodeMarks.Faults> faults = processing.electrodeMarks.faults();
    faults.keySet().removeIf(label -> !reported.add(label) && !now.containsKey(label));
    String named =
        faults.entrySet().stream()
            .limit(MOST_NAMES)
            .map(each -> each.getKey() + " is " + each.getValue().fault())
            .collect(Collectors.joining(", "));
    String more =
        faults.size() > MOST_NAMES ? ", and " + (faults.size() - MOST_NAMES) + " more" : "";
    return faults.isEmpty()
        ? "an electrode was bad for a moment; see the markers"
        : named + more + "; check the contact and the lead";
  }

  private void markMilestone() {
    String now = processing.triggering == null ? "" : processing.triggering.steering().milestone();
    if (!now.equals(milestone)) {
      milestone = now;
      source.mark(now);
    }
  }
}
