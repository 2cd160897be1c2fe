package dev.trough.workstation.spectral;

import dev.trough.analysis.batch.Analysed;
import dev.trough.analysis.coupling.CouplingFindings;
import dev.trough.analysis.coupling.CouplingGrid;
import dev.trough.analysis.coupling.CouplingReport;
import dev.trough.analysis.coupling.CouplingStudy;
import dev.trough.analysis.coupling.PowerContrast;
import dev.trough.analysis.exponent.PersonalBands;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.report.Report;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.workstation.analyze.BatchCommand;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.mss.ConditioningOptions;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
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

  @Option(
      names = "--window",
      paramLabel = "S",
      description =
          "Window length for coupling over time. Default: 15, or less in a short recording.")
  private @Nullable Double windowSeconds;

  public PacCommand() {
    super("Phase-amplitude coupling", CouplingFindings.class);
  }

  @Override
  protected void checkSettings() {
    var _ = conditioning.settings();
    var _ = coupling.grid();
    var _ = coupling.settings();
    conditions.check();
  }

  @Override
  protected CouplingFindings analyzeOne(Recording recording, Consumer<String> warn)
      throws IOException {
    CouplingGrid grid =
        coupling.grid().fit(recording.info().rateHz(), Bands.passBand(recording), warn);
    List<List<Span>> periods = conditions.periods(recording);
    try (TraceSource source = StudyInput.load(recording, conditioning, warn);
        Progress progress = channelProgress(source.channels())) {
      List<PowerContrast> contrasts =
          periods.isEmpty()
              ? List.of()
              : PowerContrast.of(
                  source, periods.getFirst(), periods.getLast(), contrastedBands(grid));
      CouplingStudy study = new CouplingStudy(source, grid, coupling.settings(), warn);
      double seconds = windowSeconds == null ? study.defaultWindowSeconds() : windowSeconds;
      return new CouplingFindings(
          seconds, study.run(seconds, () -> progress.advance(1)), contrasts);
    }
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
      List<Analysed<CouplingFindings>> results, Report report, Terminal terminal) {
    CouplingReport.write(results, report).forEach(terminal::print);
  }
}
