package dev.trough.bridge.internal.drivers.lsl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The streams that answered one search, none of which is connected to until it is chosen. */
final class StreamSearch implements AutoCloseable {
  /** Two of liblsl's rounds of queries. The first answer alone would hide a second stream. */
  static final double SECONDS = 1.5;

  private static final int MOST_STREAMS = 256;

  private final Map<StreamIdentity, Long> infos = new LinkedHashMap<>();

  private StreamSearch(String predicate, int enough, double seconds) {
    LslLibrary.load();
    long[] found = new long[MOST_STREAMS];
    int count = Lsl.resolveBypred(found, found.length, predicate, enough, seconds);
    for (int index = 0; index < count; index++) {
      infos.put(StreamIdentity.read(found[index]), found[index]);
    }
  }

  /** Finds every stream that matches an XPath predicate. */
  static StreamSearch of(String predicate) {
    return new StreamSearch(predicate, Integer.MAX_VALUE, SECONDS);
  }

  /** As {@link #of}, but waits up to {@code seconds} for there to be any. */
  static StreamSearch awaiting(String predicate, double seconds) {
    StreamSearch first = of(predicate);
    if (!first.infos.isEmpty() || seconds <= SECONDS) {
      return first;
    }
    try (StreamSearch any = new StreamSearch(predicate, 1, seconds - SECONDS)) {
      return any.infos.isEmpty() ? first : of(predicate);
    }
  }

  /** XPath has no escapes, so a text with an apostrophe is put together from parts. */
  static String literal(String text) {
    return text.contains("'")
        ? "concat('" + text.replace("'", "',\"'\",'") + "')"
        : "'" + text + "'";
  }

  List<StreamIdentity> streams() {
    return List.copyOf(infos.keySet());
  }

  /** Nothing if the stream has gone meanwhile. */
  Optional<LslInlet> connect(StreamIdentity stream) {
    return LslInlet.open(Objects.requireNonNull(infos.get(stream)), stream);
  }

  @Override
  public void close() {
    infos.values().forEach(Lsl::destroyStreaminfo);
    infos.clear();
  }
}
