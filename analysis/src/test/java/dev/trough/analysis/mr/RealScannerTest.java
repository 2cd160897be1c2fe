package dev.trough.analysis.mr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.mr.gradient.GradientCorrection;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.MrState;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** An ECG from inside a real scanner: 420 volumes of 2 s, with 35 slices each. */
@EnabledIf("isPossible")
class RealScannerTest {
  private static final int RATE_HZ = 1000;
  private static final int FIRST_VOLUME = 36_328;
  private static final int PERIOD = 2000;
  private static final int VOLUMES = 420;
  private static final int CALM_START = 900_000;
  private static final int BEAT_REACH = 60;
  private static final SignalInfo INFO = new SignalInfo(List.of(Channel.eeg("Ch1")), RATE_HZ);
  private static final CleanSettings SETTINGS =
      new CleanSettings(
          RATE_HZ,
          0,
          null,
          CleanSettings.DEFAULTS.gradient(),
          CleanSettings.DEFAULTS.fan(),
          CleanSettings.DEFAULTS.pump(),
          CleanSettings.DEFAULTS.pulse());

  @TempDir static Path folder;
  private static float[] ecg = new float[0];

  private record Outcome(Findings findings, double[] signal) {}

  static boolean isPossible() {
    return SharedData.isPresent() && Python.isPresent();
  }

  @BeforeAll
  static void read() throws IOException {
    Path file = folder.resolve("ecg.f32");
    Python.run(
        "import sys, scipy.io;"
            + " scipy.io.loadmat(sys.argv[1])['ECG'].astype('>f4').tofile(sys.argv[2])",
        SharedData.path("fmri/gueth_example_workspace.mat"),
        file);
    FloatBuffer values = ByteBuffer.wrap(Files.readAllBytes(file)).asFloatBuffer();
    ecg = new float[values.remaining()];
    values.get(ecg);
  }

  @Test
  void harmonicsFallToTheirBackgroundAndNoPumpIsInvented() throws IOException {
    Findings findings = clean(ecg).findings();
    ScanFindings scan = findings.scans().getFirst();
    GradientCorrection.Result result = scan.corrections().get(0);
    System.out.println(new HarmonicsTable(scan).table().tsv() + result.quality().get(5));

    assertThat(scan.sliceHz()).isCloseTo(17.5, within(0.02));
    List<Double> left = result.harmonics().finalDecibels();
    assertThat(left).hasSize(5);
    assertThat(left.subList(1, 5)).allMatch(decibels -> decibels < 3);
    // The ECG has a peak of its own near the first harmonic, which must stay.
    assertThat(left.getFirst())
        .isCloseTo(result.harmonics().baselineDecibels().getFirst(), within(3.0));
    assertThat(result.quality().get(5).rIar()).isBetween(2.0, 8.0);
    assertThat(result.quality().get(6).rIar()).isNaN();
    assertThat(findings.pumpLinesHz()).isEmpty();
    assertThat(findings.warnings()).isEmpty();
  }

  /** Beats from after the scan are added to it, so that their true shape is known. */
  @Test
  void eachRWaveKeepsItsShape() throws IOException {
    int length = 120 * RATE_HZ;
    float[] scan = Arrays.copyOfRange(ecg, FIRST_VOLUME, FIRST_VOLUME + length);
    double[] added = IntStream.range(0, length).mapToDouble(i -> ecg[CALM_START + i]).toArray();
    double[] without = clean(scan).signal();
    for (int i = 0; i < length; i++) {
      scan[i] += (float) added[i];
    }
    double[] found = ArrayMath.difference(clean(scan).signal(), without);

    int[] peaks = peaks(added);
    double[] r = new double[peaks.length];
    double[] sizes = new double[peaks.length];
    for (int beat = 0; beat < peaks.length; beat++) {
      double[] truth = around(added, peaks[beat]);
      r[beat] = Statistics.pearson(truth, around(found, peaks[beat]));
      sizes[beat] = height(found, peaks[beat]) / height(added, peaks[beat]);
    }
    System.out.printf(
        "%d R waves: r %.4f, lowest %.4f; height %.3f%n",
        r.length, Statistics.median(r), Statistics.quantile(r, 0), Statistics.median(sizes));
    assertThat(peaks).hasSizeGreaterThan(90);
    assertThat(Statistics.median(r)).isGreaterThan(0.99);
    assertThat(Statistics.quantile(r, 0)).isGreaterThan(0.9);
    assertThat(Statistics.median(sizes)).isCloseTo(1, within(0.05));
  }

  @Test
  void theLiveCleanerFollowsTheWholeScan() throws IOException {
    MrChain chain = new MrChain(INFO, MrSettings.DEFAULTS);
    DoubleStream.Builder output = DoubleStream.builder();
    Frame frame = new Frame(1);
    int end = FIRST_VOLUME + VOLUMES * PERIOD;
    int good = 0;
    for (int sample = 0; sample < end; sample++) {
      if (sample >= FIRST_VOLUME && (sample - FIRST_VOLUME) % PERIOD == 0) {
        chain.trigger(sample);
      }
      frame.set(0, ecg[sample]);
      chain.push(frame, cleaned -> output.add(cleaned.get(0)));
      good += chain.state() == MrState.CLEAN ? 1 : 0;
    }
    double[] cleaned = output.build().skip((FIRST_VOLUME + 12 * PERIOD) / 2).toArray();
    double[] raw = IntStream.range(FIRST_VOLUME, end).mapToDouble(i -> ecg[i]).toArray();
    Spectrum before = Welch.of(raw, RATE_HZ, 4 * RATE_HZ);
    Spectrum after = Welch.of(cleaned, RATE_HZ / 2.0, 2 * RATE_HZ);
    double goodShare = (double) good / (VOLUMES * PERIOD);
    System.out.printf(
        "live: good for %.1f %%, %d missing%n",
        100 * goodShare, cleaned.length - Statistics.finite(cleaned).length);
    for (int harmonic = 1; harmonic <= 5; harmonic++) {
      Band peak = Bands.around(17.5 * harmonic, 1);
      double fall = 10 * Math.log10(before.mean(peak) / after.mean(peak));
      double beside = after.mean(Bands.around(17.5 * harmonic - 4, 2));
      System.out.printf(
          "%.1f Hz: down %.1f dB, %.1f dB above the background%n",
          peak.centreHz(), fall, 10 * Math.log10(after.mean(peak) / beside));
      assertThat(fall).isGreaterThan(20);
    }
    assertThat(goodShare).isGreaterThan(0.85);
  }

  private static Outcome clean(float[] values) throws IOException {
    DoubleStream.Builder signal = DoubleStream.builder();
    Findings findings =
        new RecordingCleaner(new MemoryRecording(INFO, values, List.of()), SETTINGS, folder)
            .clean(
                null,
                (block, count) -> IntStream.range(0, count).forEach(i -> signal.add(block[i])),
                _ -> {});
    return new Outcome(findings, signal.build().toArray());
  }

  /** The sharpest point within 0.4 s either way, if it stands 0.5 mV high. */
  private static int[] peaks(double[] signal) {
    return IntStream.range(RATE_HZ, signal.length - RATE_HZ)
        .filter(at -> height(signal, at) > 500)
        .filter(
            at ->
                IntStream.range(at - 400, at + 400)
                    .allMatch(other -> height(signal, other) <= height(signal, at)))
        .toArray();
  }

  private static double height(double[] signal, int at) {
    return signal[at] - (signal[at - BEAT_REACH / 2] + signal[at + BEAT_REACH / 2]) / 2;
  }

  private static double[] around(double[] signal, int at) {
    return Arrays.copyOfRange(signal, at - BEAT_REACH, at + BEAT_REACH);
  }
}
