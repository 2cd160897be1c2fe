package dev.trough.analysis.bold;

import dev.trough.analysis.coupling.CouplingAnalysis;
import dev.trough.analysis.coupling.FilterBank;
import dev.trough.analysis.coupling.Measure;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the regressors of some channels, one channel at a time, and averages them. */
public final class EegRegressors {
  static final String ALPHA = "alpha";
  static final String BETA = "beta";
  public static final String GAMMA = "gamma";
  public static final String BY_PHASE_PREFIX = GAMMA + "_at_";
  public static final List<String> COUPLING_BY_RHYTHM =
      List.of(couplingOf(ALPHA), couplingOf(BETA));

  private static final int SLOW_SWEEP_FIRST_HZ = 2;
  private static final int SLOW_SWEEP_LAST_HZ = 30;
  private static final int FAST_SWEEP_LAST_HZ = 182;
  private static final int FAST_SWEEP_STEP_HZ = 4;

  private final Haemodynamics haemodynamics;
  private final SequencedMap<String, Band> bands;
  private final List<String> bandNames;
  private final List<Band> sweep;
  private final Band everyFrequency;
  private final FilterBank filters;
  private final List<List<Series>> powerByChannel = new ArrayList<>();
  private final List<Sweep> sweeps = new ArrayList<>();
  private final List<CouplingRegressor> couplings = new ArrayList<>();

  /** One channel's power regressor in each of {@link #sweepBands()}. */
  record Sweep(String channel, List<double[]> regressors) {}

  /** The bands must include {@link #GAMMA}. */
  public EegRegressors(ScanTiming scan, TraceSource source, SequencedMap<String, Band> bands) {
    haemodynamics = new Haemodynamics(scan);
    this.bands = bands;
    bandNames = List.copyOf(bands.keySet());
    everyFrequency = RegressorBands.usable(source);
    sweep = sweepWithin(everyFrequency);
    filters =
        new FilterBank(
            source.rateHz(), Stream.concat(bands.values().stream(), sweep.stream()).toList());
  }

  /** Adds a channel's band powers, its gamma power by phase and, if asked, its frequency sweep. */
  public void addPower(Trace trace, boolean withSweep) {
    PowerRegressors power = new PowerRegressors(haemodynamics, trace, filters);
    List<Series> regressors = new ArrayList<>();
    for (int band = 0; band < bandNames.size(); band++) {
      regressors.add(new Series(bandNames.get(band), power.power(band)));
    }
    for (String slow : Stream.of(ALPHA, BETA).filter(bandNames::contains).toList()) {
      regressors.addAll(
          power.powerByPhase(
              BY_PHASE_PREFIX + slow, bandNames.indexOf(GAMMA), bandNames.indexOf(slow)));
    }
    powerByChannel.add(regressors);
    if (withSweep) {
      IntStream swept = IntStream.range(bandNames.size(), bandNames.size() + sweep.size());
      sweeps.add(new Sweep(trace.label(), swept.parallel().mapToObj(power::power).toList()));
    }
  }

  /** A channel with too little signal adds nothing. */
  public void addCoupling(
      Trace trace, CouplingAnalysis analysis, Measure measure, double windowSeconds) {
    CouplingAnalysis.Signals signals = analysis.of(trace);
    if (signals.isLongEnough()) {
      Map<String, Band> phaseRanges = new LinkedHashMap<>();
      phaseRanges.put(CouplingRegressor.NAME, everyFrequency);
      Stream.of(ALPHA, BETA)
          .filter(bands::containsKey)
          .forEach(slow -> phaseRanges.put(couplingOf(slow), bands.get(slow)));
      couplings.addAll(
          CouplingRegressor.of(
              trace.label(), signals, phaseRanges, measure, windowSeconds, haemodynamics));
    }
  }

  /** Band powers, gamma power by phase, then coupling; each is the mean over the channels. */
  public List<Series> all() {
    return Stream.concat(power().stream(), coupling().stream()).toList();
  }

  private List<Series> power() {
    return IntStream.range(0, powerByChannel.getFirst().size())
        .mapToObj(index -> Series.mean(powerByChannel.stream().map(one -> one.get(index)).toList()))
        .toList();
  }

  /** The mean over the channels with significant coupling, or over all where none has any. */
  private List<Series> coupling() {
    return couplingsByName().values().stream()
        .map(
            channels ->
                channels.stream()
                    .filter(one -> one.significantPairs() > 0 || !anySignificant(channels))
                    .map(CouplingRegressor::series)
                    .toList())
        .map(Series::mean)
        .toList();
  }

  /** Whether this is a regressor of coupling for which no channel has a significant pair. */
  public boolean isUncoupled(String regressor) {
    List<CouplingRegressor> channels = couplingsByName().get(regressor);
    return channels != null && !anySignificant(channels);
  }

  private Map<String, List<CouplingRegressor>> couplingsByName() {
    return couplings.stream()
        .collect(
            Collectors.groupingBy(one -> one.series().name(), TreeMap::new, Collectors.toList()));
  }

  private static boolean anySignificant(List<CouplingRegressor> channels) {
    return channels.stream().anyMatch(one -> one.significantPairs() > 0);
  }

  private static String couplingOf(String rhythm) {
    return CouplingRegressor.NAME + "_" + rhythm;
  }

  List<CouplingRegressor> couplings() {
    return couplings;
  }

  SequencedMap<String, Band> bands() {
    return bands;
  }

  List<Band> sweepBands() {
    return sweep;
  }

  List<Sweep> sweeps() {
    return sweeps;
  }

  private static List<Band> sweepWithin(Band usable) {
    Stream<Band> slow =
        IntStream.rangeClosed(SLOW_SWEEP_FIRST_HZ, SLOW_SWEEP_LAST_HZ)
            .mapToObj(hz -> Bands.around(hz, 1));
    Stream<Band> fast =
        IntStream.iterate(
                SLOW_SWEEP_LAST_HZ + FAST_SWEEP_STEP_HZ,
                hz -> hz <= FAST_SWEEP_LAST_HZ,
                hz -> hz + FAST_SWEEP_STEP_HZ)
            .mapToObj(hz -> Bands.around(hz, FAST_SWEEP_STEP_HZ));
    return Stream.concat(slow, fast).filter(band -> Bands.contains(usable, band)).toList();
  }
}
