package dev.trough.workstation.epilepsy;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.cones.ConeAnalysis;
import dev.trough.analysis.cones.ConeFindings;
import dev.trough.analysis.cones.ConeReport;
import dev.trough.analysis.cones.ConeSettings;
import dev.trough.analysis.cones.MainsSearch;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.spikes.Mark;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.analyze.BatchCommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.files.EventOptions;
import dev.trough.workstation.mss.BandConverter;
import dev.trough.workstation.mss.ConditioningOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trough analyze cones}. */
@Command(
    name = "cones",
    description = "Map phase cones on a dense net or a grid, around spikes or throughout.",
    footer = {
      "%nMains is looked for and removed unless --line says otherwise.",
      "%nExamples:",
      "  trough analyze cones net.edf --positions net.sfp --out cones",
      "  trough analyze cones net.edf --positions net.sfp --out cones \\",
      "      --events spikes/spikes.tsv --drop-components 1,2 --zone E52,E53,E59"
    })
public final class ConesCommand extends BatchCommand<ConeFindings> {
  private static final int LONGEST_SIDE_SECONDS = 30;
  private static final int MOST_SHUFFLES = 10_000;
  private static final int MOST_TESTED_SECONDS = 3600;

  @Mixin private ConditioningOptions conditioning;
  @Mixin private EventOptions events;
  @Mixin private ConeOptions cones;

  @Option(
      names = "--pass",
      paramLabel = "LOW:HIGH",
      defaultValue = "0.3:300",
      converter = BandConverter.class,
      description = "The first, broad band-pass, in Hz. Default: ${DEFAULT-VALUE}.")
  private Band broadBand;

  @Option(
      names = "--drop-components",
      paramLabel = "N",
      split = ",",
      description = "Principal components to remove, as the report numbers them.")
  private List<Integer> droppedComponents = new ArrayList<>();

  @Option(
      names = "--zone",
      paramLabel = "LABEL",
      split = ",",
      description = "Electrodes to follow over time. Default: the busiest and its neighbours.")
  private List<String> zone = new ArrayList<>();

  @Option(
      names = "--before",
      paramLabel = "SECONDS",
      defaultValue = "5",
      description = "Whole seconds to map before each event. Default: ${DEFAULT-VALUE}.")
  private int secondsBefore;

  @Option(
      names = "--after",
      paramLabel = "SECONDS",
      defaultValue = "6",
      description = "Whole seconds to map from each event on. Default: ${DEFAULT-VALUE}.")
  private int secondsAfter;

  @Option(
      names = "--shuffles",
      paramLabel = "N",
      defaultValue = "100",
      description = "Seconds of shuffled samples, the paper's baseline. Default: ${DEFAULT-VALUE}.")
  private int shuffles;

  @Option(
      names = "--surrogates",
      paramLabel = "N",
      defaultValue = "99",
      description = "Surrogates for the corrected p; 0 for no test. Default: ${DEFAULT-VALUE}.")
  private int surrogates;

  @Option(
      names = "--test-seconds",
      paramLabel = "SECONDS",
      defaultValue = "30",
      description = "The most mapped time that enters that test. Default: ${DEFAULT-VALUE}.")
  private int testedSeconds;

  @Option(
      names = "--as-published",
      description = "Compare with shuffled samples only, as the paper does. Noise exceeds that.")
  private boolean asPublished;

  public ConesCommand() {
    super("Phase cones", ConeFindings.class);
  }

  /** Cones are differences of phase between channels, which a common half turn leaves alone. */
  @Override
  protected boolean dependsOnPolarity() {
    return false;
  }

  @Override
  protected void checkSettings() {
    settings();
    conditioning.settings();
  }

  @Override
  protected ConeFindings analyzeOne(Recording recording, Consumer<String> warn) throws IOException {
    conditioning.nameNeighbours(recording, warn);
    PipelineSettings front = conditioning.settings();
    if (!conditioning.hasLine()) {
      front =
          front.withMainsHz(
              MainsSearch.frequencyHz(ConditionedRecording.withStandIns(recording, front)));
    }
    Recording conditioned = ConditionedRecording.withNaN(recording, front);
    List<Double> onsets =
        Mark.of(events.choice().in(recording), conditioned, warn).stream()
            .map(Mark::seconds)
            .toList();
    return new ConeAnalysis(conditioned, cones.placed(conditioned.info()), settings(), warn)
        .map(onsets, front.mainsHz());
  }

  @Override
  protected void summarize(List<Analysed<ConeFindings>> results, Report report, Terminal terminal) {
    ConeReport.write(results, asPublished, report).forEach(terminal::print);
  }

  private ConeSettings settings() {
    return new ConeSettings(
        cones.criteria(),
        cones.bands(),
        cones.neighbours(),
        broadBand,
        droppedComponents,
        zone,
        Ranges.within("--before", secondsBefore, 0, LONGEST_SIDE_SECONDS),
        Ranges.within("--after", secondsAfter, 1, LONGEST_SIDE_SECONDS),
        Ranges.within("--shuffles", shuffles, 0, MOST_SHUFFLES),
        asPublished ? 0 : Ranges.within("--surrogates", surrogates, 0, MOST_SHUFFLES),
        Ranges.within("--test-seconds", testedSeconds, 2, MOST_TESTED_SECONDS));
  }
}
