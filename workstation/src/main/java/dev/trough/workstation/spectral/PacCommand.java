package dev.trough.workstation.spectral;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.batch.BandUse;
import dev.trough.analysis.coupling.CouplingFindings;
import dev.trough.analysis.coupling.CouplingGrid;
import dev.trough.analysis.coupling.CouplingReport;
import dev.trough.analysis.coupling.CouplingStudy;
import dev.trough.analysis.coupling.PowerContrast;
import dev.trough.analysis.exponent.PersonalBands;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.ObservedLowPass;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.report.Report;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.CouplingMethod;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.workstation.analyze.BatchCommand;
import dev.trough.workstation.analyze.CohortOptions;
import dev.trough.workstation.analyze.SharedBand;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.mss.ConditioningOptions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trough analyze pac}. */
@Command(
    name = "pac",
    description = {
      "Find phase-amplitude coupling by Canolty's, Tort's and Özkurt's measures.",
      "It draws comodulograms, amplitude by phase, and coupling over time."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  trough analyze pac ecog.edf --reference bipolar --out pac",
      "  trough analyze pac lfp.edf --phase 2:12:1 --amplitude 40:160:10 --out theta",
      "  trough analyze pac tapping.vhdr --conditions left,right --out tapping"
    })
public final class PacCommand extends BatchCommand<CouplingFindings> {
  @Mixin private ConditioningOptions conditioning;
  @Mixin private CouplingOptions coupling;
  @Mixin private ConditionOptions conditions;
  @Mixin private CohortOptions cohort;

  @Option(
      names = "--window",
      paramLabel = "S",
      description =
          "Window length for coupling over time. Default: 15, or less in a short recording.")
  private @Nullable Double windowSeconds;

  @Option(
      names = "--as-published",
      description =
          "Take p from the normal tail of z, and the amplitude frequency from the grid's maximum,"
              + " as the thesis does.")
  private boolean asPublished;

  private final SharedBand<CouplingFindings> band =
      new SharedBand<>("--amplitude") {
        @Override
        protected Band usable(Recording recording) {
          return usableBand(recording, StudyInput.lowPass(recording, conditioning));
        }

        @Override
        protected Optional<BandUse> use(CouplingFindings result) {
          return Optional.ofNullable(result.band());
        }
      };

  public PacCommand() {
    super("Phase-amplitude coupling", CouplingFindings.class);
  }

  @Override
  protected Optional<SharedBand<CouplingFindings>> sharedBand() {
    return coupling.grid().amplitude() == null ? Optional.of(band) : Optional.empty();
  }

  @Override
  protected Set<String> groupSettings() {
    return CohortOptions.SETTINGS;
  }

  @Override
  protected void checkSettings() throws IOException {
    var _ = cohort.design();
    var _ = conditioning.settings();
    var _ = coupling.grid();
    var _ = coupling.settings();
    conditions.check();
  }

  @Override
  protected CouplingFindings analyzeOne(Recording recording, Consumer<String> warn)
      throws IOException {
    Optional<ObservedLowPass> lowPass = StudyInput.lowPass(recording, conditioning);
    BandUse use =
        sharedBand().map(shared -> shared.narrow(usableBand(recording, lowPass))).orElse(null);
    CouplingGrid grid =
        coupling
            .grid()
            .fit(
                recording.info().rateHz(),
                use == null ? Bands.passBand(recording) : use.used(),
                warn);
    lowPass
        .filter(found -> !found.stated())
        .flatMap(found -> warning(found, grid, use))
        .ifPresent(warn);
    List<List<Span>> periods = conditions.periods(recording);
    try (TraceSource source = StudyInput.load(recording, conditioning, warn);
        Progress progress = channelProgress(source.channels())) {
      List<PowerContrast> contrasts =
          periods.isEmpty()
              ? List.of()
              : PowerContrast.of(
                  source, periods.getFirst(), periods.getLast(), contrastedBands(grid));
      CouplingStudy study =
          new CouplingStudy(
              source, grid, coupling.settings().followingTheThesis(asPublished), warn);
      double seconds = windowSeconds == null ? study.defaultWindowSeconds() : windowSeconds;
      return new CouplingFindings(
          seconds, study.run(seconds, () -> progress.advance(1)), contrasts, use);
    }
  }

  /** What a default grid may draw on. */
  private Band usableBand(Recording recording, Optional<ObservedLowPass> lowPass) {
    Band stated = Bands.passBand(recording);
    double topHz =
        Math.min(
            coupling.grid().highestDefaultHz(),
            CouplingMethod.highestHz(recording.info().rateHz(), stated));
    double edgeHz =
        lowPass
            .filter(found -> !asPublished && !found.stated())
            .map(ObservedLowPass::edgeHz)
            .filter(hz -> hz > stated.lowHz())
            .orElse(topHz);
    return new Band(stated.lowHz(), Math.min(topHz, edgeHz));
  }

  private static Optional<String> warning(
      ObservedLowPass lowPass, CouplingGrid grid, @Nullable BandUse use) {
    if (use != null && use.usable().highHz() == lowPass.edgeHz()) {
      return Optional.of(
          lowPass.cause() + ", so the grid ends below it; use unfiltered data if you can");
    }
    return Optional.of(
            lowPass.cause() + ", and amplitudes above it are mostly noise; lower --amplitude")
        .filter(_ -> grid.amplitudeBands().getLast().centreHz() > lowPass.edgeHz());
  }

  private static SequencedMap<String, Band> contrastedBands(CouplingGrid grid) {
    SequencedMap<String, Band> bands = new LinkedHashMap<>();
    bands.put("alpha", PersonalBands.CLASSICAL_ALPHA);
    bands.put("beta", PersonalBands.CLASSICAL_BETA);
    bands.put("gamma", grid.amplitudeRange());
    return bands;
  }

  @Override
  protected void summarize(
      List<Analysed<CouplingFindings>> results, Report report, Terminal terminal)
      throws IOException {
    CouplingReport.write(results, cohort.design(), asPublished, report).forEach(terminal::print);
  }
}
