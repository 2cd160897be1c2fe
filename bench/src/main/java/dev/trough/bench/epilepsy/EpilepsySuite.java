package dev.trough.bench.epilepsy;

import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The {@code epilepsy} suite. Arguments choose among load, spikes, cones, chance and contacts. */
public final class EpilepsySuite {
  private static final List<String> PARTS =
      List.of("load", "spikes", "cones", "chance", "contacts");

  private EpilepsySuite() {}

  public static void main(String[] args) throws IOException {
    for (String part : args.length == 0 ? PARTS : List.of(args)) {
      switch (part) {
        case "load" -> LiveLoad.print();
        case "spikes" -> onRealData(part, SpikeAccuracy::print);
        case "cones" -> ConeAccuracy.print();
        case "chance" -> onRealData(part, ConeChance::print);
        case "contacts" -> ContactAccuracy.print();
        default ->
            throw new IllegalArgumentException("no part '" + part + "'; choose from " + PARTS);
      }
    }
  }

  private interface Part {
    void print() throws IOException;
  }

  private static void onRealData(String name, Part part) throws IOException {
    if (SharedData.isPresent()) {
      part.print();
    } else {
      System.out.println(name + " skipped: the public recordings are not beside the checkout.");
    }
  }

  /** Starts a Markdown table. */
  static void heading(String... columns) {
    System.out.println("\n| " + String.join(" | ", columns) + " |");
    System.out.println("|" + "---|".repeat(columns.length));
  }

  /** Prints one row; the template has a bar between its cells. */
  @SuppressWarnings("AnnotateFormatMethod")
  static void row(String template, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, template, values) + " |");
  }
}
