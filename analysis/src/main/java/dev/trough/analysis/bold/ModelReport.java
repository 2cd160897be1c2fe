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
  private static final int FEW_DEGREES_OF_FREEDOM = 30;
  private static final int REGIONS_DRAWN = 6;
  private static final int WIDE_PIXELS = 980;
  private static final int NARROW_PIXELS = 480;
  private static final int HEIGHT_PIXELS = 280;

  private final ScanTiming scan;
  private final BoldFindings findings;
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
              "adjusted_r2",
              "serial_correlation")
          .headed(
              "Region",
              "Regressor or contrast",
              "Coefficient",
              "t",
              "p",
              "Degrees of freedom",
              "Gain in adjusted R²",
              "Model's adjusted R²",
              "AR(1) of the noise");
  private final Table correlations =
      new Table("region", "regressor", "r", "partial_r")
          .headed("Region", "Regressor", "r", "Partial r");
  private final Table byFrequency =
      new Table("region", "channel", "frequency_hz", "r", "partial_r");
  private final List<String> outcomes = new ArrayList<>();

  private ModelReport(ScanTiming scan, BoldFindings findings, EegRegressors eeg) {
    this.scan = scan;
    this.findings = findings;
    model = findings.model();
    this.eeg = eeg;
  }

  /** Returns lines for the terminal. Every regressor is correlated, in the model or not. */
  public static List<String> write(
      ScanTiming scan,
      BoldFindings findings,
      List<Series> regressors,
      EegRegressors eeg,
      Report report) {
    ModelReport writer = new ModelReport(scan, findings, eeg);
    findings.regions().forEach(region -> writer.tabulate(region, regressors));
    warnOfDoubts(findings, report);
    Section section = report.section("Model").table(writer.effects);
    findings.regions().stream()
        .limit(REGIONS_DRAWN)
        .forEach(region -> writer.draw(region, section));
    section.subsection("Correlation of every regressor").folded(true).table(writer.correlations);
    if (findings.maps() != null) {
      MapReport.write(findings.maps(), findings.model(), report);
    }
    report.tsv("glm.tsv", writer.effects);
    report.tsv("correlations.tsv", writer.correlations);
    report.tsv("correlation_by_frequency.tsv", writer.byFrequency);
    report.tsv("design.tsv", RegressorReport.byVolume(findings.model().columns()));
    report.tsv("time_courses.tsv", RegressorReport.byVolume(findings.regions()));
    report.result("glm", writer.effects);
    report.result("correlations", writer.correlations);
    report.methods(
        "The model has a constant and the columns of design.tsv. "
            + (findings.asPublished()
                ? "Regions are fitted by ordinary least squares, and voxels are prewhitened with"
                    + " one AR(1) coefficient."
                : "Each time course is prewhitened with its own AR(1) coefficient, whose"
                    + " uncertainty lowers the degrees of freedom.")
            + " Each t is that of its regressor orthogonalised to all the rest, and variance"
            + " explained is its gain in adjusted R², without whitening. A partial r is taken after"
            + " drift and confounds are removed.");
    return writer.outcomes;
  }

  private static void warnOfDoubts(BoldFindings findings, Report report) {
    LinearModel model = findings.model();
    if (findings.asPublished()) {
      report.warn(
          "with --as-published a region's p ignores serial correlation, and is too small where the"
              + " noise is smooth");
    }
    if (model.degreesOfFreedom() < FEW_DEGREES_OF_FREEDOM) {
      report.warn(
          "with "
              + model.degreesOfFreedom()
              + " degrees of freedom a smooth regressor can fit by chance; use a longer scan");
    }
  }

  private void tabulate(Series region, List<Series> regressors) {
    LinearModel.Fit fit = findings.fit(region);
    for (int i = 0; i < fit.effects().size(); i++) {
      Effect effect = fit.effects().get(i);
      String name = model.contrasts().get(i).name();
      double p = TTest.twoSidedP(effect.t(), effect.degreesOfFreedom());
      effects.row(
          region.name(),
          name,
          effect.coefficient(),
          effect.t(),
          p,
          effect.degreesOfFreedom(),
          effect.varianceExplained(),
          fit.adjustedRSquared(),
          fit.serialCorrelation());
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
        findings.fit(region).effects().stream()
            .limit(names.size())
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
