package dev.trough.workstation.check;

import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.label.Labels;
import dev.trough.workstation.check.ElectrodeSurvey.Reading;
import dev.trough.workstation.monitor.feed.Quality.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The electrodes in words: a table of all, and a finding for each kind of fault.
 *
 * @param kilohms by channel; empty if they were not measured, and NaN where that failed
 */
record ElectrodeVerdicts(
    List<Reading> readings, List<Double> kilohms, IntPredicate isUsed, CheckOptions options) {
  private static final String ROW = "%s  %8s  %8s%s  %s";

  /** Beyond this many, a fault of most electrodes is only counted. */
  private static final int MOST_SPELT_OUT = 8;

  private record Fault(String word, Predicate<Reading> applies, String cure) {}

  private List<Fault> faults() {
    return List.of(
        fault(State.MISSING, "it sends no values"),
        fault(State.RAILED, "reseat it, and check reference and ground"),
        fault(State.FLAT, "check its lead, or give --ignore if it is unused or the reference"),
        new Fault(
            "faint",
            Reading::isFaint,
            "it may be bridged to the reference; wipe off the gel, or give --ignore"),
        fault(State.NOISY, "add gel or reseat it, and let the subject relax"),
        new Fault(
            "mains",
            reading -> reading.state() == State.MAINS && options.mainsHz() == 0,
            "improve the contact and move cables from the mains, or give --line"),
        new Fault(
            "bridged", reading -> !reading.bridgedTo().isEmpty(), "wipe off the gel between them"),
        new Fault(
            "over " + Ranges.plain(options.mostKilohms) + " kΩ",
            reading -> !kilohms.isEmpty() && kilohms.get(reading.channel()) > options.mostKilohms,
            "clean the skin and add gel, or raise --max-impedance for dry electrodes"),
        new Fault(
            "no impedance",
            reading -> !kilohms.isEmpty() && kilohms.get(reading.channel()).isNaN(),
            "it railed, or the test current did not show; reseat it and check again"));
  }

  private static Fault fault(State state, String cure) {
    return new Fault(
        state.name().toLowerCase(Locale.ROOT), reading -> reading.state() == state, cure);
  }

  List<Finding> findings() {
    List<Reading> used = readings.stream().filter(each -> isUsed.test(each.channel())).toList();
    List<Fault> faults = faults();
    long good =
        used.stream()
            .filter(each -> faults.stream().noneMatch(fault -> fault.applies().test(each)))
            .count();
    List<Finding> findings = new ArrayList<>();
    findings.add(
        used.isEmpty()
            ? Finding.fault("Electrodes", "none is in use; ignore fewer")
            : new Finding(
                "Electrodes", good + " of " + used.size() + " are good", good < used.size()));
    for (Fault fault : faults) {
      List<Reading> hit = used.stream().filter(fault.applies()).toList();
      if (!hit.isEmpty()) {
        String subject =
            fault.word().substring(0, 1).toUpperCase(Locale.ROOT) + fault.word().substring(1);
        boolean isAll = hit.size() == used.size() && hit.size() > 2;
        boolean isMost = hit.size() > MOST_SPELT_OUT && 2 * hit.size() > used.size();
        String names =
            isAll ? "all" : isMost ? hit.size() + " of " + used.size() : names(hit, fault);
        String sharedCause = isAll || isMost ? "check reference and ground first; " : "";
        findings.add(Finding.fault(subject, names + "; " + sharedCause + fault.cure()));
      }
    }
    return findings;
  }

  /** Bridged ones come in their groups. */
  private static String names(List<Reading> hit, Fault fault) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (Reading reading : hit) {
      String first =
          reading.bridgedTo().stream()
              .filter(other -> fault.word().equals("bridged") && groups.containsKey(other))
              .findFirst()
              .orElse(reading.label());
      List<String> group = groups.getOrDefault(first, new ArrayList<>());
      group.add(reading.label());
      groups.put(reading.label(), group);
    }
    return Labels.some(
        groups.values().stream().distinct().map(group -> String.join(" + ", group)).toList());
  }

  /** Each label with its impedance, in one line. */
  String impedances() {
    return readings.stream()
            .map(each -> each.label() + " " + figure(kilohms.get(each.channel())))
            .collect(Collectors.joining(", "))
        + " kΩ";
  }

  /** With a blank line after it. */
  List<String> table() {
    List<String> labels = new ArrayList<>(List.of("Electrode"));
    readings.forEach(each -> labels.add(each.label()));
    int width = labels.stream().mapToInt(String::length).max().orElseThrow();
    labels.replaceAll(label -> label + " ".repeat(width - label.length()));
    List<String> lines = new ArrayList<>();
    lines.add(ROW.formatted(labels.getFirst(), "µV RMS", "Mains µV", column("kΩ"), "State"));
    for (Reading each : readings) {
      lines.add(
          ROW.formatted(
              labels.get(lines.size()),
              figure(each.rmsMicrovolts()),
              figure(each.mainsMicrovolts()),
              column(kilohms.isEmpty() ? "" : figure(kilohms.get(each.channel()))),
              words(each)));
    }
    lines.add("");
    return readings.isEmpty() ? List.of() : lines;
  }

  private String column(String impedance) {
    return kilohms.isEmpty() ? "" : "  %8s".formatted(impedance);
  }

  private String words(Reading reading) {
    String words =
        faults().stream()
            .filter(fault -> fault.applies().test(reading))
            .map(Fault::word)
            .collect(Collectors.joining(", "))
            .replace("bridged", "bridged to " + Labels.some(reading.bridgedTo()));
    String fine = reading.state() == State.MAINS ? "good, once mains is removed" : "good";
    return (words.isEmpty() ? fine : words) + (isUsed.test(reading.channel()) ? "" : " (ignored)");
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, "%.1f", value);
  }
}
