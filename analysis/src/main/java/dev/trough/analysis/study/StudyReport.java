package dev.trough.analysis.study;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.RecordingPages;
import dev.trough.analysis.cohort.Cohort;
import dev.trough.analysis.cohort.CohortDesign;
import dev.trough.analysis.cohort.CohortReport;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Table;
import dev.trough.analysis.report.Text;
import dev.trough.core.PipelineSettings;
import dev.trough.core.Weights;
import dev.trough.core.internal.label.Labels;
import java.util.ArrayList;
import java.util.List;

/** Joins the recordings' results into the study's page, tables and group tests. */
public record StudyReport(
    PipelineSettings pipeline, StudySettings settings, List<Contrast> contrasts) {

  /** Fills the report, and returns the outcome of each contrast as a sentence. */
  public List<String> write(
      List<Analysed<RecordingResult>> recordings, CohortDesign design, Report report) {
    List<RecordingResult> results = recordings.stream().map(Analysed::result).toList();
    Cohort<RecordingResult> cohort = design.enrol(recordings, report::warn);
    HemisphereSection hemispheres = new HemisphereSection(contrasts, cohort);
    warnOfMissingControls(recordings, report);
    contrasts.forEach(contrast -> warnOfMissingChannels(contrast, results, report));
    StudyTables tables = new StudyTables(recordings);
    Table summary = tables.summary(pipeline.delta());
    publish(report, "contrasts", StudyTables.contrasts(hemispheres.ofMss()));
    publish(report, "pairs", tables.pairs(contrasts));
    publish(report, "recordings", summary);
    report.tsv("channels.tsv", tables.channels());
    report.attach("correlations.tsv", tables.streamed(StudyTables::correlations));
    report.attach("windows.tsv", tables.streamed(StudyTables::windows));
    report.tsv("spectrum.tsv", tables.spectra());
    report.tsv("events.tsv", tables.events());

    GroupSections group = new GroupSections(new CohortReport<>(cohort, report), report);
    addMethods(report);
    List<String> sentences = new ArrayList<>(hemispheres.addTo(report));
    sentences.addAll(group.addMeasures());
    group.addDistances();
    group.addSpectrum(pipeline.delta());
    group.addEvents();
    RecordingPages.add(
        report,
        recordings,
        summary.shown(
            "file",
            "Recording",
            "channels",
            "Channels",
            "rate_hz",
            "Rate (Hz)",
            "seconds",
            "Analysed (s)",
            "windows_per_min",
            "Spike windows a minute",
            "peaks_in_windows",
            "Share of peaks in windows",
            "chance_peaks_in_windows",
            "By chance",
            "gamma_peaks_in_windows",
            "Of gamma power alone",
            "excess_db",
            "MSS over surrogate (dB)"),
        (result, section) -> new RecordingSection(result, pipeline, settings).addTo(section));
    return sentences;
  }

  private static void warnOfMissingControls(
      List<Analysed<RecordingResult>> recordings, Report report) {
    List<String> earlier =
        recordings.stream().filter(it -> it.result().lacksControls()).map(Analysed::file).toList();
    if (!earlier.isEmpty()) {
      report.warn(
          Labels.some(earlier)
              + ": analysed by an earlier version, without the controls; analyse again");
    }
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
                + " overlap by half, and of 10 s for lower frequencies. Band-limited power is the"
                + " rectified delta, theta (4–8 Hz), alpha (8–12 Hz), beta (12–30 Hz) or gamma"
                + " band. The surrogate is three copies of the MSS in which the weights were"
                + " rotated in time against the power; it gives the chance level of the spectrum,"
                + " and of the agreement of peaks and windows. Gamma power alone is the MSS without"
                + " its weight. Correlations are Pearson's r, compared by a two-sided paired t-test"
                + " over subjects, without correction for the number of contrasts.",
            Text.number(settings.windowZ()),
            Text.number(settings.peakZ()),
            Text.number(settings.welchSeconds())));
  }
}
