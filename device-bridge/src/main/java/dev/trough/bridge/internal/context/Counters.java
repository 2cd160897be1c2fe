package dev.trough.bridge.internal.context;

import dev.trough.bridge.run.Count;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** The named counters of a run, in the order in which they were made. */
public final class Counters {
  private final Map<String, AtomicLong> byName = new LinkedHashMap<>();
  private final Map<Count, AtomicLong> standard = new EnumMap<>(Count.class);

  public Counters() {
    for (Count count : Count.values()) {
      standard.put(count, named(count.key()));
    }
  }

  public AtomicLong get(Count count) {
    return Objects.requireNonNull(standard.get(count));
  }

  /** Makes the counter if it is new. Not for the sample path. */
  public synchronized AtomicLong named(String name) {
    return byName.computeIfAbsent(name, _ -> new AtomicLong());
  }

  public synchronized Map<String, Long> snapshot() {
    Map<String, Long> values = new LinkedHashMap<>();
    byName.forEach((name, counter) -> values.put(name, counter.get()));
    return Collections.unmodifiableMap(values);
  }
}
