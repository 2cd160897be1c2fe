package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.MessageHandler;

/** Turns the loop's outcomes into rows for whoever wants them, and has each one scored. */
public final class TriggerLog implements Agent {

  /** Takes each row, with the number under which its true phase can be asked for. */
  @FunctionalInterface
  public interface RowSink {
    void onRow(int number, TriggerRow row);
  }

  private final Triggering.Parts parts;
  private final SignalRing signal;
  private final TruePhase truePhase;
  private final List<RowSink> sinks = new ArrayList<>();
  private final Decision decision = new Decision();
  private final MessageHandler handler =
      (_, buffer, index, _) -> onRow(decision.decode(buffer, index));

  TriggerLog(Triggering.Parts parts, SignalRing signal) {
    this.parts = parts;
    this.signal = signal;
    truePhase = new TruePhase(parts.rateHz(), parts.protocol(), parts.plan().pulse());
  }

  /** Call before the agent starts. */
  public void add(RowSink sink) {
    sinks.add(sink);
  }

  /** Hands on each row once it has been scored, and each sample of the trigger signal. */
  public void onScored(ObjDoubleConsumer<TriggerRow> rows, DoubleConsumer samples) {
    truePhase.onScored(rows, samples);
  }

  /** NaN where it is unknown or spoiled. It is final once the agent has closed. */
  public double trueDegrees(int number) {
    return truePhase.degrees(number);
  }

  public boolean isHalfFull() {
    return signal.isHalfFull() || parts.outcomes().isHalfFull();
  }

  Health.Phases phases() {
    return truePhase.phases();
  }

  /** Takes a second of signal at most, so that the scoring never runs far ahead of the rows. */
  @Override
  public int doWork() {
    parts.outcomes().drain(handler);
    int second = (int) Math.ceil(parts.rateHz());
    return signal.drain(truePhase, second) / second;
  }

  /** Takes all that is waiting, which one step need not. */
  public void catchUp() {
    do {
      doWork();
    } while (!signal.isEmpty());
  }

  @Override
  public void onClose() {
    catchUp();
    parts.outcomes().drain(handler);
    truePhase.finish();
  }

  /** Throws away all that the warm-up has left. */
  public void discard() {
    signal.discard();
    parts.outcomes().drain((_, _, _, _) -> {});
  }

  private void onRow(String reason) {
    Protocol.Condition condition = parts.protocol().conditions().get(decision.condition);
    double onset = decision.position + parts.landingSamples();
    double degrees = Math.toDegrees(decision.phaseRadians);
    TriggerRow row =
        new TriggerRow(
            onset / parts.rateHz(),
            Math.round((double) decision.sample * parts.rawPerSample()),
            decision.trial + 1,
            decision.block + 1,
            condition.name(),
            condition.code(),
            decision.pulse + 1,
            decision.outcome,
            reason,
            decision.targetDegrees,
            new TriggerRow.Estimate(
                degrees - 360 * Math.floor(degrees / 360),
                decision.amplitudeMicrovolts,
                decision.confidence),
            new TriggerRow.Timing(decision.readNanos, decision.decidedNanos, decision.leaveNanos));
    int number = truePhase.expect(onset, row);
    sinks.forEach(sink -> sink.onRow(number, row));
  }

  @Override
  public String roleName() {
    return "trigger log";
  }
}
