package dev.trough.workstation.bold;

import dev.trough.analysis.bold.BoldFindings;
import dev.trough.analysis.bold.EegRegressors;
import dev.trough.analysis.bold.LinearModel;
import dev.trough.analysis.bold.ModelReport;
import dev.trough.analysis.bold.MssRegressor;
import dev.trough.analysis.bold.RegressorReport;
import dev.trough.analysis.bold.ScanTiming;
import dev.trough.analysis.bold.Series;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.report.Report;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.PipelineReader;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.usable.SignalChoice;
import dev.trough.formats.internal.usable.UsableSignal;
import dev.trough.workstation.analyze.AnalysisCommand;
import dev.trough.workstation.analyze.BothResults;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.InputOptions;
import dev.trough.workstation.files.UsableOptions;
import dev.trough.workstation.mss.ConditioningOptions;
import dev.trough.workstation.spectral.StudyInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trough analyze bold}. */
@Command(
    name = "bold",
    description = {
      "Turn one recording into fMRI regressors: band power, gamma by phase, coupling, MSS, events.",
      "Given the BOLD, it fits a linear model and writes t maps."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  trough analyze bold clean.vhdr --channels Oz --out regressors",
      "  trough analyze bold clean.vhdr --channels C3 --bold roi.txt --out motor",
      "  trough analyze bold ecog.vhdr --reference bipolar --channels G5-G6",
      "      --bold run.nii.gz --contact=-38,-22,56 --confounds rp_run.txt",
      "      --events spikes/spikes.tsv --modulators width --out model"
    })
public final class BoldCommand extends AnalysisCommand {
  @Mixin private InputOptions input;

  @Mixin(name = "Usable signal")
  private UsableOptions usable;

  @Mixin private ConditioningOptions conditioning;
  @Mixin private ScanOptions timing;
  @Mixin private EegRegressorOptions eegOptions;
  @Mixin private EventRegressorOptions eventOptions;
  @Mixin private BoldOptions boldOptions;
  @Mixin private ConfoundOptions confounds;
  @Mixin private ModelOptions modelOptions;

  public BoldCommand() {
    super("EEG-informed BOLD model");
  }

  @Override
  protected void analyze(List<Path> inputs, Report report, Terminal terminal) throws IOException {
    if (inputs.size() > 1) {
      throw new BadInputException(
          "a BOLD model takes one recording; give the BOLD data with --bold");
    }
    Path file = inputs.getFirst();
    try (FileRecording recording = input.open(file, report::warn)) {
      input.polarityDoubt(recording).ifPresent(doubt -> report.warn(file + ": " + doubt));
      try {
        UsableSignal signal =
            UsableSignal.inPlace(recording, usable.choice(SignalChoice.Artefacts.MARK));
        signal.warnings().forEach(warning -> report.warn(file + ": " + warning));
        BothResults.write(
            report,
            terminal,
            new TreeMap<>(Map.of(FileNames.name(file), signal.account())),
            passOver(signal.signal()),
            signal.withoutArtefacts().map(this::passOver).orElse(null));
      } catch (BadInputException refusal) {
        throw new BadInputException(file + ": " + refusal.getMessage(), refusal);
      }
    }
  }

  private BothResults.Pass passOver(Recording recording) {
    return (report, terminal) -> analyze(recording, report, terminal).forEach(terminal::print);
  }

  /** Every file is checked against the scan before the long work starts. */
  private List<String> analyze(Recording recording, Report report, Terminal terminal)
      throws IOException {
    Optional<BoldData> bold = boldOptions.open(recording.info());
    if (bold.isEmpty() && (confounds.given() || modelOptions.given())) {
      throw new BadInputException(
          "--confounds, --model, --contrast and --task need BOLD data to fit; add --bold");
    }
    ScanTiming scan =
        timing.locate(
            recording,
            bold.map(data -> OptionalInt.of(data.scans())).orElse(OptionalInt.empty()),
            bold.map(BoldData::repetitionSeconds).orElse(OptionalDouble.empty()),
            report::warn);
    List<Series> nuisance = confounds.columns(scan);
    List<Series> events = eventOptions.regressors(recording, scan);
    Optional<LinearModel> task = modelOptions.taskModel(events, nuisance, report::warn);
    if (bold.isPresent() && task.isPresent()) {
      bold = Optional.of(bold.get().activatedBy(task.get(), modelOptions.asPublished()));
      report.warn(
          "the region was chosen for its response to the task, so regressors that follow the task"
              + " fit it better than they would fit new data");
    }
    EegRegressors eeg = gather(recording, scan, bold.isPresent(), report, terminal);
    List<Series> all =
        usable(
            Stream.of(eeg.all(), mss(recording, scan, report), events)
                .flatMap(List::stream)
                .toList(),
            report);
    List<String> lines = new ArrayList<>(List.of(RegressorReport.write(scan, all, eeg, report)));
    if (bold.isPresent()) {
      LinearModel model = modelOptions.model(all, events, nuisance, report::warn);
      warnOfUncoupled(model.regressors(), eeg, report);
      BoldFindings findings = bold.get().fit(model, modelOptions.asPublished());
      lines.addAll(ModelReport.write(scan, findings, all, eeg, report));
    } else {
      warnOfUncoupled(all, eeg, report);
    }
    return lines;
  }

  private EegRegressors gather(
      Recording recording, ScanTiming scan, boolean withSweep, Report report, Terminal terminal) {
    try (TraceSource source = StudyInput.load(recording, conditioning, report::warn);
        Progress progress = terminal.progress("Channels", source.channels())) {
      if (source.channels() > 1 && conditioning.settings().channels().isEmpty()) {
        report.warn(
            "the regressors are means over all "
                + source.channels()
                + " channels; --channels picks a contact");
      }
      return eegOptions.gather(
          source, scan, withSweep, modelOptions.asPublished(), progress, report::warn);
    }
  }

  private List<Series> mss(Recording recording, ScanTiming scan, Report report) {
    if (Bands.passBand(recording).highHz() <= Band.GAMMA.highHz()) {
      report.warn("there is no mss regressor, because the recording does not reach above 45 Hz");
      return List.of();
    }
    return List.of(MssRegressor.of(new PipelineReader(recording, conditioning.settings()), scan));
  }

  /** Those that have values, each under a name of its own. */
  private static List<Series> usable(List<Series> regressors, Report report) {
    List<Series> kept = new ArrayList<>();
    for (Series regressor : regressors) {
      if (kept.stream().anyMatch(other -> other.name().equals(regressor.name()))) {
        throw new BadInputException(
            "two regressors would be called " + regressor.name() + "; rename the band or event");
      }
      if (regressor.isKnown()) {
        kept.add(regressor);
      } else {
        report.warn(
            "there is too little signal during the scan for the regressor " + regressor.name());
      }
    }
    if (kept.stream().noneMatch(regressor -> regressor.name().equals(EegRegressors.GAMMA))) {
      throw new BadInputException(
          "it is flat or missing throughout the scan; choose other --channels");
    }
    return kept;
  }

  private static void warnOfUncoupled(List<Series> regressors, EegRegressors eeg, Report report) {
    List<String> names = regressors.stream().map(Series::name).filter(eeg::isUncoupled).toList();
    if (!names.isEmpty()) {
      report.warn(
          "no frequency pair is significantly coupled for "
              + String.join(", ", names)
              + "; the strongest pair stands in, and may be noise");
    }
  }
}
