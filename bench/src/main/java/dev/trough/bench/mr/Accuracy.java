package dev.trough.bench.mr;

import static dev.trough.bench.mr.Trial.OUTPUT_HZ;
import static dev.trough.bench.mr.Trial.RATE_HZ;

import dev.trough.analysis.mr.CleanSettings;
import dev.trough.analysis.mr.gradient.GradientSettings;
import dev.trough.analysis.mr.gradient.TemplateChoice;
import dev.trough.analysis.mr.gradient.TemplateChoice.Kind;
import dev.trough.analysis.numeric.ChannelStore;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.analysis.report.Text;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.Band;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Fidelity;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.fixtures.mr.Vibration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cleaned against true EEG: 8 channels for 3 minutes, with 58 volumes of 38 slices in 3 s. */
final class Accuracy {
  private static final int CHANNELS = 8;
  private static final int SAMPLES = 180 * (int) RATE_HZ;
  private static final Scan SCAN = Scan.standard(3, 58);
  private static final double END_SECONDS = SCAN.endSeconds() - 2;
  private static final double FULL_SECONDS =
      SCAN.volumeOnsetSeconds(MrSettings.DEFAULTS.volumes() + 1);
  private static final double MOVEMENT_SECONDS = 91;
  private static final double LINE_HALF_WIDTH_HZ = 0.1;
  private static final Band FAN_LINE = new Band(93, 93.4);
  private static final List<Band> BESIDE_LINES =
      List.of(
          new Band(89, 92.2), new Band(94.2, 95.8), new Band(100.65, 100.95), new Band(106, 110));

  private Accuracy() {}

  static void print() throws IOException {
    float[] synthetic = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(SAMPLES);
    System.out.print(
        """

        r with the truth: median (lowest) of the channels over 1-100 Hz, and the median of the MSS.

        | EEG | TR off by | Offline | Live | MSS offline | MSS live |
        |---|---|---|---|---|---|
        """);
    printClocks("Synthetic", synthetic);
    if (SharedData.isPresent()) {
      printClocks("Real", realEeg());
    }
    printMovement(synthetic);
    printLines(synthetic);
    printPulse(synthetic);
  }

  /** Every second scalp channel of a resting recording, brought to the amplifier's rate. */
  private static float[] realEeg() {
    float[] frames = new float[SAMPLES * CHANNELS];
    try (Recording recording = Recordings.open(SharedData.path("rest500/Subject01_1.edf"));
        ChannelStore store =
            ChannelStore.of(recording, IntStream.range(0, CHANNELS).map(i -> 2 * i).toArray())) {
      for (int channel = 0; channel < CHANNELS; channel++) {
        double[] values =
            Filtering.resample(
                store.channel(channel).read(store.whole()), recording.info().rateHz(), RATE_HZ);
        for (int i = 0; i < SAMPLES; i++) {
          frames[i * CHANNELS + channel] = (float) values[i];
        }
      }
    }
    return frames;
  }

  private static ScannerArtefact scanner(double errorMicros) {
    return new ScannerArtefact(CHANNELS, RATE_HZ, 1).withScan(SCAN.withClockError(errorMicros));
  }

  private static Trial trial(float[] truth, ScannerArtefact scanner, boolean endsInEcg) {
    return new Trial(new ScannedEeg(truth, CHANNELS, RATE_HZ, scanner), endsInEcg);
  }

  private static String score(Trial trial, float[] cleaned, double fromSeconds) {
    Fidelity fidelity = trial.eeg().compare(cleaned, OUTPUT_HZ);
    double[] correlations =
        IntStream.range(0, trial.endsInEcg() ? CHANNELS - 1 : CHANNELS)
            .mapToDouble(channel -> fidelity.correlation(channel, fromSeconds, END_SECONDS))
            .sorted()
            .toArray();
    return Text.format("%.3f (%.3f)", Statistics.median(correlations), correlations[0]);
  }

  private static void printClocks(String name, float[] truth) throws IOException {
    float[] trueMss = {};
    for (int errorMicros : List.of(0, 10, 50)) {
      Trial trial = trial(truth, scanner(errorMicros), false);
      trueMss = errorMicros == 0 ? trial.mss(trial.truth()) : trueMss;
      float[] offline = trial.offline(CleanSettings.DEFAULTS);
      float[] live = trial.live();
      System.out.println(
          Text.format(
              "| %s | %d µs | %s | %s | %.3f | %.3f |",
              name,
              errorMicros,
              score(trial, offline, SCAN.startSeconds()),
              score(trial, live, FULL_SECONDS),
              Trial.agreement(
                  trial.mss(offline), trueMss, CHANNELS, SCAN.startSeconds(), END_SECONDS),
              Trial.agreement(trial.mss(live), trueMss, CHANNELS, FULL_SECONDS, END_SECONDS)));
    }
  }

  private static void printMovement(float[] truth) throws IOException {
    Trial still = trial(truth, scanner(0), false);
    Trial moved = trial(truth, scanner(0).withMovement(MOVEMENT_SECONDS, 0.1), false);
    System.out.println("\n| Template | Still head | After a movement |\n|---|---|---|");
    TemplateChoice usual = GradientSettings.DEFAULTS.template();
    for (Kind kind : List.of(Kind.SEQUENTIAL, Kind.WEIGHTED, Kind.ADAPTIVE)) {
      TemplateChoice choice = new TemplateChoice(kind, usual.volumes(), usual.weight());
      CleanSettings settings =
          CleanSettings.DEFAULTS.withGradient(GradientSettings.DEFAULTS.withTemplate(choice));
      System.out.println(
          Text.format(
              "| %s | %s | %s |",
              kind,
              score(still, still.offline(settings), SCAN.startSeconds()),
              score(moved, moved.offline(settings), MOVEMENT_SECONDS + SCAN.trSeconds())));
    }
  }

  private static void printLines(float[] truth) throws IOException {
    Trial trial = trial(truth, scanner(0).withFan(15).withPump(8), false);
    List<Spectrum> before = spectra(trial.offline(CleanSettings.DEFAULTS.gradientOnly()));
    List<Spectrum> after = spectra(trial.offline(CleanSettings.DEFAULTS));
    List<Band> pumpLines = new ArrayList<>();
    for (int line = 0; line < Vibration.PUMP_LINES; line++) {
      double lineHz = (Vibration.FIRST_PUMP_LINE + line) * Vibration.PUMP_CYCLE_HZ;
      pumpLines.add(new Band(lineHz - LINE_HALF_WIDTH_HZ, lineHz + LINE_HALF_WIDTH_HZ));
    }
    System.out.println("\n| Band | Fall (dB): least | median | most |\n|---|---|---|---|");
    // The adaptive template's basis set would already lower a line near a slice harmonic.
    TemplateChoice usual = GradientSettings.DEFAULTS.template();
    GradientSettings plain =
        GradientSettings.DEFAULTS.withTemplate(
            new TemplateChoice(Kind.SEQUENTIAL, usual.volumes(), usual.weight()));
    List<Spectrum> lines =
        spectra(trial.offline(CleanSettings.DEFAULTS.gradientOnly().withGradient(plain)));
    printFall("Fan line", lines, after, List.of(FAN_LINE));
    printFall("Pump lines", lines, after, pumpLines);
    printFall("Beside and between the lines", before, after, BESIDE_LINES);
  }

  private static List<Spectrum> spectra(float[] frames) {
    return IntStream.range(0, CHANNELS)
        .mapToObj(channel -> Trial.column(frames, CHANNELS, channel))
        .map(values -> Welch.of(values, OUTPUT_HZ, (int) (20 * OUTPUT_HZ)))
        .toList();
  }

  private static void printFall(
      String name, List<Spectrum> before, List<Spectrum> after, List<Band> bands) {
    double[] falls = new double[CHANNELS * bands.size()];
    for (int i = 0; i < falls.length; i++) {
      Band band = bands.get(i / CHANNELS);
      int channel = i % CHANNELS;
      falls[i] = 10 * Math.log10(before.get(channel).mean(band) / after.get(channel).mean(band));
    }
    Arrays.sort(falls);
    System.out.println(
        Text.format(
            "| %s | %.1f | %.1f | %.1f |",
            name, falls[0], Statistics.median(falls), falls[falls.length - 1]));
  }

  private static void printPulse(float[] truth) throws IOException {
    Trial trial = trial(truth, scanner(0).withHeart(120, CHANNELS - 1), true);
    System.out.println("\n| With a pulse artefact | Left in | Offline | Live |\n|---|---|---|---|");
    System.out.println(
        Text.format(
            "| r | %s | %s | %s |",
            score(trial, trial.offline(CleanSettings.DEFAULTS.gradientOnly()), SCAN.startSeconds()),
            score(trial, trial.offline(CleanSettings.DEFAULTS), SCAN.startSeconds()),
            score(trial, trial.live(), FULL_SECONDS)));
  }
}
