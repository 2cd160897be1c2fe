package dev.trough.workstation.latency;

import dev.trough.bridge.run.Health.Percentiles;
import java.util.Locale;

/** The four figures by which a latency is given. */
enum Quantile {
  P50("p50", 2),
  P99("p99", 100),
  P999("p99.9", 1000),
  MAX("max", Double.POSITIVE_INFINITY);

  final String word;

  /** It is exceeded once in so many times. */
  final double oneIn;

  Quantile(String word, double oneIn) {
    this.word = word;
    this.oneIn = oneIn;
  }

  /** Its name in JSON. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(Percentiles micros) {
    return switch (this) {
      case P50 -> micros.p50();
      case P99 -> micros.p99();
      case P999 -> micros.p999();
      case MAX -> micros.max();
    };
  }
}
