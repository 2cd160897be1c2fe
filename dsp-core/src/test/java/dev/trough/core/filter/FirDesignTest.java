package dev.trough.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.fixtures.GoldenVectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirDesignTest {
  @Test
  void theLengthsFollowTheEeglabRule() {
    assertThat(FirDesign.bandPass(500, Band.DELTA)).hasSize(827);
    assertThat(FirDesign.bandPass(500, Band.GAMMA)).hasSize(265);
  }

  @Test
  void theAnalyticTapsAreSciPys() {
    ComplexTaps taps = FirDesign.analytic(160, Band.DELTA);
    assertThat(taps.real()).containsExactly(GoldenVectors.deltaTaps()[0], within(1e-8));
    assertThat(taps.imaginary()).containsExactly(GoldenVectors.deltaTaps()[1], within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 1e-12",
    "10, 0, 0.003",
    "21.875, 0.5, 0.01",
    "35, 1, 0.005",
    "50, 0.08, 0.01",
    "60, 0, 0.003"
  })
  void theGammaFilterKeepsToItsMask(double frequencyHz, double gain, double tolerance) {
    assertThat(FirDesign.gain(FirDesign.bandPass(500, Band.GAMMA), frequencyHz / 500))
        .isCloseTo(gain, within(tolerance));
  }

  @Test
  void aLowPassReachesItsAttenuation() {
    double[] taps = FirDesign.lowPass(1000, 100, 150, 80);
    for (int hz = 0; hz <= 100; hz++) {
      assertThat(FirDesign.gain(taps, hz / 1000.0)).isCloseTo(1, within(3e-4));
    }
    for (int hz = 150; hz <= 500; hz++) {
      assertThat(FirDesign.gain(taps, hz / 1000.0)).isCloseTo(0, within(1.5e-4));
    }
  }

  @Test
  void aHighPassBlocksDcAndPassesFromItsEdge() {
    double[] taps = FirDesign.highPass(250, 3, 2);
    assertThat(FirDesign.gain(taps, 0)).isCloseTo(0, within(1e-12));
    assertThat(FirDesign.gain(taps, 3 / 250.0)).isCloseTo(1, within(0.01));
  }

  @Test
  void theGainOfAnEvenLengthIsRightToo() {
    assertThat(FirDesign.gain(new double[] {1, 2, 2, 1}, 0.1))
        .isCloseTo(4 * Math.cos(0.1 * Math.PI) + 2 * Math.cos(0.3 * Math.PI), within(1e-12));
  }

  @Test
  void aBandMustFitTheRate() {
    assertThatThrownBy(() -> FirDesign.bandPass(160, new Band(70, 80)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("below 80");
  }
}
