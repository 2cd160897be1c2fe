package dev.trough.analysis.mr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.Band;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.fixtures.mr.Vibration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResidualStepsTest {
  private static final int CHANNELS = 6;
  private static final double RATE_HZ = 2500;
  private static final CleanSettings DEFAULTS = CleanSettings.DEFAULTS;
  private static final CleanSettings WITH_ECG =
      new CleanSettings(
          500,
          0,
          null,
          DEFAULTS.gradient(),
          DEFAULTS.fan(),
          DEFAULTS.pump(),
          new CleanSettings.Pulse("Ch6", 61));

  private static ScannerArtefact scanner() {
    return new ScannerArtefact(CHANNELS, RATE_HZ, 1).withScan(new Scan(2, 55, 1.2, 16, 0.03));
  }

  private static ScannedEeg record(ScannerArtefact scanner) {
    return ScannedEeg.of(new SyntheticEeg(CHANNELS, RATE_HZ, 2), 70, scanner);
  }

  private static double decibels(Cleaned first, Cleaned second, int channel, Band band) {
    return 10
        * Math.log10(first.spectrum(channel).mean(band) / second.spectrum(channel).mean(band));
  }

  @Test
  void fanAndPumpLinesFallAndTheirNeighboursStay() {
    ScannedEeg eeg = record(scanner().withFan(15).withPump(8));

    Cleaned before = new Cleaned(eeg, DEFAULTS.gradientOnly());
    Cleaned after = new Cleaned(eeg, DEFAULTS);

    assertThat(after.findings().pumpLinesHz()).hasSize(Vibration.PUMP_LINES);
    for (int channel = 0; channel < CHANNELS; channel++) {
      assertThat(decibels(before, after, channel, new Band(93, 93.4))).isGreaterThan(20);
      assertThat(decibels(before, after, channel, new Band(100.2, 100.4))).isGreaterThan(20);
      for (Band beside : List.of(new Band(89, 92), new Band(94.4, 95.6), new Band(106, 110))) {
        assertThat(decibels(before, after, channel, beside)).isCloseTo(0, within(1.0));
      }
    }
  }

  @Test
  void thePulseArtefactGoes() {
    ScannedEeg eeg = record(scanner().withHeart(120, 5));

    Cleaned before = new Cleaned(eeg, DEFAULTS);
    Cleaned after = new Cleaned(eeg, WITH_ECG);

    assertThat(after.findings().heartbeats()).isBetween(74, 78);
    assertThat(before.fidelity().median(2, 68)).isLessThan(0.8);
    assertThat(after.fidelity().median(2, 68)).isGreaterThan(0.97);
  }

  @Test
  void withoutTheirArtefactsTheStepsChangeNoSample() {
    ScannedEeg eeg = record(scanner().withHeart(0, 5));

    Cleaned all = new Cleaned(eeg, WITH_ECG);

    assertThat(all.findings().heartbeats()).isPositive();
    assertThat(all.frames()).isEqualTo(new Cleaned(eeg, DEFAULTS.gradientOnly()).frames());
  }
}
