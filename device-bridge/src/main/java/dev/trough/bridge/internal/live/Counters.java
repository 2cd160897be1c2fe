package dev.trough.bridge.internal.live;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicCounter;
import org.agrona.concurrent.status.CountersReader;

/** The named counters of a run, off the heap and each on cache lines of its own. */
public final class Counters {
  private final Map<String, AtomicCounter> byName = new LinkedHashMap<>();
  private final Map<Count, AtomicCounter> standard = new EnumMap<>(Count.class);

  public Counters() {
    for (Count count : Count.values()) {
      standard.put(count, named(count.key()));
    }
  }

  public AtomicCounter get(Count count) {
    return Objects.requireNonNull(standard.get(count));
  }

  /** Makes the counter if it is new, which is allowed only before the run starts. */
  public AtomicCounter named(String name) {
    return byName.computeIfAbsent(name, _ -> allocate());
  }

  public Optional<AtomicCounter> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  public Map<String, Long> snapshot() {
    Map<String, Long> values = new LinkedHashMap<>();
    byName.forEach((name, counter) -> values.put(name, counter.get()));
    return Collections.unmodifiableMap(values);
  }

  public void zeroAllBut(Count... kept) {
    List<AtomicCounter> spared = Arrays.stream(kept).map(this::get).toList();
    byName.values().stream()
        .filter(counter -> !spared.contains(counter))
        .forEach(counter -> counter.set(0));
  }

  private static AtomicCounter allocate() {
    UnsafeBuffer memory =
        new UnsafeBuffer(
            BufferUtil.allocateDirectAligned(
                CountersReader.COUNTER_LENGTH, BitUtil.CACHE_LINE_LENGTH));
    return new AtomicCounter(memory, 0);
  }
}
