package dev.trough.analysis.triggers;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.Colour;
import dev.trough.analysis.report.plot.XyPlot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The parts of a report that show what one or more {@code triggers.tsv} hold. */
public final class TriggerSections {
  /** As many lines as can be told apart by their colours. */
  static final int MOST_PLOTTED = Colour.values().length;

  private static final int MOST_HISTOGRAMS = 24;
  private static final int PHASE_BINS = 24;
  private static final double BIN_DEGREES = 360.0 / PHASE_BINS;
  private static final int INTERVAL_BINS = 30;
  private static final double SHOWN_INTERVALS = 0.95;
  private static final int SMALL_WIDTH = 310;
  private static final int SMALL_HEIGHT = 240;

  private final List<Stimulation> recordings;
  private final Set<String> conditions;

  /** {@code listed} are the protocol's conditions, where known, so that an unused one shows too. */
  public TriggerSections(List<Stimulation> recordings, List<String> listed) {
    this.recordings = recordings;
    conditions = new LinkedHashSet<>(listed);
    for (Stimulation recording : recordings) {
      recording.given().forEach(row -> conditions.add(row.condition()));
    }
  }

  public void addTo(Report report) {
    overview(report);
    phases(report);
    intervals(report);
    reasons(report);
    report.methods(
        "A trial is counted at its first pulse, shams included. Its true phase is that of the"
            + " trigger signal at the onset, by the exact zero-phase filter of the same band; 0° is"
            + " the peak and 180° the trough. Bias and SD are the circular mean and standard"
            + " deviation of true minus target phase. A trial with a gap, an end or a stimulus"
            + " artefact in the filter's reach is not scored. Rates count the time until the"
            + " recording or the protocol ended, rests included.");
  }

  private void overview(Report report) {
    TrialTally all = TrialTally.of(recordings);
    Section section =
        report
            .section("Triggers")
            .fact("Trials", Long.toString(all.trials()))
            .fact("Rate", Text.format("%.1f a minute", all.perMinute()));
    if (!Double.isNaN(all.sdDegrees())) {
      section
          .fact("Bias", Text.format("%+.1f°", all.biasDegrees()))
          .fact("Circular SD", Text.format("%.1f°", all.sdDegrees()));
    }
    Table total = new Table(TrialTally.COLUMNS).row(all.rowAfter(List.of()));
    report.result("total", total.records().getFirst());
    Table table = new Table(TrialTally.columnsAfter(List.of("file")));
    recordings.forEach(
        each -> table.row(new TrialTally().add(each).rowAfter(List.of(each.name()))));
    report.result("recordings", table);
    if (recordings.size() > 1) {
      section.table(table);
    }
  }

  private void phases(Report report) {
    Table table = new Table(TrialTally.columnsAfter(List.of("condition")));
    double seconds = recordings.stream().mapToDouble(Stimulation::seconds).sum();
    for (String condition : conditions) {
      List<LoggedTrigger> trials = pulses(condition).filter(LoggedTrigger::beginsTrial).toList();
      table.row(new TrialTally().add(seconds, trials).rowAfter(List.of(condition)));
    }
    report.result("conditions", table);
    Section section = report.section("Phase by condition").table(table);
    List<XyPlot> plots =
        conditions.stream()
            .filter(condition -> pulses(condition).anyMatch(row -> row.trueDegrees() >= 0))
            .limit(MOST_HISTOGRAMS)
            .map(this::histogram)
            .toList();
    if (!plots.isEmpty()) {
      section.figures(
          plots,
          "Where in the cycle the stimuli fell; 0° is the peak and 180° the trough. A dashed line"
              + " marks a fixed target.");
    }
  }

  private Stream<LoggedTrigger> pulses(String condition) {
    return recordings.stream()
        .flatMap(recording -> recording.given().stream())
        .filter(row -> row.condition().equals(condition));
  }

  private XyPlot histogram(String condition) {
    double[] targets =
        pulses(condition)
            .filter(LoggedTrigger::beginsTrial)
            .mapToDouble(LoggedTrigger::targetDegrees)
            .distinct()
            .toArray();
    boolean isFixed = targets.length == 1 && !Double.isNaN(targets[0]);
    double from = isFixed ? targets[0] - 180 : 0;
    double[] centres = XyPlot.steps(from + BIN_DEGREES / 2, BIN_DEGREES, PHASE_BINS);
    boolean isTrain = pulses(condition).anyMatch(row -> row.pulse() > 1);
    XyPlot plot =
        new XyPlot(
                condition,
                Axis.linear("True phase (°)").range(from, from + 360),
                Axis.linear("Pulses").range(0, Double.NaN))
            .size(SMALL_WIDTH, SMALL_HEIGHT)
            .bars(isTrain ? "first" : "", centres, counts(condition, true, from), BIN_DEGREES - 1);
    if (isTrain) {
      plot.line("later", centres, counts(condition, false, from));
    }
    return isFixed ? plot.markX("target", targets[0]).colour("target", Colour.BLACK) : plot;
  }

  private double[] counts(String condition, boolean ofFirstPulses, double fromDegrees) {
    double[] counts = new double[PHASE_BINS];
    pulses(condition)
        .filter(row -> row.beginsTrial() == ofFirstPulses && !Double.isNaN(row.trueDegrees()))
        .mapToInt(row -> (int) Math.floor((row.trueDegrees() - fromDegrees) / BIN_DEGREES))
        .forEach(bin -> counts[Math.floorMod(bin, PHASE_BINS)]++);
    return counts;
  }

  private void intervals(Report report) {
    double[] seconds =
        recordings.stream()
            .flatMapToDouble(each -> Arrays.stream(each.intervalSeconds()))
            .toArray();
    Table table =
        new Table("least_s", "median_s", "most_s")
            .row(
                Arrays.stream(seconds).min().orElse(Double.NaN),
                Statistics.median(seconds),
                Arrays.stream(seconds).max().orElse(Double.NaN));
    report.result("intervals", table.records().getFirst());
    if (seconds.length == 0) {
      return;
    }
    // A few long waits, such as rests, would squeeze all others into one bar.
    double longest = 2 * Statistics.quantile(seconds, SHOWN_INTERVALS);
    double[] shown = Arrays.stream(seconds).filter(interval -> interval <= longest).toArray();
    XyPlot histogram =
        new XyPlot(
                "Intervals",
                Axis.linear("Interval (s)"),
                Axis.linear("Trials").range(0, Double.NaN))
            .histogram("", shown, INTERVAL_BINS);
    String leftOut =
        shown.length == seconds.length
            ? ""
            : Text.format(" (%d over %.1f s are left out)", seconds.length - shown.length, longest);
    report
        .section("Intervals")
        .table(table)
        .figures(
            List.of(histogram, course()),
            "From each trial's last pulse to the next trial"
                + leftOut
                + ", and the trials as time went on.");
  }

  private XyPlot course() {
    XyPlot plot =
        new XyPlot(
            "Course", Axis.linear("Time (min)"), Axis.linear("Trials so far").range(0, Double.NaN));
    boolean isNamed = recordings.size() > 1 && recordings.size() <= MOST_PLOTTED;
    for (Stimulation recording : recordings) {
      DoubleStream.Builder minutes = DoubleStream.builder().add(0);
      DoubleStream.Builder counts = DoubleStream.builder().add(0);
      int count = 0;
      for (LoggedTrigger trial : recording.trials()) {
        minutes.add(trial.onsetSeconds() / 60).add(trial.onsetSeconds() / 60);
        counts.add(count).add(++count);
      }
      plot.line(
          isNamed ? recording.name() : "",
          minutes.add(recording.seconds() / 60).build().toArray(),
          counts.add(count).build().toArray());
    }
    return plot;
  }

  private void reasons(Report report) {
    Map<String, Long> counts = new TreeMap<>();
    recordings.stream()
        .map(Stimulation::withheld)
        .forEach(byReason -> byReason.forEach((why, count) -> counts.merge(why, count, Long::sum)));
    long total = counts.values().stream().mapToLong(count -> count).sum();
    Table table = new Table("reason", "opportunities", "percent");
    counts.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEach(
            each ->
                table.row(
                    each.getKey(), each.getValue(), Math.rint(1e3 * each.getValue() / total) / 10));
    report.result("withheld", table);
    Section section = report.section("Withheld");
    if (table.isEmpty()) {
      section.text("No opportunity was withheld.");
    } else {
      section
          .text(
              "Each opportunity counts under the first reason that applied. Its trial was tried"
                  + " again.")
          .table(table);
    }
  }
}
