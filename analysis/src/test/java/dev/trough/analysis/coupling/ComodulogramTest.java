package dev.trough.analysis.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.spectral.CoupledSignal;
import dev.trough.formats.internal.stretch.Span;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComodulogramTest {
  @ParameterizedTest
  @CsvSource({"10, 110, 500", "20, 130, 1000", "14, 102, 2000", "6, 47, 160"})
  void allThreeMeasuresFindPlantedCoupling(double phaseHz, double amplitudeHz, double rateHz) {
    double[] signal = new CoupledSignal(phaseHz, amplitudeHz, rateHz, 60).samples(0.7, 1);
    Comodulogram found = signals(signal, rateHz).comodulogram();
    for (Measure measure : Measure.values()) {
      Cell highest = found.highest(measure);
      Band carrierBand = found.grid().amplitudeBands().get(highest.pair().amplitude());
      System.out.printf(
          "%s × %s Hz, %s: %s × %s Hz, z = %.1f%n",
          phaseHz,
          amplitudeHz,
          measure,
          found.grid().phaseHz(highest.pair()),
          carrierBand.centreHz(),
          highest.score(measure).z());
      assertThat(found.grid().phaseHz(highest.pair())).isEqualTo(phaseHz);
      assertThat(amplitudeHz).isBetween(carrierBand.lowHz(), carrierBand.highHz());
      assertThat(found.significant(highest, measure)).isTrue();
    }
    assertThat(found.peak().preferredPhase()).isCloseTo(Math.PI, within(0.15));
  }

  @Test
  void slowerPhasesAllowNarrowerBandsThatPlaceTheFastRhythm() {
    double[] signal = new CoupledSignal(10, 110, 500, 60).samples(0.7, 1);
    GridRequest request = new GridRequest(new Steps(4, 12, 1), null, null, null);
    CouplingGrid grid = request.fit(500, new Band(0, 250), warning -> {});
    Comodulogram found =
        new CouplingAnalysis(grid, CouplingSettings.PUBLISHED, 500)
            .of(Trace.of("G1", 500, signal))
            .comodulogram();
    for (Measure measure : Measure.values()) {
      assertThat(grid.phaseHz(found.highest(measure).pair())).isEqualTo(10);
      assertThat(grid.amplitudeHz(found.highest(measure).pair())).isEqualTo(110);
    }
  }

  @Test
  void uncoupledNoiseIsRarelySignificant() {
    CoupledSignal source = new CoupledSignal(10, 110, 500, 16);
    List<Comodulogram> runs =
        IntStream.range(0, 40)
            .mapToObj(seed -> signals(source.samples(0, seed), 500).comodulogram())
            .toList();
    for (Measure measure : Measure.values()) {
      long falseFindings =
          runs.stream().filter(run -> !run.significantCells(measure).isEmpty()).count();
      double share =
          runs.stream()
              .flatMap(run -> run.cells().stream())
              .mapToDouble(cell -> cell.score(measure).p() < 0.05 ? 1 : 0)
              .average()
              .orElseThrow();
      long byNormalTail =
          runs.stream()
              .filter(run -> run.cells().stream().anyMatch(cell -> cell.score(measure).z() > 3.79))
              .count();
      System.out.printf(
          "%s: %d of 40 null runs (normal tail: %d); %.1f %% of pairs at p < 0.05%n",
          measure, falseFindings, byNormalTail, 100 * share);
      assertThat(falseFindings).isLessThanOrEqualTo(2);
      assertThat(share).isLessThan(0.06);
    }
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void valuesEqualSciPy(@TempDir Path folder) throws IOException {
    double[] signal = new CoupledSignal(12, 110, 500, 20.78).samples(0.5, 2);
    ByteBuffer bytes = ByteBuffer.allocate(signal.length * Double.BYTES);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(signal);
    Path input = Files.write(folder.resolve("in"), bytes.array());
    Python.runScript("bench/peers/pac/comodulogram.py", input, 500, 1, 1, folder.resolve("out"));
    DoubleBuffer expected =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out")))
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();

    Comodulogram found = signals(signal, 500).comodulogram();

    assertThat(found.cells()).hasSize(23 * 29);
    for (Measure measure : Measure.values()) {
      double tolerance = 3e-3 * found.highest(measure).score(measure).value();
      for (Cell cell : found.cells()) {
        assertThat(cell.score(measure).value()).isCloseTo(expected.get(), within(tolerance));
      }
    }
    int peak = found.cells().indexOf(found.peak());
    assertThat(found.peak().canolty().z())
        .isCloseTo(expected.get(3 * 667 + peak), withinPercentage(15));
    assertThat(found.peak().tort().z())
        .isCloseTo(expected.get(4 * 667 + peak), withinPercentage(1));
  }

  @Test
  void everyLagEqualsTheDefiningSum() {
    Random random = new Random(1);
    float[] shifted = new float[10_000];
    float[] fixed = new float[shifted.length];
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] = (float) random.nextGaussian();
      fixed[i] = (float) random.nextGaussian();
    }
    LagCorrelator correlator = new LagCorrelator(256, 40);
    float[] padded = Arrays.copyOf(shifted, 256 * 40);
    double[] expected = new double[256];
    for (int lag = 0; lag < expected.length; lag++) {
      for (int i = 0; i < fixed.length; i++) {
        expected[lag] += padded[(i + lag * 40) % padded.length] * fixed[i];
      }
    }
    double[][][] sums =
        correlator.correlate(
            List.of(correlator.transform(shifted)), List.of(correlator.transform(fixed)));
    assertThat(sums[0][0]).containsExactly(expected, within(1e-3));
  }

  @Test
  void aChannelWorkedThroughInSlicesGivesTheSameScores() {
    double[] signal = new CoupledSignal(10, 110, 500, 80.006).samples(0.5, 3);
    Arrays.fill(signal, 9000, 9500, Double.NaN);
    CouplingGrid grid = new CouplingGrid(List.of(new Band(9.5, 10.5)), List.of(new Band(80, 140)));
    CouplingSettings fewLags = new CouplingSettings(12, 0.05, 1);
    Trace trace = Trace.of("G1", 500, signal);

    Cell atOnce = new CouplingAnalysis(grid, fewLags, 500).of(trace).comodulogram().peak();
    Cell sliced = new CouplingAnalysis(grid, fewLags, 500, 0).of(trace).comodulogram().peak();

    for (Measure measure : Measure.values()) {
      assertThat(sliced.score(measure).value())
          .isCloseTo(atOnce.score(measure).value(), withinPercentage(0.1));
      assertThat(sliced.score(measure).z())
          .isCloseTo(atOnce.score(measure).z(), withinPercentage(0.1));
    }
  }

  @Test
  void aGapCostsItselfAndTheFiltersReach() {
    double[] signal = new CoupledSignal(10, 110, 500, 30).samples(0.5, 3);
    Arrays.fill(signal, 7000, 7500, Double.NaN);

    assertThat(signals(signal, 500).timeline().usableSeconds())
        .isCloseTo(30 - 2 * 0.15 - 1 - 3.3, within(0.01));
  }

  @Test
  void theSameSeedGivesTheSameScores() {
    double[] signal = new CoupledSignal(10, 110, 500, 12).samples(0.5, 3);
    assertThat(signals(signal, 500).comodulogram().cells())
        .isEqualTo(signals(signal, 500).comodulogram().cells());
  }

  @Test
  void aPureSineIsRecognisedAsTooRegularForSurrogates() {
    double[] signal = new CoupledSignal(25, 110, 500, 30).samples(0, 4);
    Arrays.setAll(signal, i -> signal[i] + 50 * Math.cos(2 * Math.PI * 10 * i / 500));
    double[] regularity = signals(signal, 500).comodulogram().regularity();
    assertThat(regularity[10 - 8]).isGreaterThan(0.9);
    assertThat(regularity[25 - 8]).isLessThan(0.3);
  }

  @Test
  void followsCouplingThroughTime() {
    double[] signal =
        new CoupledSignal(10, 110, 500, 60).samples(time -> time < 30 ? 0 : 0.8, time -> 1, 5);
    CouplingAnalysis.Signals signals = signals(signal, 500);
    PairSeries pair = new PairSeries(signals.timeline(), signals.phase(2), signals.amplitude(10));

    double[] course = pair.course(Measure.OZKURT, new double[] {15, 45, 70}, 15);

    assertThat(course[0]).isLessThan(0.05);
    assertThat(course[1]).isGreaterThan(0.15);
    assertThat(course[2]).isNaN();
    Cell cell = signals.comodulogram().cells().get(2 * 29 + 10);
    for (Measure measure : Measure.values()) {
      assertThat(pair.value(measure, new Span(0, signals.timeline().points())))
          .isCloseTo(cell.score(measure).value(), withinPercentage(0.1));
    }
  }

  @Test
  void emptyPhaseBinsDoNotReadAsCoupling() {
    double[] meanByBin = new double[Measure.PHASE_BINS];
    Arrays.setAll(meanByBin, bin -> bin % 2 == 0 ? 3 : Double.NaN);
    assertThat(Measure.modulationIndex(meanByBin)).isCloseTo(0, within(1e-12));
    assertThat(SegmentSurrogates.derangements(new int[0])).hasSize(44);
  }

  private static CouplingAnalysis.Signals signals(double[] signal, double rateHz) {
    CouplingGrid grid = GridRequest.DEFAULT.fit(rateHz, new Band(0, rateHz / 2), warning -> {});
    return new CouplingAnalysis(grid, CouplingSettings.PUBLISHED, rateHz)
        .of(Trace.of("G1", rateHz, signal));
  }
}
