package dev.trough.analysis.bold;

import dev.trough.analysis.bold.LinearModel.Effect;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TTest;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes how well the regressors explain each region's BOLD. */
public final class ModelReport {
  private static final double NOTABLE_SERIAL_CORRELATION = 0.3;
  private static final int FEW_DEGREES_OF_FREEDOM = 30;
  private static final int REGIONS_DRAWN = 6;
  private static final int WIDE_PIXELS = 980;
  private static final int NARROW_PIXELS = 480;
  private static final int HEIGHT_PIXELS = 280;

  private final ScanTiming scan;
  private final LinearModel model;
  private final EegRegressors eeg;
  private final Table effects =
      new Table(
          "region",
          "regressor",
          "coefficient",
          "t",
          "p",
          "df",
          "variance_explained",
          "adjusted_r2");
  private final Table correlations = new Table("region", "regressor", "r", "partial_r");
  private final Table byFrequency =
      new Table("region", "channel", "frequency_hz", "r", "partial_r");
  private final List<String> outcomes = new ArrayList<>();

  private ModelReport(ScanTiming scan, LinearModel model, EegRegressors eeg) {
    this.scan = scan;
    this.model = model;
    this.eeg = eeg;
  }

  /** Returns lines for the terminal. Every regressor is correlated, in the model or not. */
  public static List<String> write(
      ScanTiming scan,
      BoldFindings findings,
      List<Series> regressors,
      EegRegressors eeg,
      Report report) {
    ModelReport writer = new ModelReport(scan, findings.model(), eeg);
    findings.regions().forEach(region -> writer.tabulate(region, regressors));
    warnOfDoubts(findings, report);
    Section section = report.section("Model").table(writer.effects);
    findings.regions().stream()
        .limit(REGIONS_DRAWN)
        .forEach(region -> writer.draw(region, section));
    section.subsection("Correlation of every regressor").folded(true).table(writer.correlations);
    if (findings.maps() != null) {
      MapReport.write(findings.maps(), findings.model(), findings.voxelP(), report);
    }
    report.tsv("glm.tsv", writer.effects);
    report.tsv("correlations.tsv", writer.correlations);
    report.tsv("correlation_by_frequency.tsv", writer.byFrequency);
    report.tsv("design.tsv", RegressorReport.byVolume(findings.model().columns()));
    report.tsv("time_courses.tsv", RegressorReport.byVolume(findings.regions()));
    report.result("glm", writer.effects);
    report.result("correlations", writer.correlations);
    report.methods(
        "The model is ordinary least squares with a constant and the columns of design.tsv. Each t"
            + " is that of its regressor orthogonalised to all the rest, and variance explained is"
            + " its gain in adjusted R². Serial correlation is not modelled, so p is optimistic"
            + " where the noise is smooth. A partial r is taken after drift and confounds are"
            + " removed.");
    return writer.outcomes;
  }

  private static void warnOfDoubts(BoldFindings findings, Report report) {
    LinearModel model = findings.model();
    double serial =
        Statistics.median(
            findings.regions().stream()
                .map(Series::values)
                .mapToDouble(model::serialCorrelation)
                .toArray());
    if (serial > NOTABLE_SERIAL_CORRELATION) {
      report.warn(
          Text.format(
              "the residuals are serially correlated (r = %.2f), so p is too small; for inference,"
                  + " fit regressors.tsv in a tool that prewhitens",
              serial));
    }
    if (model.degreesOfFreedom() < FEW_DEGREES_OF_FREEDOM) {
      report.warn(
          "with "
              + model.degreesOfFreedom()
              + " degrees of freedom a smooth regressor can fit by chance; use a longer scan");
    }
  }

  private void tabulate(Series region, List<Series> regressors) {
    LinearModel.Fit fit = model.fit(region.values());
    for (int i = 0; i < fit.effects().size(); i++) {
      Effect effect = fit.effects().get(i);
      String name = model.regressors().get(i).name();
      double p = TTest.twoSidedP(effect.t(), model.degreesOfFreedom());
      effects.row(
          region.name(),
          name,
          effect.coefficient(),
          effect.t(),
          p,
          model.degreesOfFreedom(),
          effect.varianceExplained(),
          fit.adjustedRSquared());
      outcomes.add(
          Text.format(
              "%s, %s: t = %.2f, p = %s, variance explained %.1f %%",
              region.name(), name, effect.t(), Text.number(p), 100 * effect.varianceExplained()));
    }
    for (Series regressor : regressors) {
      double r = Statistics.pearson(regressor.values(), region.values());
      correlations.row(region.name(), regressor.name(), r, partialR(regressor.values(), region));
    }
    for (EegRegressors.Sweep sweep : eeg.sweeps()) {
      for (int band = 0; band < sweep.regressors().size(); band++) {
        double[] power = sweep.regressors().get(band);
        byFrequency.row(
            region.name(),
            sweep.channel(),
            eeg.sweepBands().get(band).centreHz(),
            Statistics.pearson(power, region.values()),
            partialR(power, region));
      }
    }
  }

  private double partialR(double[] regressor, Series region) {
    return Statistics.pearson(model.cleaned(regressor), model.cleaned(region.values()));
  }

  private void draw(Series region, Section section) {
    XyPlot course =
        new XyPlot(
                region.name() + ": BOLD",
                Axis.linear("Time in the recording (s)"),
                Axis.linear("BOLD"))
            .line("measured", scan.onsetSeconds(), model.cleaned(region.values()))
            .line("predicted", scan.onsetSeconds(), model.predicted(region.values()))
            .size(WIDE_PIXELS, HEIGHT_PIXELS);
    List<String> names = model.regressors().stream().map(Series::name).toList();
    double[] percent =
        model.fit(region.values()).effects().stream()
            .mapToDouble(one -> 100 * one.varianceExplained())
            .toArray();
    XyPlot explained =
        new XyPlot(
                "Variance explained",
                Axis.categories("Regressor", names),
                Axis.linear("Gain in adjusted R² (%)"))
            .bars("", percent)
            .size(NARROW_PIXELS, HEIGHT_PIXELS);
    section
        .figure(course, "Both without their mean, drift and confounds.")
        .figures(
            List.of(explained, correlationByFrequency(region)),
            "What each regressor adds to the rest, and how band power goes with BOLD.");
  }

  private XyPlot correlationByFrequency(Series region) {
    double[] hz = eeg.sweepBands().stream().mapToDouble(Band::centreHz).toArray();
    XyPlot plot =
        new XyPlot(
            "Correlation by frequency", Axis.log("Frequency (Hz)"), Axis.linear("Partial r"));
    List<double[]> curves =
        eeg.sweeps().stream()
            .map(
                sweep ->
                    sweep.regressors().stream()
                        .mapToDouble(power -> partialR(power, region))
                        .toArray())
            .toList();
    curves.forEach(curve -> plot.faintLine("", hz, curve));
    double[] median = new double[hz.length];
    Arrays.setAll(
        median,
        band -> Statistics.median(curves.stream().mapToDouble(curve -> curve[band]).toArray()));
    return plot.line(curves.size() > 1 ? "median channel" : "", hz, median)
        .markY("", 0)
        .size(NARROW_PIXELS, HEIGHT_PIXELS);
  }
}
