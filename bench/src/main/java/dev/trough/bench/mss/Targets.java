package dev.trough.bench.mss;

import java.math.BigDecimal;
import java.util.Locale;

/** Collects the ratios of a run, to print them beside their targets. */
final class Targets {
  private final StringBuilder rows = new StringBuilder();

  void add(String work, double targetRatio, double ratio) {
    rows.append(
        String.format(
            Locale.ROOT,
            "| %s | %s × | %.2f × | %s |%n",
            work,
            BigDecimal.valueOf(targetRatio).stripTrailingZeros().toPlainString(),
            ratio,
            ratio >= targetRatio ? "met" : "**missed**"));
  }

  void print() {
    System.out.print("\n| Work | Target | Measured | |\n|---|---|---|---|\n" + rows);
  }
}
