package dev.trough.analysis.bold;

import dev.trough.analysis.coupling.Cell;
import dev.trough.analysis.coupling.Comodulogram;
import dev.trough.analysis.coupling.CouplingAnalysis;
import dev.trough.analysis.coupling.CouplingGrid.Pair;
import dev.trough.analysis.coupling.Measure;
import dev.trough.analysis.coupling.PairSeries;
import dev.trough.analysis.coupling.Phase;
import java.util.List;
import java.util.TreeMap;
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
  static final String NAME = "pac";

  static CouplingRegressor of(
      String channel,
      CouplingAnalysis.Signals signals,
      Measure measure,
      double windowSeconds,
      Haemodynamics haemodynamics) {
    Comodulogram comodulogram = signals.comodulogram();
    List<Cell> significant = comodulogram.significantCells(measure);
    List<Cell> used = significant.isEmpty() ? List.of(comodulogram.peak(measure)) : significant;
    double[] centres = haemodynamics.slotCentreSeconds();
    List<Series> predictions =
        used.stream()
            .map(Cell::pair)
            .collect(Collectors.groupingBy(Pair::phase, TreeMap::new, Collectors.toList()))
            .values()
            .parallelStream()
            .flatMap(pairs -> sharingOnePhase(signals, pairs))
            .map(pair -> pair.course(measure, centres, windowSeconds))
            .map(course -> new Series(NAME, haemodynamics.predictFromSlots(course)))
            .toList();
    Pair strongest = comodulogram.peak(measure).pair();
    return new CouplingRegressor(
        channel,
        significant.size(),
        comodulogram.grid().phaseHz(strongest),
        comodulogram.grid().amplitudeHz(strongest),
        Series.mean(predictions));
  }

  private static Stream<PairSeries> sharingOnePhase(
      CouplingAnalysis.Signals signals, List<Pair> pairs) {
    Phase phase = signals.phase(pairs.getFirst().phase());
    return pairs.stream()
        .map(
            pair -> new PairSeries(signals.timeline(), phase, signals.amplitude(pair.amplitude())));
  }
}
