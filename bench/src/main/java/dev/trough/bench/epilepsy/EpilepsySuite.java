package dev.trough.bench.epilepsy;

import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The {@code epilepsy} suite. Arguments choose among load, spikes, cones and contacts. */
public final class EpilepsySuite {
  private static final List<String> PARTS = List.of("load", "spikes", "cones", "contacts");

  private EpilepsySuite() {}

  public static void main(String[] args) throws IOException {
    for (String part : args.length == 0 ? PARTS : List.of(args)) {
      switch (part) {
        case "load" -> LiveLoad.print();
        case "spikes" -> printSpikes();
        case "cones" -> ConeAccuracy.print();
        case "contacts" -> ContactAccuracy.print();
        default ->
            throw new IllegalArgumentException("no part '" + part + "'; choose from " + PARTS);
      }
    }
  }

  private static void printSpikes() throws IOException {
    if (SharedData.isPresent()) {
      SpikeAccuracy.print();
    } else {
      System.out.println("Spikes skipped: the public recordings are not beside the checkout.");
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
