package dev.trough.workstation.check;

import dev.trough.analysis.numeric.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sample rate by the host's clock, however far from the stated one. Transport only ever delays
 * a sample, so it takes the earliest arrival of each quarter second, and the median slope of those.
 */
final class RateMeter {
  private static final double BUCKET_SECONDS = 0.25;
  private static final int LEAST_BUCKETS = 12;
  private static final int MOST_BUCKETS = 120;

  private record Arrival(long sample, double seconds) {}

  private final double statedHz;
  private final List<Arrival> earliest = new ArrayList<>();
  private double bucketEndSeconds = Double.NEGATIVE_INFINITY;

  RateMeter(double statedHz) {
    this.statedHz = statedHz;
  }

  void add(long sample, double seconds) {
    if (seconds >= bucketEndSeconds) {
      bucketEndSeconds = seconds + BUCKET_SECONDS;
      earliest.add(new Arrival(sample, seconds));
      if (earliest.size() > MOST_BUCKETS) {
        earliest.removeFirst();
      }
    }
    Arrival best = earliest.getLast();
    if ((double) (sample - best.sample()) / statedHz > seconds - best.seconds()) {
      earliest.set(earliest.size() - 1, new Arrival(sample, seconds));
    }
  }

  /** NaN for the first three seconds. */
  double rateHz() {
    int count = earliest.size();
    if (count < LEAST_BUCKETS) {
      return Double.NaN;
    }
    return Statistics.median(
        IntStream.range(0, count)
            .boxed()
            .flatMapToDouble(
                later ->
                    IntStream.range(0, later)
                        .mapToDouble(before -> slope(earliest.get(before), earliest.get(later))))
            .toArray());
  }

  private static double slope(Arrival from, Arrival to) {
    return (double) (to.sample() - from.sample()) / (to.seconds() - from.seconds());
  }
}
