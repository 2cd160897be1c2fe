package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.closedloop.ClosedLoop;
import dev.trough.bridge.internal.live.Count;
import dev.trough.bridge.internal.live.Notices;
import dev.trough.bridge.internal.live.RunContext;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.status.AtomicCounter;

/** Turns counters that have risen into warnings, so that the sample thread need only count. */
final class Watchdog {
  private final List<Alarm> alarms = new ArrayList<>();
  private final Notices notices;
  private final Processor processor;

  private static final class Alarm {
    final AtomicCounter counter;
    final String warning;
    long seen;

    Alarm(AtomicCounter counter, String warning) {
      this.counter = counter;
      this.warning = warning;
    }
  }

  Watchdog(RunContext context, Processor processor) {
    this.notices = context.notices();
    this.processor = processor;
    watch(context, Count.GAPS.key(), "samples were lost; each gap is marked and keeps its length");
    watch(context, Count.RECORD_DROPS.key(), "the disk was too slow, and raw samples were dropped");
    watch(context, Count.OUT_DROPS.key(), "the disk was too slow, and output samples were dropped");
    watch(context, Count.EVENT_DROPS.key(), "events were dropped while no samples came");
    watch(
        context,
        ClosedLoop.STALE_COUNTER,
        "a trigger was withheld because its data came late; if that is common, shorten the"
            + " amplifier's blocks or raise --trigger-max-age");
  }

  private void watch(RunContext context, String counter, String warning) {
    context.counters().find(counter).ifPresent(found -> alarms.add(new Alarm(found, warning)));
  }

  void check() {
    for (Alarm alarm : alarms) {
      long now = alarm.counter.get();
      if (now > alarm.seen) {
        alarm.seen = now;
        notices.post(alarm.warning);
      }
    }
    if (processor.failure().isPresent()) {
      notices.post("processing has failed and triggers are off; the raw recording goes on");
    }
  }
}
