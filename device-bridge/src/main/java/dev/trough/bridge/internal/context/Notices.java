package dev.trough.bridge.internal.context;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;

/**
 * Takes warnings from any thread without a lock or a wait, and lets one thread print them. A line
 * that repeats is printed every ten seconds at most; the counters have the totals.
 */
public final class Notices {
  private static final int CAPACITY = 256;
  private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final ManyToOneConcurrentArrayQueue<String> waiting =
      new ManyToOneConcurrentArrayQueue<>(CAPACITY);
  private final Map<String, Long> printedNanos = new HashMap<>();

  public void post(String line) {
    waiting.offer(line);
  }

  public void print(long nowNanos, Consumer<String> printer) {
    for (String line = waiting.poll(); line != null; line = waiting.poll()) {
      printedNanos.values().removeIf(nanos -> nowNanos - nanos >= REPEAT_NANOS);
      if (printedNanos.putIfAbsent(line, nowNanos) == null) {
        printer.accept(line);
      }
    }
  }

  public void discard() {
    waiting.clear();
  }
}
