package dev.trough.analysis.cohort;

import dev.trough.analysis.cohort.ConditionTest.Difference;
import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A cohort's results in long form. */
record CohortTables(List<MeasureFindings> measures) {
  /** In place of a channel's label. */
  private static final String OVER_CHANNELS = "all";

  static Table subjects(Cohort<?> cohort) {
    Table table = new Table("file", "subject", "condition");
    cohort.members().forEach(one -> table.row(one.file(), one.subject(), one.condition()));
    return table;
  }

  Table values() {
    Table table = new Table("measure", "condition", "subject", "channel", "value");
    for (MeasureFindings measure : measures) {
      List<String> labels = measure.layout().labels();
      for (String condition : measure.values().keySet()) {
        measure
            .subjects(condition)
            .forEach(
                (subject, values) ->
                    IntStream.range(0, values.length)
                        .filter(i -> Double.isFinite(values[i]))
                        .forEach(
                            i ->
                                table.row(
                                    measure.key(), condition, subject, labels.get(i), values[i])));
      }
    }
    return table;
  }

  Table means() {
    Table table = new Table("measure", "condition", "channel", "n", "mean", "standard_error");
    for (MeasureFindings measure : measures) {
      for (String condition : measure.values().keySet()) {
        Moments overall = overall(measure, condition);
        table.row(
            measure.key(),
            condition,
            OVER_CHANNELS,
            overall.count(),
            overall.mean(),
            overall.standardError());
        GroupCurve means = measure.means(condition);
        for (int i = 0; i < means.x().length; i++) {
          table.row(
              measure.key(),
              condition,
              measure.layout().labels().get(i),
              means.subjects()[i],
              means.mean()[i],
              means.error()[i]);
        }
      }
    }
    return table;
  }

  private static Moments overall(MeasureFindings measure, String condition) {
    Moments overall = new Moments();
    Arrays.stream(ConditionTest.overChannels(measure.subjects(condition).values()))
        .forEach(overall::add);
    return overall;
  }

  Table contrasts() {
    Table table =
        new Table(
            "measure",
            "first",
            "second",
            "test",
            "channel",
            "n_first",
            "n_second",
            "difference",
            "t",
            "df",
            "p",
            "p_corrected");
    for (MeasureFindings measure : measures) {
      measure
          .tests()
          .forEach(
              (opposed, test) -> {
                for (int i = -1; i < test.channels().size(); i++) {
                  Difference found = i < 0 ? test.overall() : test.channels().get(i);
                  table.row(
                      measure.key(),
                      opposed.first(),
                      opposed.second(),
                      test.kind(),
                      i < 0 ? OVER_CHANNELS : measure.layout().labels().get(i),
                      found.firstCount(),
                      found.secondCount(),
                      found.mean(),
                      found.t(),
                      found.degreesOfFreedom(),
                      found.p(),
                      i < 0 ? Double.NaN : test.corrected().p()[i]);
                }
              });
    }
    return table;
  }

  Table meansOnPage() {
    Table table =
        new Table("Mean over channels", "Condition", "Subjects", "Mean", "Standard error");
    for (MeasureFindings measure : measures) {
      for (String condition : measure.values().keySet()) {
        Moments overall = overall(measure, condition);
        table.row(
            heading(measure),
            condition.isEmpty() ? "all" : condition,
            overall.count(),
            overall.mean(),
            overall.standardError());
      }
    }
    return table;
  }

  Table contrastsOnPage() {
    Table table =
        new Table(
            "Mean over channels",
            "Contrast",
            "Subjects",
            "Difference",
            "t",
            "p",
            "Channels that differ");
    for (MeasureFindings measure : measures) {
      measure
          .tests()
          .forEach(
              (opposed, test) -> {
                Difference found = test.overall();
                table.row(
                    heading(measure),
                    opposed.text(),
                    found.firstCount()
                        + (test.paired() ? ", paired" : " and " + found.secondCount()),
                    found.mean(),
                    found.t(),
                    found.p(),
                    test.significantChannels() + " of " + test.testedChannels());
              });
    }
    return table;
  }

  private static String heading(MeasureFindings measure) {
    return measure.title() + " (" + measure.unit() + ")";
  }
}
