package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.BandQuality;
import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.mr.gradient.TemplateChoice;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.Band;
import dev.trough.formats.internal.text.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts what cleaning found into words, tables and plots. */
public final class CleanReport {
  private static final int MOST_UNFOLDED_SCANS = 3;
  private static final double MICROSECONDS = 1e6;

  /** A TR this near a whole number of samples means that the clocks were locked. */
  private static final double LOCKED_SAMPLES = 0.005;

  private final Findings findings;

  public CleanReport(Findings findings) {
    this.findings = findings;
  }

  /** One line for each scan and each further step. */
  public List<String> summary() {
    return Stream.concat(
            IntStream.range(0, findings.scans().size())
                .boxed()
                .flatMap(
                    index ->
                        Stream.concat(
                            Stream.of(describeScan(index)),
                            new HarmonicsTable(findings.scans().get(index)).summary().stream())),
            steps().entrySet().stream().map(step -> step.getKey() + ": " + step.getValue()))
        .toList();
  }

  private String describeScan(int index) {
    ScanFindings scan = findings.scans().get(index);
    return Text.format(
        "Scan %d: %.1f to %.1f s, %d volumes, TR %.6f s from %s, %s clock",
        index + 1,
        scan.startSeconds(),
        scan.endSeconds(),
        scan.onsetsSeconds().size(),
        scan.trSeconds(),
        scan.timing(),
        clock(scan));
  }

  private Map<String, String> steps() {
    Map<String, String> steps = new LinkedHashMap<>();
    List<Double> lines = findings.pumpLinesHz();
    steps.put("Fan", findings.fanRemoved() ? "removed" : "nothing removed");
    steps.put(
        "Pump",
        lines.isEmpty()
            ? "nothing removed"
            : Text.format(
                "%d lines removed, %.1f to %.1f Hz",
                lines.size(), lines.getFirst(), lines.getLast()));
    steps.put(
        "Pulse",
        findings
            .ecgLabel()
            .map(
                label ->
                    Text.format(
                        "removed from %d channels, by %d beats in %s",
                        findings.pulseChannels().size(), findings.heartbeats(), label))
            .orElse("no ECG channel used, so nothing removed"));
    return steps;
  }

  public Report build(Origin origin) {
    Report report = new Report("MR artefact cleaning", origin);
    findings.warnings().forEach(report::warn);
    Section overview = report.section("Overview").fact("Scans", "" + findings.scans().size());
    steps().forEach(overview::fact);
    List<Map<String, Object>> scans =
        IntStream.range(0, findings.scans().size())
            .mapToObj(index -> addScan(report, index))
            .toList();
    Table faults = faults();
    Section lost = report.section("Saturated and missing samples");
    if (faults.isEmpty()) {
      lost.text("None.");
    } else {
      lost.table(faults);
    }
    report.result("scans", scans);
    report.result("faults", faults);
    report.result("fanRemoved", findings.fanRemoved());
    report.result("pumpLinesHz", findings.pumpLinesHz());
    report.result("heartbeats", findings.heartbeats());
    report.result("pulseChannels", findings.pulseChannels().stream().map(this::label).toList());
    report.methods(
        "Each volume was aligned by its own artefact, to a fraction of a sample, and a template"
            + " made of other volumes was subtracted. After an adaptive template, an optimal basis"
            + " set took the slice harmonics down to their background. That step and those for"
            + " pulse, fan and pump acted only where their artefact was found.");
    report.methods(
        "R_BSD is the power of EEG without a scan after the same gradient correction, over its raw"
            + " power. R_IAR is the scan's power after that correction, over the same raw power."
            + " Both are ideally 1, and Q is their distance from that. Mains is left out,"
            + " and so is what lies above the recording's low-pass.");
    return report;
  }

  private Map<String, Object> addScan(Report report, int index) {
    ScanFindings scan = findings.scans().get(index);
    Section section = report.section("Scan " + (index + 1)).folded(index >= MOST_UNFOLDED_SCANS);
    section
        .fact("Time", Text.format("%.1f to %.1f s", scan.startSeconds(), scan.endSeconds()))
        .fact("Volumes", "" + scan.onsetsSeconds().size())
        .fact("TR", Text.format("%.6f s", scan.trSeconds()))
        .fact("TR from", scan.timing())
        .fact("Clock", clock(scan))
        .figure(scan.comparison().traces(), "The middle of the scan. Each row has its own scale.")
        .figure(scan.comparison().spectra(), "Up to a minute of it: the median over channels.")
        .figure(timing(scan), "A step is a movement, or samples that the amplifier lost.");
    Table bands = qualityByBand(scan);
    if (scan.baseline().isEmpty()) {
      section.text("R_BSD, R_IAR and Q need EEG without a scan: name a recording with --outside.");
    } else {
      section
          .subsection("Quality by band")
          .text(
              Text.format(
                  "The median over channels, against %s. Of that, %.0f s are used, without bursts.",
                  scan.baseline(), baselineSeconds(scan)))
          .table(bands);
    }
    HarmonicsTable harmonics = new HarmonicsTable(scan);
    harmonics.addTo(section);
    Table channels = channels(scan);
    section.subsection("Channels").folded(true).table(channels);
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("startSeconds", scan.startSeconds());
    result.put("endSeconds", scan.endSeconds());
    result.put("volumes", scan.onsetsSeconds().size());
    result.put("trSeconds", scan.trSeconds());
    result.put("clock", clock(scan));
    result.put("onsetsSeconds", scan.onsetsSeconds());
    result.put("sliceHz", scan.sliceHz());
    result.put("sliceHarmonics", harmonics.table().records());
    result.put("baselineSeconds", baselineSeconds(scan));
    result.put("channels", channels.records());
    result.put("quality", qualityByChannel(scan).records());
    return result;
  }

  private static double baselineSeconds(ScanFindings scan) {
    return Statistics.median(
        scan.corrections().values().stream()
            .mapToDouble(GradientCorrection.Result::baselineSeconds)
            .toArray());
  }

  private String clock(ScanFindings scan) {
    double samples = scan.trSeconds() * findings.input().rateHz();
    return Math.abs(samples - Math.rint(samples)) < LOCKED_SAMPLES ? "locked" : "free-running";
  }

  private static XyPlot timing(ScanFindings scan) {
    List<Double> onsets = scan.onsetsSeconds();
    double[] seconds = onsets.stream().mapToDouble(Double::doubleValue).toArray();
    double[] late = new double[seconds.length];
    Arrays.setAll(late, i -> MICROSECONDS * (seconds[i] - seconds[0] - i * scan.trSeconds()));
    return new XyPlot("Volume onsets", Axis.linear("Time (s)"), Axis.linear("Off the TR grid (µs)"))
        .points("", seconds, late);
  }

  private static Table qualityByBand(ScanFindings scan) {
    Table table = new Table("Band (Hz)", "R_BSD", "R_IAR", "Q");
    for (Band band : BandQuality.BANDS) {
      table.row(
          name(band),
          median(scan, band, BandQuality::rBsd),
          median(scan, band, BandQuality::rIar),
          median(scan, band, BandQuality::q));
    }
    return table;
  }

  private static double median(
      ScanFindings scan, Band band, ToDoubleFunction<BandQuality> measure) {
    return Statistics.median(
        scan.corrections().values().stream()
            .flatMap(result -> result.quality().stream())
            .filter(quality -> quality.band().equals(band))
            .mapToDouble(measure)
            .toArray());
  }

  private Table qualityByChannel(ScanFindings scan) {
    Table table = new Table("channel", "band_hz", "r_bsd", "r_iar", "q");
    scan.corrections()
        .forEach(
            (channel, result) -> {
              for (BandQuality each : result.quality()) {
                table.row(label(channel), name(each.band()), each.rBsd(), each.rIar(), each.q());
              }
            });
    return table;
  }

  private Table channels(ScanFindings scan) {
    Table table =
        new Table(
                "channel",
                "rms_before_uv",
                "rms_after_uv",
                "template",
                "k",
                "w",
                "svd_components",
                "q",
                "harmonic_components")
            .headed(
                "Channel",
                "RMS before (µV)",
                "RMS after (µV)",
                "Template",
                "Volumes",
                "Weight",
                "SVD components",
                "Q",
                "Harmonic components");
    for (Map.Entry<Integer, GradientCorrection.Result> entry : scan.corrections().entrySet()) {
      GradientCorrection.Result result = entry.getValue();
      TemplateChoice template = result.template();
      table.row(
          label(entry.getKey()),
          scan.comparison().microvoltsBefore(entry.getKey()),
          scan.comparison().microvoltsAfter(entry.getKey()),
          template.kind().toString(),
          Math.min(template.volumes(), scan.onsetsSeconds().size()),
          template.kind() == TemplateChoice.Kind.WEIGHTED ? template.weight() : Double.NaN,
          result.svdComponents(),
          result.quality().isEmpty() ? Double.NaN : result.quality().getLast().q(),
          result.harmonics().components());
    }
    return table;
  }

  private Table faults() {
    Table table =
        new Table("channel", "saturated_samples", "missing_samples")
            .headed("Channel", "Saturated samples", "Missing samples");
    for (int channel = 0; channel < findings.input().channelCount(); channel++) {
      if (findings.saturatedSamples(channel) + findings.missingSamples(channel) > 0) {
        table.row(
            label(channel), findings.saturatedSamples(channel), findings.missingSamples(channel));
      }
    }
    return table;
  }

  private String label(int channel) {
    return findings.input().channels().get(channel).label().strip();
  }

  private static String name(Band band) {
    return Numbers.plain(band.lowHz()) + "-" + Numbers.plain(band.highHz());
  }
}
