package dev.trough.bench;

import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.Python;
import dev.trough.workstation.Main;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a command took, from its launch to its exit. */
public record ProcessCost(double wallSeconds, double cpuSeconds, double peakMegabytes) {
  /** Runs a {@code trough} command within a heap of this size. */
  public static ProcessCost ofTrough(int heapMegabytes, Object... arguments) {
    List<Object> words =
        new ArrayList<>(
            FreshJvm.command(FreshJvm.OPTIONS, "-Xmx" + heapMegabytes + "m", Main.class.getName()));
    words.addAll(List.of(arguments));
    return of(words);
  }

  /** The words may begin with {@code --cores COUNT}. */
  public static ProcessCost of(List<?> words) {
    double[] figures =
        Stream.of(
                Python.runScript("bench/peers/mss/measure.py", words.toArray())
                    .strip()
                    .split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new ProcessCost(figures[0], figures[1], figures[2]);
  }

  /** As a cell of a table. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.2f s (%.2f s), %.0f MB", wallSeconds, cpuSeconds, peakMegabytes);
  }
}
