package dev.trough.analysis.bold;

import dev.trough.analysis.coupling.Cell;
import dev.trough.analysis.coupling.Comodulogram;
import dev.trough.analysis.coupling.CouplingAnalysis;
import dev.trough.analysis.coupling.CouplingGrid;
import dev.trough.analysis.coupling.CouplingGrid.Pair;
import dev.trough.analysis.coupling.Measure;
import dev.trough.analysis.coupling.PairSeries;
import dev.trough.analysis.coupling.Phase;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The BOLD that one channel's coupling predicts: the mean over its significant frequency pairs or,
 * where there is none, its strongest pair.
 */
public record CouplingRegressor(
    String channel,
    int significantPairs,
    double strongestPhaseHz,
    double strongestAmplitudeHz,
    Series series) {
  public static final String NAME = "pac";

  /** One for each named range of phase frequencies that holds a valid pair of the grid. */
  static List<CouplingRegressor> of(
      String channel,
      CouplingAnalysis.Signals signals,
      Map<String, Band> phaseRanges,
      Measure measure,
      double windowSeconds,
      Haemodynamics haemodynamics) {
    Comodulogram whole = signals.comodulogram();
    Map<String, Comodulogram> parts = new LinkedHashMap<>();
    phaseRanges.forEach((name, range) -> parts.put(name, within(whole, range)));
    parts.values().removeIf(part -> part.cells().isEmpty());
    double[] centres = haemodynamics.slotCentreSeconds();
    Function<PairSeries, double[]> prediction =
        pair -> haemodynamics.predictFromSlots(pair.course(measure, centres, windowSeconds));
    Map<Pair, double[]> predictions = new ConcurrentHashMap<>();
    parts.values().stream()
        .flatMap(part -> used(part, measure))
        .distinct()
        .collect(Collectors.groupingBy(Pair::phase))
        .values()
        .parallelStream()
        .forEach(pairs -> predictions.putAll(sharingOnePhase(signals, pairs, prediction)));
    List<CouplingRegressor> regressors = new ArrayList<>();
    parts.forEach(
        (name, part) -> {
          Pair strongest = part.peak(measure).pair();
          regressors.add(
              new CouplingRegressor(
                  channel,
                  part.significantCells(measure).size(),
                  part.grid().phaseHz(strongest),
                  part.grid().amplitudeHz(strongest),
                  Series.mean(
                      used(part, measure)
                          .map(
                              pair ->
                                  new Series(name, Objects.requireNonNull(predictions.get(pair))))
                          .toList())));
        });
    return regressors;
  }

  private static Comodulogram within(Comodulogram whole, Band range) {
    CouplingGrid grid = whole.grid();
    List<Cell> cells =
        whole.cells().stream()
            .filter(cell -> grid.isValid(cell.pair()))
            .filter(cell -> grid.phaseHz(cell.pair()) >= range.lowHz())
            .filter(cell -> grid.phaseHz(cell.pair()) <= range.highHz())
            .toList();
    return new Comodulogram(grid, cells, whole.threshold(), whole.regularity());
  }

  private static Stream<Pair> used(Comodulogram part, Measure measure) {
    List<Cell> significant = part.significantCells(measure);
    return (significant.isEmpty() ? Stream.of(part.peak(measure)) : significant.stream())
        .map(Cell::pair);
  }

  private static Map<Pair, double[]> sharingOnePhase(
      CouplingAnalysis.Signals signals,
      List<Pair> pairs,
      Function<PairSeries, double[]> prediction) {
    Phase phase = signals.phase(pairs.getFirst().phase());
    return pairs.stream()
        .collect(
            Collectors.toMap(
                pair -> pair,
                pair ->
                    prediction.apply(
                        new PairSeries(
                            signals.timeline(), phase, signals.amplitude(pair.amplitude())))));
  }
}
