package dev.trough.analysis.study;

import dev.trough.analysis.cohort.Cohort;
import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Plot;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/**
 * Correlation across the hemispheres against that within one, beside gamma power's and the
 * distances.
 */
record HemisphereSection(List<Contrast> contrasts, Cohort<RecordingResult> cohort) {
  private static final int PLOT_HEIGHT = 300;

  /** Returns the outcome of each contrast as a sentence. */
  List<String> addTo(Report report) {
    Table table = table();
    report.tsv("hemispheres.tsv", table);
    report.result("hemispheres", table);
    List<Comparison> present = ofMss().stream().filter(it -> it.subjects() > 0).toList();
    if (present.isEmpty()) {
      return List.of();
    }
    Section section = report.section("Across and within hemispheres");
    List<String> sentences = new ArrayList<>();
    for (Comparison mss : present) {
      Comparison gamma = Comparison.of(mss.contrast(), cohort, RecordingResult::gammaCorrelationOf);
      sentences.add(sentence(mss, gamma));
      section.text(sentences.getLast() + distances(mss.contrast()));
      if (mss.subjects() > 1) {
        section.figures(
            List.of(paired("MSS", mss), paired("Gamma power alone", gamma)),
            "Each line is one subject.");
      }
    }
    if (cohort.subjects() > 1) {
      section
          .table(
              table.shown(
                  "condition",
                  "Condition",
                  "signal",
                  "Signal",
                  "across",
                  "Across",
                  "within",
                  "Within",
                  "n",
                  "Subjects",
                  "across_mean",
                  "r across",
                  "within_mean",
                  "r within",
                  "t",
                  "t",
                  "p",
                  "p"))
          .text(
              "The rows of MSS less gamma power test whether the delta phase adds anything to the"
                  + " contrast.");
    }
    return sentences;
  }

  /** Over all conditions. */
  List<Comparison> ofMss() {
    return contrasts.stream()
        .map(it -> Comparison.of(it, cohort, RecordingResult::correlationOf))
        .toList();
  }

  private Table table() {
    Table table =
        new Table(
            "condition",
            "signal",
            "across",
            "within",
            "n",
            "across_mean",
            "within_mean",
            "t",
            "df",
            "p",
            "across_mm",
            "within_mm");
    for (Contrast contrast : contrasts) {
      addRows(table, "all", contrast, cohort);
      if (cohort.conditions().size() > 1) {
        cohort.conditions().forEach(name -> addRows(table, name, contrast, cohort.in(name)));
      }
    }
    return table;
  }

  private static void addRows(
      Table table, String condition, Contrast contrast, Cohort<RecordingResult> group) {
    Map<String, ToDoubleBiFunction<RecordingResult, ChannelPair>> signals = new LinkedHashMap<>();
    signals.put("MSS", RecordingResult::correlationOf);
    signals.put("gamma power", RecordingResult::gammaCorrelationOf);
    signals.put(
        "MSS less gamma power",
        (result, pair) -> result.correlationOf(pair) - result.gammaCorrelationOf(pair));
    Comparison distances = Comparison.of(contrast, group, RecordingResult::millimetresOf);
    signals.forEach(
        (signal, value) -> {
          Comparison found = Comparison.of(contrast, group, value);
          TTest test = found.test();
          table.row(
              condition,
              signal,
              contrast.across().text(),
              contrast.within().text(),
              found.subjects(),
              found.meanAcross(),
              found.meanWithin(),
              test.t(),
              test.degreesOfFreedom(),
              test.p(),
              distances.meanAcross(),
              distances.meanWithin());
        });
  }

  private static String sentence(Comparison mss, Comparison gamma) {
    String means =
        Text.format(
            "%s r = %.3f against %s r = %.3f",
            mss.contrast().across().text(),
            mss.meanAcross(),
            mss.contrast().within().text(),
            mss.meanWithin());
    String test =
        mss.subjects() > 1
            ? ", " + GroupSections.outcome(mss.test())
            : "; the paired test needs two subjects or more";
    String control =
        gamma.subjects() == mss.subjects()
            ? Text.format(
                " Gamma power alone gives %.3f against %.3f.",
                gamma.meanAcross(), gamma.meanWithin())
            : "";
    return means + test + "." + control;
  }

  private String distances(Contrast contrast) {
    Comparison apart = Comparison.of(contrast, cohort, RecordingResult::millimetresOf);
    return apart.subjects() == 0
        ? ""
        : Text.format(
            " The pairs are %.0f and %.0f mm apart.", apart.meanAcross(), apart.meanWithin());
  }

  private static Plot paired(String signal, Comparison comparison) {
    return XyPlot.paired(
            signal,
            Axis.linear("Correlation (r)"),
            comparison.contrast().across().text() + " (across)",
            comparison.across(),
            comparison.contrast().within().text() + " (within)",
            comparison.within())
        .size(Plot.HALF_WIDTH, PLOT_HEIGHT);
  }
}
