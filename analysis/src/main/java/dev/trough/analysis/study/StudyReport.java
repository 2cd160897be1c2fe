package dev.trough.analysis.study;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Weights;
import java.nio.file.Files;
import java.util.List;

/** Joins the recordings' results into the study's page, tables and group tests. */
public record StudyReport(
    PipelineSettings pipeline, StudySettings settings, List<Contrast> contrasts) {
  /** With more, one page would be too heavy for a browser, so each recording gets its own. */
  private static final int MOST_RECORDINGS_ON_PAGE = 30;

  /** Fills the report, and returns the outcome of each contrast as a sentence. */
  public List<String> write(List<Analysed<RecordingResult>> recordings, Report report) {
    List<RecordingResult> results = recordings.stream().map(Analysed::result).toList();
    List<Comparison> comparisons =
        contrasts.stream().map(contrast -> Comparison.of(contrast, recordings)).toList();
    contrasts.forEach(contrast -> warnOfMissingChannels(contrast, results, report));
    StudyTables tables = new StudyTables(recordings);
    Table summary = tables.summary(pipeline.delta());
    publish(report, "contrasts", StudyTables.contrasts(comparisons));
    publish(report, "pairs", tables.pairs(contrasts));
    publish(report, "recordings", summary);
    report.tsv("channels.tsv", tables.channels());
    report.attach("correlations.tsv", tables.streamed(StudyTables::correlations));
    report.attach("windows.tsv", tables.streamed(StudyTables::windows));
    report.tsv("spectrum.tsv", tables.spectra());
    report.tsv("events.tsv", tables.events());

    GroupSections.addHemispheres(report, comparisons);
    GroupSections.addSpectrum(report, results, pipeline.delta());
    GroupSections.addEvents(report, results);
    addRecordings(report, recordings, summary);
    addMethods(report);
    return comparisons.stream()
        .filter(it -> it.subjects() > 0)
        .map(GroupSections::sentence)
        .toList();
  }

  private static void publish(Report report, String name, Table table) {
    report.result(name, table);
    report.tsv(name + ".tsv", table);
  }

  private static void warnOfMissingChannels(
      Contrast contrast, List<RecordingResult> results, Report report) {
    long lacking =
        results.stream()
            .filter(
                it ->
                    contrast.pairs().stream()
                        .anyMatch(pair -> Double.isNaN(it.correlationOf(pair))))
            .count();
    if (lacking > 0) {
      report.warn(
          Text.format(
              "a channel of %s is absent or flat in %d of %d recordings; name others, as in --pairs"
                  + " P3-P4:P3-F3",
              contrast, lacking, results.size()));
    }
  }

  private void addRecordings(
      Report report, List<Analysed<RecordingResult>> recordings, Table summary) {
    if (recordings.size() == 1) {
      draw(recordings.getFirst(), report.section(recordings.getFirst().file()));
      return;
    }
    Section section = report.section("Recordings").table(summary);
    for (int i = 0; i < recordings.size(); i++) {
      Analysed<RecordingResult> recording = recordings.get(i);
      if (recordings.size() <= MOST_RECORDINGS_ON_PAGE) {
        draw(recording, section.subsection(recording.file()).folded(true));
      } else {
        String page = "recordings/" + (i + 1) + ".html";
        section.link(recording.file(), page);
        report.attach(page, file -> Files.writeString(file, ownPage(recording, report)));
      }
    }
  }

  private String ownPage(Analysed<RecordingResult> recording, Report group) {
    Report page = new Report("Modeled spike signal", group.origin());
    recording.warnings().forEach(page::warn);
    draw(recording, page.section(recording.file()));
    addMethods(page);
    return page.html();
  }

  private void draw(Analysed<RecordingResult> recording, Section section) {
    new RecordingSection(recording.result(), pipeline, settings).addTo(section);
  }

  private String conditioning() {
    return Text.format(
        "The EEG %s; %s. The filters were %s.",
        pipeline
            .reference()
            .map(it -> "was re-referenced (" + it + ")")
            .orElse("kept its reference"),
        pipeline.mainsHz() > 0
            ? Text.number(pipeline.mainsHz()) + " Hz mains was removed"
            : "mains was not removed",
        pipeline.delayMillis().isPresent()
            ? "causal, with a delay of " + Text.number(pipeline.delayMillis().getAsDouble()) + " ms"
            : "linear-phase FIR by EEGLAB's default rule, corrected to pass no DC");
  }

  private void addMethods(Report report) {
    report.methods(conditioning());
    report.methods(
        Text.format(
            "The modeled spike signal (MSS; Owji 2014) is the power of the %s analytic signal times"
                + " a Gaussian weight of the %s phase, centred on the trough, with a variance of %s"
                + " rad², %s. It is a model fitted to monkey visual cortex, not measured spiking,"
                + " and it depends on the reference and the polarity. Each unbroken stretch was"
                + " filtered on its own, and %s s (at most a quarter of it) were left out at each"
                + " end.",
            StudyPlots.hertz(pipeline.gamma()),
            StudyPlots.hertz(pipeline.delta()),
            Text.number(pipeline.sigmaSquared()),
            pipeline.weights() == Weights.STEPS ? "in twelve steps" : "evaluated smoothly",
            Text.number(settings.trimSeconds())));
    report.methods(
        Text.format(
            "Each run of delta phase from π/2 to 3π/2 was a candidate, and a spike window if its"
                + " mean gamma power had z > %s among all of the channel's candidates. An MSS peak"
                + " is a run of z > %s. Spectra are Welch estimates from Hann windows of %s s that"
                + " overlap by half. Band-limited power is the rectified delta, theta (4–8 Hz),"
                + " alpha (8–12 Hz), beta (12–30 Hz) or gamma band. The surrogate is the mean"
                + " spectrum of three copies of the MSS in which the weights were rotated in time"
                + " against the power. Correlations are Pearson's r, compared by a two-sided paired"
                + " t-test over subjects, without correction for the number of contrasts. Each"
                + " recording counts as a subject, but those with one BIDS subject label were"
                + " averaged first.",
            Text.number(settings.windowZ()),
            Text.number(settings.peakZ()),
            Text.number(settings.welchSeconds())));
  }
}
