package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.TriggerRow;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.agrona.concurrent.Agent;

/** Calls the listener, on a thread that nothing else waits for. */
final class Messenger implements Agent {
  private static final int MOST_WAITING_ROWS = 1 << 16;

  private final RunListener listener;
  private final RunContext context;
  private final BlockingQueue<TriggerRow> rows = new ArrayBlockingQueue<>(MOST_WAITING_ROWS);
  private volatile boolean ready;
  private boolean saidReady;

  Messenger(RunListener listener, RunContext context) {
    this.listener = listener;
    this.context = context;
  }

  void onReady() {
    ready = true;
  }

  void onRow(TriggerRow row) {
    if (!rows.offer(row)) {
      context.counter(Count.TRIGGER_ROW_DROPS).incrementAndGet();
    }
  }

  @Override
  public int doWork() {
    context.notices().print(context.clock().nanos(), listener::onWarning);
    if (ready && !saidReady) {
      saidReady = true;
      listener.onReady();
    }
    for (TriggerRow row = rows.poll(); row != null; row = rows.poll()) {
      listener.onTrigger(row);
    }
    return 0;
  }

  @Override
  public void onClose() {
    doWork();
  }

  @Override
  public String roleName() {
    return "listener";
  }
}
