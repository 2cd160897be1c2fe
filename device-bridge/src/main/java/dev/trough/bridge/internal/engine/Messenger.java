package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.TriggerRow;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/** Calls the listener, on a thread that nothing else waits for. */
final class Messenger implements Agent {
  private static final int MOST_WAITING_ROWS = 1 << 16;

  private final Consumer<String> warnings;
  private final Consumer<TriggerRow> triggers;
  private final Consumer<RunListener> readiness = guarded(RunListener::onReady);
  private final RunListener listener;
  private final RunContext context;
  private final BlockingQueue<TriggerRow> rows = new ArrayBlockingQueue<>(MOST_WAITING_ROWS);
  private volatile boolean ready;
  private volatile @Nullable Throwable failure;
  private boolean saidReady;

  Messenger(RunListener listener, RunContext context) {
    this.listener = listener;
    this.context = context;
    warnings = guarded(listener::onWarning);
    triggers = guarded(listener::onTrigger);
  }

  private <T> Consumer<T> guarded(Consumer<T> call) {
    return news -> {
      try {
        call.accept(news);
      } catch (RuntimeException | Error thrown) {
        if (failure == null) {
          failure = thrown;
          context
              .notices()
              .post(
                  "the listener threw " + thrown + ", so triggers are off; the recording goes on");
        }
      }
    };
  }

  /** The first thing that the listener threw. It goes on being called. */
  @Nullable Throwable failure() {
    return failure;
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
    context.notices().print(context.clock().nanos(), warnings);
    if (ready && !saidReady) {
      saidReady = true;
      readiness.accept(listener);
    }
    for (TriggerRow row = rows.poll(); row != null; row = rows.poll()) {
      triggers.accept(row);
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
