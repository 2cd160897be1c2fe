package dev.trough.analysis.triggers;

import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Table;
import dev.trough.formats.internal.events.Event;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The trials within each kind of annotation that lasts, such as a sleep stage. */
public final class StageRates {
  /** A shorter one is a stimulus or a response, and no state. */
  private static final double SHORTEST_SECONDS = 1;

  private final Map<String, TrialTally> byName = new TreeMap<>();

  public void add(Stimulation recording, List<Event> events) {
    Map<String, NavigableMap<Double, Double>> stretches = new TreeMap<>();
    events.stream()
        .filter(event -> event.durationSeconds() >= SHORTEST_SECONDS)
        .sorted(Comparator.comparingDouble(Event::onsetSeconds))
        .forEach(
            event ->
                join(
                    stretches.computeIfAbsent(event.name(), _ -> new TreeMap<>()),
                    Math.max(0, event.onsetSeconds()),
                    Math.min(recording.seconds(), event.onsetSeconds() + event.durationSeconds())));
    stretches.values().removeIf(Map::isEmpty);
    List<LoggedTrigger> trials = recording.trials();
    stretches.forEach(
        (name, ends) ->
            byName
                .computeIfAbsent(name, _ -> new TrialTally())
                .add(
                    ends.entrySet().stream().mapToDouble(it -> it.getValue() - it.getKey()).sum(),
                    trials.stream().filter(trial -> covers(ends, trial.onsetSeconds())).toList()));
  }

  /** Adds a stretch that starts no earlier than the others, so that no time counts twice. */
  private static void join(NavigableMap<Double, Double> endByStart, double start, double end) {
    if (end > start) {
      endByStart.merge(covers(endByStart, start) ? endByStart.lastKey() : start, end, Math::max);
    }
  }

  private static boolean covers(NavigableMap<Double, Double> endByStart, double seconds) {
    Map.Entry<Double, Double> stretch = endByStart.floorEntry(seconds);
    return stretch != null && seconds < stretch.getValue();
  }

  public void addTo(Report report) {
    Table table = new Table(TrialTally.columnsAfter(List.of("annotation")));
    byName.forEach((name, tally) -> table.row(tally.rowAfter(List.of(name))));
    report.result("annotations", table);
    if (!table.isEmpty()) {
      report
          .section("Rate by annotation")
          .text("The trials within each kind of annotation that lasts a second or more.")
          .table(table);
    }
  }
}
