package dev.trough.analysis.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.fixtures.spectral.CoupledSignal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarrierTest {
  @Test
  void aRhythmBelowTheTestedBandIsNotReportedUnderThatBandsTest() {
    Band tested = new Band(74, 134);
    CouplingGrid grid = new CouplingGrid(List.of(Bands.around(10, 1)), List.of(tested));
    double[] signal = new CoupledSignal(10, 68, 500, 30).samples(0.7, 1);
    CouplingAnalysis.Signals signals =
        new CouplingAnalysis(grid, CouplingSettings.PUBLISHED, 500).of(Trace.of("", 500, signal));

    assertThat(Carrier.of(signals, grid, signals.comodulogram().peak(), 240))
        .isEqualTo(Carrier.within(tested));
  }

  @ParameterizedTest
  @CsvSource({"10, 110, 500", "20, 130, 1000", "14, 102, 2000", "6, 47, 160"})
  void placesTheFastRhythmThatTheGridPutsTooHigh(
      double phaseHz, double amplitudeHz, double rateHz) {
    CouplingGrid grid = GridRequest.DEFAULT.fit(rateHz, new Band(0, rateHz / 2), _ -> {});
    CouplingGrid onePhase =
        new CouplingGrid(List.of(Bands.around(phaseHz, 1)), grid.amplitudeBands());
    CouplingAnalysis analysis = new CouplingAnalysis(onePhase, CouplingSettings.PUBLISHED, rateHz);
    Moments error = new Moments();
    Moments gridError = new Moments();
    Moments margin = new Moments();
    int covered = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[] signal = new CoupledSignal(phaseHz, amplitudeHz, rateHz, 30).samples(0.7, seed);
      CouplingAnalysis.Signals signals = analysis.of(Trace.of("", rateHz, signal));
      Cell peak = signals.comodulogram().peak();
      Carrier found = Carrier.of(signals, onePhase, peak, 0.48 * rateHz);
      error.add(found.hz() - amplitudeHz);
      gridError.add(onePhase.amplitudeHz(peak.pair()) - amplitudeHz);
      margin.add(found.highHz() - found.hz());
      covered += found.lowHz() <= amplitudeHz && amplitudeHz <= found.highHz() ? 1 : 0;
    }

    System.out.printf(
        "%s × %s Hz: off by %.2f ± %.2f Hz (the grid by %.1f), margin %.1f Hz, %d of 20 covered%n",
        phaseHz,
        amplitudeHz,
        error.mean(),
        error.standardDeviation(),
        gridError.mean(),
        margin.mean(),
        covered);
    assertThat(error.mean()).isCloseTo(0, within(1.0));
    assertThat(margin.mean()).isLessThan(4);
    assertThat(covered).isGreaterThanOrEqualTo(16);
  }
}
