package dev.trough.workstation.bold;

import dev.trough.analysis.bold.EegRegressors;
import dev.trough.analysis.bold.RegressorBands;
import dev.trough.analysis.bold.ScanTiming;
import dev.trough.analysis.coupling.CouplingAnalysis;
import dev.trough.analysis.coupling.CouplingGrid;
import dev.trough.analysis.coupling.CouplingStudy;
import dev.trough.analysis.coupling.Measure;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.Band;
import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.mss.BandConverter;
import dev.trough.workstation.spectral.CouplingOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Band power and coupling as regressors. */
final class EegRegressorOptions {
  @Mixin private CouplingOptions coupling;

  @Option(
      names = "--band",
      split = ",",
      paramLabel = "NAME=LOW:HIGH",
      description =
          "Set alpha, beta or gamma, or add a band. Default: personal alpha and beta, and gamma as"
              + " --amplitude.")
  private @Nullable Map<String, String> bands;

  @Option(
      names = "--measure",
      paramLabel = "canolty|tort|ozkurt",
      description = "Of coupling. Default: ozkurt, which depends least on power.")
  private @Nullable Measure measure;

  @Option(
      names = "--window",
      paramLabel = "S",
      defaultValue = "" + CouplingStudy.PUBLISHED_WINDOW_SECONDS,
      description = "The window for coupling, centred on each volume. Default: 15.")
  private double windowSeconds;

  /** The frequency sweep is only of use with BOLD to correlate it with. */
  EegRegressors gather(
      TraceSource source,
      ScanTiming scan,
      boolean withSweep,
      boolean asPublished,
      Progress progress,
      Consumer<String> warn) {
    CouplingGrid grid = coupling.grid().fit(source.rateHz(), source.passBand(), warn);
    grid.checkWindow(windowSeconds);
    // Kept in the option, so that the report's settings name the measure used.
    measure = Objects.requireNonNullElse(measure, asPublished ? Measure.CANOLTY : Measure.OZKURT);
    CouplingAnalysis analysis =
        new CouplingAnalysis(
            grid, coupling.settings().sharedBy(source.channels()), source.rateHz());
    EegRegressors regressors =
        new EegRegressors(scan, source, RegressorBands.of(source, grid, chosenBands()));
    for (int channel = 0; channel < source.channels(); channel++) {
      Trace trace = source.trace(channel);
      regressors.addPower(trace, withSweep);
      regressors.addCoupling(trace, analysis, measure, windowSeconds);
      progress.advance(1);
    }
    return regressors;
  }

  private Map<String, Band> chosenBands() {
    Map<String, Band> chosen = new LinkedHashMap<>();
    if (bands != null) {
      bands.forEach(
          (name, edges) ->
              chosen.put(NumberColumns.plainName(name), new BandConverter().convert(edges)));
    }
    return chosen;
  }
}
