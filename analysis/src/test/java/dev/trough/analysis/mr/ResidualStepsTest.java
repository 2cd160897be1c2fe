package dev.trough.analysis.mr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.mr.residual.HarmonicBasis;
import dev.trough.analysis.mr.residual.SliceHarmonics;
import dev.trough.analysis.mr.residual.SliceRate;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.TraceFile;
import dev.trough.core.Band;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.fixtures.mr.Vibration;
import dev.trough.formats.internal.stretch.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    return record(scanner, CHANNELS);
  }

  private static ScannedEeg record(ScannerArtefact scanner, int channels) {
    return ScannedEeg.of(new SyntheticEeg(channels, RATE_HZ, 2), 70, scanner);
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
  void harmonicsThatBreatheFallAndARhythmAmongThemStays() {
    ScannedEeg eeg =
        record(new ScannerArtefact(2, RATE_HZ, 1).withScan(new Scan(2, 55, 1.2, 16, 0.03)), 2);
    float[] frames = eeg.recorded();
    double rhythmHz = 16 / 1.17 + 0.3;
    for (int i = 0; i < frames.length; i++) {
      double radiansPerHz = 2 * Math.PI * (i / 2) / RATE_HZ;
      double breath = 0.02 * Math.sin(0.31 * radiansPerHz) + 0.01 * Math.sin(1.07 * radiansPerHz);
      frames[i] += (float) (breath * frames[i] + 20 * Math.sin(rhythmHz * radiansPerHz));
    }
    Cleaned breathing = new Cleaned(eeg, DEFAULTS.gradientOnly());
    assertThat(breathing.scan().sliceHz()).isCloseTo(16 / 1.17, within(0.05));
    GradientCorrection.Harmonics harmonics = breathing.scan().corrections().get(0).harmonics();
    assertThat(Collections.max(harmonics.templateDecibels().subList(1, 14))).isGreaterThan(10);
    assertThat(harmonics.finalDecibels().subList(1, 14)).allMatch(decibels -> decibels < 3);
    assertThat(breathing.spectrum(0).mean(Bands.around(rhythmHz, 1))).isBetween(150.0, 230.0);
  }

  @Test
  void theBasisSetFindsNothingInNoise(@TempDir Path folder) throws IOException {
    Span whole = new Span(0, 40_000);
    SplittableRandom random = new SplittableRandom(1);
    try (TraceFile file = new TraceFile(folder, whole.length(), 500)) {
      DiskTrace trace = file.channel(0);
      for (int run = 0; run < 20; run++) {
        trace.write(0, DoubleStream.generate(random::nextGaussian).limit(whole.length()).toArray());
        SliceHarmonics harmonics = new SliceHarmonics(trace, List.of(whole), 8 + run, 210);

        assertThat(HarmonicBasis.remove(trace, whole, harmonics).changedSignal()).isFalse();
        assertThat(SliceRate.findHz(List.of(trace), whole)).isEmpty();
      }
    }
  }

  @Test
  void withoutTheirArtefactsTheStepsChangeNoSample() {
    ScannedEeg eeg = record(scanner().withHeart(0, 5));

    Cleaned all = new Cleaned(eeg, WITH_ECG);

    assertThat(all.findings().heartbeats()).isPositive();
    assertThat(all.frames()).isEqualTo(new Cleaned(eeg, DEFAULTS.gradientOnly()).frames());
  }
}
