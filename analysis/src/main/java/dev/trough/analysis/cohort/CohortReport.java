package dev.trough.analysis.cohort;

import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ChannelLayout;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.internal.label.Labels;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * The part of a report that is about subjects and conditions. It adds nothing for one recording.
 */
public final class CohortReport<R> {
  private static final int CURVE_HEIGHT = 290;

  private final Cohort<R> cohort;
  private final Report report;
  private final Table curves = new Table("curve", "condition", "x", "n", "mean", "standard_error");

  public CohortReport(Cohort<R> cohort, Report report) {
    this.cohort = cohort;
    this.report = report;
  }

  public Cohort<R> cohort() {
    return cohort;
  }

  public boolean isGroup() {
    return cohort.members().size() > 1;
  }

  /** Adds the subjects, and each measure's maps and contrasts. Returns a line for each contrast. */
  public List<String> write(Function<R, ChannelLayout> layoutOf, List<GroupMeasure<R>> measures) {
    if (!isGroup()) {
      return List.of();
    }
    ChannelLayout layout = ChannelLayout.union(cohort.results().stream().map(layoutOf).toList());
    List<MeasureFindings> findings =
        measures.stream()
            .map(measure -> find(measure, layout, layoutOf))
            .filter(
                found -> found.values().values().stream().anyMatch(subjects -> !subjects.isEmpty()))
            .toList();
    CohortTables tables = new CohortTables(findings);
    Section section = describe().table(tables.meansOnPage());
    Table contrasts = tables.contrasts();
    if (!contrasts.isEmpty()) {
      section.table(tables.contrastsOnPage());
    }
    Table subjects = CohortTables.subjects(cohort);
    section
        .subsection("Who is who")
        .folded(true)
        .table(subjects.shown("file", "Recording", "subject", "Subject", "condition", "Condition"));
    findings.forEach(found -> found.draw(section.subsection(found.title())));
    findings.stream().limit(1).forEach(this::warnOfWeakTests);
    report.tsv("subjects.tsv", subjects);
    report.tsv("group_values.tsv", tables.values());
    report.tsv("group_means.tsv", tables.means());
    report.tsv("group_contrasts.tsv", contrasts);
    report.attach("group_curves.tsv", file -> Files.writeString(file, curves.tsv()));
    report.result("subjects", subjects);
    report.result("groupContrasts", contrasts);
    addMethods(!contrasts.isEmpty());
    List<String> lines = new ArrayList<>();
    findings.forEach(
        found ->
            found.tests().forEach((opposed, test) -> lines.add(found.sentence(opposed, test))));
    return lines;
  }

  /**
   * Adds each condition's mean and its standard error to the plot, and to a table under {@code
   * key}.
   */
  public XyPlot curve(
      String key, XyPlot plot, Function<R, double[]> xOf, Function<R, double[]> yOf) {
    for (String condition : cohort.conditions()) {
      GroupCurve curve = GroupCurve.of(cohort.in(condition), xOf, yOf);
      plot.line(condition, curve.x(), curve.mean())
          .errorBand(condition, curve.x(), curve.mean(), curve.error());
      for (int i = 0; i < curve.x().length; i++) {
        curves.row(
            key, condition, curve.x()[i], curve.subjects()[i], curve.mean()[i], curve.error()[i]);
      }
    }
    return plot;
  }

  /** Axes for one of {@code sideBySide} curves in a row. */
  public static XyPlot axes(String title, Axis xAxis, Axis yAxis, int sideBySide) {
    return new XyPlot(title, xAxis, yAxis)
        .size(2 * Plot.HALF_WIDTH / sideBySide - 2 * sideBySide, CURVE_HEIGHT);
  }

  private MeasureFindings find(
      GroupMeasure<R> measure, ChannelLayout layout, Function<R, ChannelLayout> layoutOf) {
    Function<R, double[]> aligned =
        result -> layout.align(layoutOf.apply(result).labels(), measure.values().apply(result));
    MeasureFindings found =
        new MeasureFindings(
            measure.key(),
            measure.title(),
            measure.unit(),
            layout,
            new LinkedHashMap<>(),
            new LinkedHashMap<>());
    cohort
        .conditions()
        .forEach(
            condition -> found.values().put(condition, cohort.in(condition).bySubject(aligned)));
    for (Cohort.Opposed opposed : cohort.opposed()) {
      ConditionTest.of(found.subjects(opposed.first()), found.subjects(opposed.second()))
          .ifPresent(test -> found.tests().put(opposed, test));
    }
    return found;
  }

  private Section describe() {
    Section section =
        report
            .section("Cohort")
            .fact("Subjects", Integer.toString(cohort.subjects()))
            .fact("Recordings", Integer.toString(cohort.members().size()));
    if (cohort.members().stream().allMatch(one -> one.subject().equals(one.file()))) {
      section.text(
          "Each recording counts as a subject. A --cohort table or BIDS names can say otherwise.");
    }
    return section.text(
        cohort.factors().isEmpty()
            ? "There are no conditions. Give them with --cohort or --by."
            : "Recordings are divided by "
                + String.join(" and ", cohort.factors())
                + ": "
                + Labels.some(cohort.conditions())
                + ".");
  }

  private void warnOfWeakTests(MeasureFindings found) {
    for (Cohort.Opposed opposed : cohort.opposed()) {
      ConditionTest test = found.tests().get(opposed);
      if (test == null) {
        report.warn(opposed.text() + " was not tested: that needs two subjects on each side");
        continue;
      }
      if (!test.leftOut().isEmpty()) {
        report.warn(
            Text.format(
                "%s: left out of the %s test of %s, for being in %s",
                Labels.some(test.leftOut()),
                test.kind(),
                opposed.text(),
                test.paired() ? "one condition only" : "both conditions"));
      }
      if (test.lowestPossibleP() > ConditionTest.LEVEL) {
        report.warn(
            Text.format(
                "%s has so few subjects that no corrected p can be under %s; six pairs, or four"
                    + " subjects a side, are the least",
                opposed.text(), Text.number(test.lowestPossibleP())));
      }
    }
  }

  private void addMethods(boolean withContrasts) {
    report.methods(
        "A subject's recordings in one condition were averaged first. Group figures are means over"
            + " subjects, and their bands one standard error to each side.");
    if (withContrasts) {
      report.methods(
          Text.format(
              "Conditions were compared by two-sided t-tests: paired if the same subjects were in"
                  + " both, and else Welch's. Each channel's p was corrected by the largest |t|"
                  + " over channels, under all changes of sign or of group, or %d random ones if"
                  + " there were more. There is no correction for the number of measures or"
                  + " contrasts.",
              MaxStatistic.MOST_PERMUTATIONS));
    }
  }
}
