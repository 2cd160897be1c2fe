package dev.trough.analysis.spikes;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.spikes.SpikeFindings.ChannelRate;
import dev.trough.analysis.spikes.SpikeFindings.Spike;
import dev.trough.core.internal.label.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts the spikes of one or more recordings into a report. */
public final class SpikeReport {
  private static final int FILES_DRAWN = 20;

  /** One recording, as results.json has it. */
  record Summary(
      String file,
      double seconds,
      String marks,
      int spikes,
      int lookAlikes,
      List<String> pathologicalChannels,
      List<String> contactsOfInterest,
      Map<String, Long> classes,
      Map<String, Double> medians) {}

  private SpikeReport() {}

  public static void write(
      List<Analysed<SpikeFindings>> files, SpikeSettings settings, Report report) {
    List<Summary> summaries = files.stream().map(SpikeReport::sum).toList();
    if (files.size() > 1) {
      report.section("All recordings").table(overview(summaries));
    }
    for (int index = 0; index < Math.min(files.size(), FILES_DRAWN); index++) {
      Section section = report.section(files.get(index).file()).folded(files.size() > 1);
      describe(summaries.get(index), section);
      SpikeFigures.addTo(section, files.get(index).result(), settings.pathologicalPerMinute());
    }
    SpikeReview.addTo(report, files);
    report.result("recordings", summaries);
    report.tsv("spikes.tsv", SpikeTables.spikes(files, SpikeFindings::spikes));
    report.tsv("look-alikes.tsv", SpikeTables.spikes(files, SpikeFindings::lookAlikes));
    report.tsv("detections.tsv", SpikeTables.detections(files));
    report.tsv("rates.tsv", SpikeTables.rates(files));
    report.methods(
        "The detector (after Janca et al. 2015) marks maxima of the band's Hilbert envelope above a"
            + " multiple of the background's log-normal mode plus median. Marks move to the peak"
            + " at the contact of interest, where the mean spike is largest. Each spike is denoised"
            + " by regression on three principal components of the shifted and compressed mean"
            + " (after Murta), and measured on that estimate.");
    report.methods(
        settings.asPublished()
            ? "As published, every detection is kept, and denoising is on high-passed epochs with"
                + " shifts of ±50 ms. That lowers the amplitudes of narrow spikes."
            : "Waves of a rhythm, blinks, saccades and heartbeats are set aside as look-alikes. A"
                + " spike is measured only where it was found. Shifts and compressions are scaled"
                + " to the mean spike's width, and the fit is to the sharp part over a sloping"
                + " baseline.");
  }

  private static Summary sum(Analysed<SpikeFindings> file) {
    SpikeFindings found = file.result();
    Map<String, Double> medians = new LinkedHashMap<>();
    Feature.ALL.forEach(
        feature -> medians.put(feature.column(), Statistics.median(feature.of(found.spikes()))));
    return new Summary(
        file.file(),
        found.seconds(),
        found.detected() ? "detector" : "user",
        found.spikes().size(),
        found.lookAlikes().size(),
        found.channels().stream()
            .filter(ChannelRate::pathological)
            .map(ChannelRate::channel)
            .toList(),
        found.shapes().stream().map(SpikeFindings.Shapes::contact).distinct().toList(),
        found.spikes().stream()
            .map(Spike::extent)
            .sorted()
            .collect(
                Collectors.groupingBy(Extent::word, LinkedHashMap::new, Collectors.counting())),
        medians);
  }

  private static void describe(Summary summary, Section section) {
    section
        .fact("Length", Text.format("%.1f s", summary.seconds()))
        .fact("Spikes", Integer.toString(summary.spikes()))
        .fact("Look-alikes set aside", Integer.toString(summary.lookAlikes()))
        .fact("Marked by", "the " + summary.marks())
        .fact(
            "Contact of interest",
            summary.contactsOfInterest().stream().findFirst().map(Labels::trimmed).orElse("none"));
    summary.classes().forEach((name, count) -> section.fact("Class " + name, count.toString()));
    section.text(
        "Detections are an algorithm's: muscle, electrode pops and sharp normal waves can pass for"
            + " spikes, so review them below. This is a research tool, not a diagnostic one.");
    section.text(
        summary.pathologicalChannels().isEmpty()
            ? "No channel exceeds the rate that the method calls pathological."
            : "Above the rate that the method calls pathological: "
                + String.join(
                    ", ", summary.pathologicalChannels().stream().map(Labels::trimmed).toList())
                + ".");
  }

  private static Table overview(List<Summary> summaries) {
    Table table =
        new Table("File", "Length (s)", "Spikes", "Look-alikes", "Channels above the rate");
    summaries.forEach(
        each ->
            table.row(
                each.file(),
                each.seconds(),
                each.spikes(),
                each.lookAlikes(),
                each.pathologicalChannels().size()));
    return table;
  }
}
