package dev.trough.workstation.report;

import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Section;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.usable.GammaAdvice;
import dev.trough.analysis.usable.UsableSection;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.Version;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import dev.trough.formats.internal.usable.SignalAccount;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.formats.internal.usable.UsableSignal;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.InfoText;
import dev.trough.workstation.files.InputOptions;
import dev.trough.workstation.files.UsableOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trough report}: whether a recording is any good. */
@Command(
    name = "report",
    description =
        "Write one page on a recording: gaps, electrodes, artefacts, markers and triggers.",
    footer = {
      "",
      "It also shows NAME.triggers.tsv and NAME.run.json, where a run has left them.",
      "",
      "Examples:",
      "  trough report raw.vhdr",
      "  trough report night.edf --start 3600 --stop 7200 --out second-hour.html"
    })
public final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "The page. Default: NAME.report.html in the current folder.")
  private @Nullable Path out;

  @Mixin(name = "Usable signal")
  private UsableOptions usable;

  @Mixin private InputOptions input;
  @Mixin private OverwriteOption overwrite;

  @Override
  protected void run(Terminal terminal) throws IOException {
    SignalChoice choice = usable.choice(SignalChoice.Artefacts.MARK);
    Path page = out == null ? Path.of(FileNames.stem(file) + ".report.html") : out;
    if (!FileNames.name(page).matches("(?i).*\\.html?")) {
      throw new BadInputException(page + ": the report is a web page; end its name in .html");
    }
    Report report =
        new Report(
            FileNames.name(file),
            new Origin(
                Version.current(),
                spec().qualifiedName(),
                List.of(file.toString()),
                Provenance.settings(spec())));
    try (FileRecording whole = input.open(file, report::warn)) {
      if (whole.samples() == 0) {
        throw new BadInputException(file + " holds no samples; choose another recording");
      }
      Destination destination = Destination.of(page, overwrite.allowed(), whole);
      destination.check(page);
      input.polarityDoubt(whole).ifPresent(report::warn);
      List<String> lines = describe(UsableSignal.cut(whole, choice), whole, report, terminal);
      RunSections.addTo(report, file, whole.samples() / whole.info().rateHz());
      StagedFiles.writeText(destination, report.html());
      report.warnings().forEach(terminal::warn);
      lines.forEach(terminal::print);
    }
    terminal.out().println("Report: " + page);
  }

  private List<String> describe(
      UsableSignal signal, FileRecording whole, Report report, Terminal terminal) {
    FileRecording recording = signal.asRecorded();
    SignalAccount account = signal.account();
    SignalTimeline timeline = new SignalTimeline(recording);
    ElectrodeHistory history;
    try (Progress progress = terminal.progress("report", recording.samples())) {
      history = new ElectrodeHistory(recording, timeline, progress::advance);
      progress.complete();
    }
    double rateHz = recording.info().rateHz();
    Section overview =
        report
            .section("Recording")
            .fact("Length", Text.format("%.1f s", account.seconds()))
            .fact("Channels", Integer.toString(recording.info().channelCount()))
            .fact("Rate", Text.number(rateHz) + " Hz")
            .fact("Missing", Text.format("%.2f s", history.missingSamples() / rateHz))
            .fact("Markers", Integer.toString(recording.markers().size()));
    String electrodes = "Electrodes: " + history.inWords() + ".";
    overview.text(
        whole.format()
            + recording
                .startTime()
                .map(
                    time ->
                        ", begun " + time.toLocalDate() + " at " + time.toLocalTime().withNano(0))
                .orElse("")
            + ". "
            + electrodes);
    timeline.addTo(report, account, history.worstFirst());
    var _ = new UsableSection(report, new TreeMap<>(Map.of(FileNames.name(file), account)));
    addElectrodes(signal, history, report);
    return Stream.concat(
            Stream.of(file + ": " + InfoText.size(recording), electrodes),
            account.findings().stream())
        .toList();
  }

  private static void addElectrodes(UsableSignal signal, ElectrodeHistory history, Report report) {
    if (history.indices().isEmpty()) {
      report.section("Electrodes").text("No channel holds a voltage.");
      return;
    }
    report.section("Electrodes").table(history.table(signal.artefactShares()));
    report.methods(
        "Each electrode was judged once a second, as in the monitor: noisy above 100 µV RMS, mains"
            + " above 10 µV, flat below 0.1 µV. It is good if four seconds in five were, and"
            + " otherwise has its commonest fault. Seconds with a gap do not count. RMS and mains"
            + " are medians. Spectra are means over up to 150 Hann windows of 2 s.");
    FileRecording usable = signal.signal();
    ElectrodeSpectra.addTo(report.section("Spectra"), usable, history.indices());
    if (usable.info().channels().stream()
        .anyMatch(it -> it.type() == ChannelType.EEG && !it.bad())) {
      GammaAdvice.warnings(
              ConditionedRecording.withNaN(usable, PipelineSettings.DEFAULTS), Band.GAMMA)
          .forEach(report::warn);
    }
  }
}
