package dev.trough.bench.latency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Linux's count of the time for which a virtual machine's host ran something else. */
record StolenTime(long stolenTicks, long allTicks) {
  private static final int COLUMNS_UP_TO_STEAL = 8;

  static StolenTime now() throws IOException {
    String totals = Files.readAllLines(Path.of("/proc/stat")).getFirst();
    long[] ticks =
        Stream.of(totals.split(" +", -1))
            .skip(1)
            .limit(COLUMNS_UP_TO_STEAL)
            .mapToLong(Long::parseLong)
            .toArray();
    return new StolenTime(ticks[COLUMNS_UP_TO_STEAL - 1], LongStream.of(ticks).sum());
  }

  double percentSince(StolenTime start) {
    return 100.0 * (stolenTicks - start.stolenTicks) / (allTicks - start.allTicks);
  }
}
