package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.context.Counters;
import dev.trough.bridge.internal.ring.Rings;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.TriggerRow;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;

/** Counts each outcome, and queues its row for the log. Both threads of the loop write to it. */
final class Outcomes {
  private static final int ROW = 1;
  private static final int QUEUE_BYTES = 1 << 19;

  private final ManyToOneRingBuffer rows = new ManyToOneRingBuffer(Rings.memory(QUEUE_BYTES));
  private final AtomicLong[] withheld;
  private final AtomicLong fired;
  private final AtomicLong sham;
  private final AtomicLong late;
  private final AtomicLong overlong;
  private final AtomicLong drops;

  Outcomes(Counters counters) {
    withheld =
        Arrays.stream(Veto.Kind.values())
            .map(kind -> counters.named(kind.counter()))
            .toArray(AtomicLong[]::new);
    fired = counters.get(Count.TRIGGERS);
    sham = counters.named("triggersSham");
    late = counters.named(Triggering.LATE_COUNTER);
    overlong = counters.named(Triggering.OVERLONG_COUNTER);
    drops = counters.get(Count.TRIGGER_ROW_DROPS);
  }

  @SuppressWarnings("EnumOrdinal") // A map would be a lookup on the sample path.
  void withhold(Decision decision, Veto veto) {
    withheld[veto.kind().ordinal()].incrementAndGet();
    decision.outcome = TriggerRow.Outcome.WITHHELD;
    queue(decision, veto.words());
  }

  /** {@code doubt} is empty for a pulse that left in time. */
  void give(Decision decision, TriggerRow.Outcome outcome, String doubt) {
    (outcome == TriggerRow.Outcome.SHAM ? sham : fired).incrementAndGet();
    late.addAndGet(doubt.isEmpty() ? 0 : 1);
    decision.outcome = outcome;
    queue(decision, doubt);
  }

  void onOverlong() {
    overlong.incrementAndGet();
  }

  long fired() {
    return fired.get();
  }

  int drain(MessageHandler handler) {
    return Rings.read(rows, handler, Integer.MAX_VALUE);
  }

  boolean isHalfFull() {
    return rows.size() > rows.capacity() / 2;
  }

  private void queue(Decision decision, String reason) {
    int index = rows.tryClaim(ROW, Decision.encodedBytes(reason));
    if (index < 0) {
      drops.incrementAndGet();
      return;
    }
    decision.encode(rows.buffer(), index, reason);
    rows.commit(index);
  }
}
