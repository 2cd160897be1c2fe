package dev.trough.workstation.study;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.study.Contrast;
import dev.trough.analysis.study.RecordingResult;
import dev.trough.analysis.study.RecordingStudy;
import dev.trough.analysis.study.StudyReport;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.analyze.BatchCommand;
import dev.trough.workstation.analyze.CohortOptions;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.mss.InputAdvice;
import dev.trough.workstation.mss.PipelineOptions;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code trough analyze mss}. */
@Command(
    name = "mss",
    description = {
      "Study the MSS: spike windows, spectrum, correlations, scalp map and events.",
      "Over recordings, it tests correlation across hemispheres against that within one."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  trough analyze mss rest.edf --out rest",
      "  trough analyze mss bids-root --reference FCz --out study",
      "  trough analyze mss *.vhdr --pairs O1-O2:O1-C3 --out study --resume",
      "  trough analyze mss runs/1 runs/2 --out study     merges earlier runs"
    })
public final class AnalyzeMssCommand extends BatchCommand<RecordingResult> {
  @Mixin private PipelineOptions pipeline;
  @Mixin private StudyOptions study;
  @Mixin private CohortOptions cohort;

  public AnalyzeMssCommand() {
    super("Modeled spike signal", RecordingResult.class);
  }

  @Override
  protected Set<String> groupSettings() {
    return Stream.concat(Stream.of("pairs"), CohortOptions.SETTINGS.stream())
        .collect(Collectors.toSet());
  }

  @Override
  protected boolean isIncomplete(RecordingResult result) {
    return result.lacksControls();
  }

  @Override
  protected void checkSettings() throws IOException {
    var _ = cohort.design();
    var _ = new StudyReport(pipeline.settings(), study.settings(), study.contrasts());
  }

  @Override
  protected RecordingResult analyzeOne(Recording recording, Consumer<String> warn) {
    if (study.hasOwnPairs()) {
      requireAContrast(recording, study.contrasts());
    }
    pipeline.nameNeighbours(recording, warn);
    InputAdvice.warnings(recording, pipeline).forEach(warn);
    InputAdvice.aboutGamma(recording, pipeline).forEach(warn);
    return new RecordingStudy(pipeline.settings(), study.settings()).analyse(recording, warn);
  }

  /** A mistyped label should not cost the whole computation. */
  private void requireAContrast(Recording recording, List<Contrast> contrasts) {
    List<String> labels =
        ConditionedRecording.withStandIns(recording, pipeline.settings()).info().labels();
    if (contrasts.stream().noneMatch(contrast -> contrast.fits(labels))) {
      throw new BadInputException(
          "it lacks a channel of --pairs " + contrasts.getFirst() + "; 'trough info' lists them");
    }
  }

  @Override
  protected void summarize(
      List<Analysed<RecordingResult>> results, Report report, Terminal terminal)
      throws IOException {
    new StudyReport(pipeline.settings(), study.settings(), study.contrasts())
        .write(results, cohort.design(), report)
        .forEach(terminal::print);
    terminal.print(RecordingResult.headline(results.stream().map(Analysed::result).toList()));
  }
}
