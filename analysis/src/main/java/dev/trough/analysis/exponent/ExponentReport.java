package dev.trough.analysis.exponent;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.RecordingPages;
import dev.trough.analysis.cohort.CohortDesign;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ColourScale;
import dev.trough.core.internal.label.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the exponents of some recordings into a report. */
public final class ExponentReport {

  private static final int CHANNELS_DRAWN = 6;

  private ExponentReport() {}

  /** Returns one line of results for each recording and for each contrast. */
  public static List<String> write(
      List<Analysed<ExponentFindings>> found,
      CohortDesign design,
      boolean asPublished,
      Report report) {
    List<Analysed<ExponentFindings>> files = CommonRange.apply(found, asPublished, report::warn);
    List<String> contrasts = ExponentGroup.write(design.enrol(files, report::warn), report);
    ExponentTables tables = new ExponentTables(files);
    RecordingPages.add(report, files, tables.summary(), ExponentReport::draw);
    Table exponents = tables.exponents();
    Table bands = tables.bands();
    report
        .section("Exponents by channel")
        .folded(files.size() > 1)
        .table(
            exponents.shown(
                "file",
                "Recording",
                "channel",
                "Channel",
                "exponent",
                "Exponent (χ)",
                "exponent_sd",
                "SD over windows",
                "offset",
                "Offset (log₁₀ µV²/Hz)",
                "variance_explained",
                "Share of variance explained",
                "windows",
                "Windows",
                "rejected_windows",
                "Rejected windows"));
    report
        .section("Personal alpha and beta bands")
        .folded(true)
        .table(
            bands.shown(
                "file",
                "Recording",
                "channel",
                "Channel",
                "alpha_peak_hz",
                "Alpha peak (Hz)",
                "alpha_low_hz",
                "From (Hz)",
                "alpha_high_hz",
                "To (Hz)",
                "beta_peak_hz",
                "Beta peak (Hz)",
                "beta_low_hz",
                "From (Hz)",
                "beta_high_hz",
                "To (Hz)"));
    report.tsv("exponent.tsv", exponents);
    report.tsv("bands.tsv", bands);
    report.attach("windows.tsv", tables.streamed(ExponentTables::windows));
    report.attach("spectra.tsv", tables.streamed(ExponentTables::spectra));
    if (!asPublished) {
      report.attach("fit.tsv", tables.streamed(ExponentTables::fits));
    }
    report.result("exponents", exponents);
    report.result("bands", bands);
    addMethods(files, report);
    addRotationTables(tables, report);
    addTrends(files, asPublished, report);
    return Stream.concat(files.stream().map(ExponentReport::outcome), contrasts.stream()).toList();
  }

  private static void draw(ExponentFindings findings, Section section) {
    drawContinuous(findings, section);
    if (!findings.rotations().isEmpty()) {
      drawRotation(findings, section.subsection("Rotation after events"));
    }
  }

  private static void addMethods(List<Analysed<ExponentFindings>> files, Report report) {
    report.methods(
        "Coarse-graining spectral analysis (CGSA) splits each window's multitaper spectrum into a"
            + " fractal and an oscillatory part (Podvalny et al. 2015). Personal bands are centred"
            + " on the oscillatory peaks of 5 s Hann epochs.");
    if (!files.stream().map(Analysed::result).allMatch(ExponentFindings::leavesPeaksOut)) {
      report.methods(
          "As published, the exponent χ is minus the slope of a bisquare fit to the fractal part on"
              + " logarithmic axes, averaged over windows.");
    }
    if (files.stream().map(Analysed::result).anyMatch(ExponentFindings::leavesPeaksOut)) {
      report.methods(
          "The exponent χ is minus the slope of a least-squares line on logarithmic axes, through"
              + " the geometric mean of the windows' prewhitened sine-taper spectra. Peaks, mains"
              + " and notches are left out. A peak is a run that rises above the spectrum's lowest"
              + " chords of up to two octaves, by 1.5 dB beyond its noise.");
    }
  }

  private static void addRotationTables(ExponentTables tables, Report report) {
    Table rotations = tables.rotations();
    if (rotations.isEmpty()) {
      return;
    }
    Table peaks = tables.peaks();
    Section section =
        report
            .section("Rotations")
            .table(
                rotations.shown(
                    "file",
                    "Recording",
                    "channel",
                    "Channel",
                    "rotation",
                    "Rotation (Δχ)",
                    "t",
                    "t",
                    "p",
                    "p",
                    "significant",
                    "Significant",
                    "intersection_hz",
                    "Intersection (Hz)",
                    "control_rotation",
                    "From peaks alone (Δχ)",
                    "gamma_response_db",
                    "Gamma response (dB)",
                    "trials",
                    "Trials"));
    if (!peaks.isEmpty()) {
      section
          .subsection("Oscillatory peaks that changed")
          .table(
              peaks.shown(
                  "file",
                  "Recording",
                  "channel",
                  "Channel",
                  "frequency_hz",
                  "Frequency (Hz)",
                  "width_hz",
                  "Width (Hz)",
                  "power_change_uv2",
                  "Change of power (µV²)"));
    }
    report.tsv("rotation.tsv", rotations);
    report.tsv("peaks.tsv", peaks);
    report.attach("trials.tsv", tables.streamed(ExponentTables::trials));
    report.attach("power_change.tsv", tables.streamed(ExponentTables::powerChanges));
    report.result("rotations", rotations);
    report.result("peaks", peaks);
    report.methods(
        "Rotation is the baseline's exponent less the activation's, by a paired t-test with"
            + " Bonferroni's correction over channels. Power is compared bin by bin, by permutation"
            + " with Bonferroni's correction over bins. The control is the rotation caused by"
            + " adding each changed peak, as sines, to the condition that lacks it.");
  }

  private static void addTrends(
      List<Analysed<ExponentFindings>> files, boolean asPublished, Report report) {
    List<ExponentFindings> all = files.stream().map(Analysed::result).toList();
    if (all.stream().allMatch(findings -> findings.rotations().isEmpty())) {
      return;
    }
    List<IntersectionTrend> trends = IntersectionTrend.allOf(all, asPublished);
    Table table = ExponentTables.trends(trends);
    report.tsv("intersection.tsv", table);
    report.result("intersection", table);
    Section section = report.section("Intersection frequency against the response");
    List<IntersectionTrend> drawn = trends.stream().filter(it -> it.channels() > 0).toList();
    if (drawn.isEmpty()) {
      section.text(
          "No channel flattens significantly about an intersection, so there is nothing to"
              + " compare.");
      return;
    }
    section
        .figures(
            drawn.stream().map(ExponentPlots::trend).toList(),
            "Each point is a channel that flattens significantly. Podvalny et al. found lower"
                + " intersections with stronger gamma responses. A rotation about a lower frequency"
                + " raises gamma by itself, and p takes the channels to be independent.")
        .table(
            table.shown(
                "band",
                "Band",
                "low_hz",
                "From (Hz)",
                "high_hz",
                "To (Hz)",
                "channels",
                "Channels",
                "spearman",
                "Spearman's ρ",
                "p",
                "p"));
  }

  private static void drawContinuous(ExponentFindings findings, Section section) {
    ExponentPlots plots = new ExponentPlots(findings);
    section
        .fact("Median exponent", Text.format("%.2f", Statistics.median(findings.exponents())))
        .fact("Fitted over", Bands.text(findings.fitRange()))
        .fact("Window", Text.number(findings.windowSeconds()) + " s");
    List<ChannelExponent> known =
        findings.channels().stream().filter(one -> one.windowSeconds().length > 0).toList();
    if (known.isEmpty()) {
      return;
    }
    int count = Math.min(CHANNELS_DRAWN, known.size());
    List<ChannelExponent> drawn =
        IntStream.range(0, count)
            .mapToObj(i -> known.get((2 * i + 1) * known.size() / (2 * count)))
            .toList();
    if (known.size() > 1) {
      section.figure(
          plots.byChannel("Exponent", findings.exponents(), ColourScale.sequential("χ")),
          "The mean over each channel's windows.");
    }
    section.figures(
        drawn.stream().map(plots::spectrum).toList(),
        Text.format(
            "Mean spectra of %d of %d channels; the tables have all.%s",
            count,
            known.size(),
            findings.leavesPeaksOut() ? " The faint parts were left out of the fit." : ""));
    if (drawn.getFirst().windowSeconds().length > 1) {
      section.figure(plots.overTime(drawn), "One value for each window.");
    }
  }

  private static void drawRotation(ExponentFindings findings, Section section) {
    ExponentPlots plots = new ExponentPlots(findings);
    List<ChannelRotation> strongest =
        findings.rotations().stream()
            .filter(one -> one.trials().size() > 1)
            .sorted(Comparator.comparingDouble(one -> one.test().p()))
            .limit(CHANNELS_DRAWN)
            .toList();
    section
        .fact(
            "Significant channels",
            significantCount(findings) + " of " + findings.rotations().size())
        .fact("Trials", Integer.toString(strongest.getFirst().trials().size()))
        .fact("Rejected", Integer.toString(strongest.getFirst().rejectedTrials()));
    if (findings.rotations().size() > 1) {

      section.figure(
          plots.byChannel("Rotation", findings.meanRotations(), ColourScale.diverging("Δχ")),
          "Above zero, the spectrum flattens after the event.");
    }
    for (ChannelRotation channel : strongest) {
      section.figures(
          plots.rotation(channel),
          Text.format(
              "%s: p = %s (%s). Changed peaks alone would cause a rotation of %.2f.",
              Labels.trimmed(channel.label()),
              Text.number(channel.test().p()),
              findings.significant(channel) ? "significant" : "not significant",
              channel.controlRotation()));
    }
  }

  private static String outcome(Analysed<ExponentFindings> file) {
    ExponentFindings findings = file.result();
    String exponent =
        Text.format(
            "%s: median exponent %.2f over %s",
            file.file(), Statistics.median(findings.exponents()), Bands.text(findings.fitRange()));
    return findings.rotations().isEmpty()
        ? exponent
        : Text.format(
            "%s; rotation on %d of %d channels",
            exponent, significantCount(findings), findings.rotations().size());
  }

  private static long significantCount(ExponentFindings findings) {
    return findings.rotations().stream().filter(findings::significant).count();
  }
}
