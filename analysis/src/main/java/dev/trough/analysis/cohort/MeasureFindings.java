package dev.trough.analysis.cohort;

import dev.trough.analysis.cohort.ConditionTest.Difference;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.ChannelLayout;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.analysis.report.plot.XyPlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One measure over a cohort: each subject's values by channel, and the contrasts.
 *
 * @param values by condition and subject, in the order of the layout's channels
 */
record MeasureFindings(
    String key,
    String title,
    String unit,
    ChannelLayout layout,
    SequencedMap<String, NavigableMap<String, double[]>> values,
    SequencedMap<Cohort.Opposed, ConditionTest> tests) {
  private static final int MAP_DIAMETER = 205;
  private static final int WIDTH = 320;
  private static final int HEIGHT = 270;

  /** The mean over subjects of each channel. */
  GroupCurve means(String condition) {
    return GroupCurve.over(
        XyPlot.steps(0, 1, layout.labels().size()), subjects(condition).values());
  }

  NavigableMap<String, double[]> subjects(String condition) {
    return Objects.requireNonNull(values.get(condition));
  }

  void draw(Section section) {
    SequencedMap<String, double[]> shown = new LinkedHashMap<>();
    values.keySet().forEach(condition -> shown.put(condition, commonMeans(condition)));
    DoubleSummaryStatistics extent =
        shown.values().stream()
            .map(Statistics::finite)
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    List<Plot> plots = new ArrayList<>();
    if (extent.getCount() > shown.size()) {
      ColourScale colours = ColourScale.sequential(unit).range(extent.getMin(), extent.getMax());
      shown.forEach(
          (condition, means) ->
              plots.add(
                  layout.plot(
                      condition.isEmpty() ? title : condition,
                      unit,
                      means,
                      colours,
                      _ -> false,
                      MAP_DIAMETER)));
    }
    plots.add(subjectPlot());
    section.figures(
        plots,
        "Means over subjects, of the channels that at least half of them have. In the last plot,"
            + " each point is a subject.");
    tests.forEach((opposed, test) -> drawTest(opposed, test, section));
  }

  private double[] commonMeans(String condition) {
    double[] means = means(condition).mean();
    Arrays.setAll(
        means,
        i -> ConditionTest.isCommon(subjects(condition).values(), i) ? means[i] : Double.NaN);
    return means;
  }

  private Plot subjectPlot() {
    List<String> conditions = List.copyOf(values.keySet());
    XyPlot plot =
        new XyPlot("Mean over channels", Axis.categories("", conditions), Axis.linear(unit))
            .size(WIDTH, HEIGHT);
    Map<String, double[]> bySubject = new TreeMap<>();
    for (int i = 0; i < conditions.size(); i++) {
      for (Map.Entry<String, double[]> subject : subjects(conditions.get(i)).entrySet()) {
        bySubject
                .computeIfAbsent(
                    subject.getKey(), _ -> ArrayMath.filled(conditions.size(), Double.NaN))[i] =
            Statistics.mean(Statistics.finite(subject.getValue()));
      }
    }
    double[] places = XyPlot.steps(0, 1, conditions.size());
    bySubject.values().forEach(own -> plot.faintLine("", places, own).points("", places, own));
    return plot;
  }

  private void drawTest(Cohort.Opposed opposed, ConditionTest test, Section section) {
    if (test.testedChannels() < 2) {
      section.text(sentence(opposed, test));
      return;
    }
    section.figures(
        List.of(
            layout.plot(
                opposed.text(),
                unit,
                whereTested(test, Difference::mean),
                ColourScale.diverging(unit),
                test::isSignificant,
                MAP_DIAMETER),
            layout.plot(
                opposed.text() + ": t",
                "t",
                whereTested(test, Difference::t),
                ColourScale.diverging("t"),
                test::isSignificant,
                MAP_DIAMETER)),
        sentence(opposed, test) + (test.significantChannels() > 0 ? " They are marked." : ""));
  }

  private static double[] whereTested(ConditionTest test, ToDoubleFunction<Difference> value) {
    return IntStream.range(0, test.channels().size())
        .mapToDouble(
            i ->
                Double.isNaN(test.corrected().p()[i])
                    ? Double.NaN
                    : value.applyAsDouble(test.channels().get(i)))
        .toArray();
  }

  String sentence(Cohort.Opposed opposed, ConditionTest test) {
    Difference overall = test.overall();
    return Text.format(
        "%s, %s: %s (%s), %s t(%s) = %.2f, p = %s; %d of %d channels differ at a corrected p ≤ %s.",
        title,
        opposed.text(),
        Text.number(overall.mean()),
        unit,
        test.kind(),
        Text.number(Math.rint(10 * overall.degreesOfFreedom()) / 10),
        overall.t(),
        Text.number(overall.p()),
        test.significantChannels(),
        test.testedChannels(),
        Text.number(ConditionTest.LEVEL));
  }
}
