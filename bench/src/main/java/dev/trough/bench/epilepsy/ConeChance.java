package dev.trough.bench.epilepsy;

import dev.trough.analysis.cones.ConeAnalysis;
import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Chance;
import dev.trough.analysis.cones.ConeSettings;
import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SharedData;
import java.util.List;
import java.util.SplittableRandom;

/** The test against surrogates on real ECoG, and on copies of it with random phases. */
final class ConeChance {
  private static final int COPIES = 10;
  private static final int SURROGATES = 39;

  private ConeChance() {}

  static void print() {
    try (Recording file = Recordings.open(SharedData.path("ieeg/sample_ecog.edf"))) {
      Recording ecog =
          ConditionedRecording.withNaN(file, PipelineSettings.DEFAULTS.withMainsHz(60));
      float[] frames = new float[(int) ecog.samples() * ecog.info().channelCount()];
      ecog.read(frames, (int) ecog.samples());
      EpilepsySuite.heading(
          "ECoG",
          "Band",
          "Busiest",
          "Surrogates' busiest",
          "Shuffled mean",
          "All ÷ surrogates",
          "Least p");
      print("As recorded", ecog.info(), frames, ConeSettings.DEFAULTS.surrogates());
      for (int seed = 0; seed < COPIES; seed++) {
        print(
            "Random phases",
            ecog.info(),
            randomised(frames, ecog.info().channelCount(), seed),
            SURROGATES);
      }
    }
  }

  private static void print(String name, SignalInfo info, float[] frames, int surrogates) {
    ConeSettings usual = ConeSettings.DEFAULTS;
    ConeSettings settings =
        new ConeSettings(
            usual.criteria(),
            usual.bands(),
            usual.neighbours(),
            usual.broadBand(),
            List.of(),
            List.of(),
            0,
            1,
            10,
            surrogates,
            usual.testedSeconds());
    Recording recording = new MemoryRecording(info, frames, List.of(), List.of(0L));
    for (BandMaps band :
        new ConeAnalysis(recording, info.channels(), settings, _ -> {}).map(List.of(), 0).bands()) {
      Chance chance = band.chance();
      EpilepsySuite.row(
          "%s | %s | %.0f | %.0f ± %.0f | %.1f | %.2f | %.3f",
          name,
          band.band(),
          Statistics.quantile(chance.framesPerSecond(), 1),
          chance.busiestFramesPerSecond(),
          chance.busiestDeviation(),
          band.shuffled().framesPerSecond(),
          Statistics.mean(Statistics.finite(chance.framesPerSecond()))
              / Statistics.mean(Statistics.finite(chance.surrogateFramesPerSecond())),
          Statistics.quantile(chance.correctedP(), 0));
    }
  }

  /** Every channel's phase turns alike at each frequency, so all cross-spectra are kept. */
  private static float[] randomised(float[] frames, int channels, long seed) {
    int length = frames.length / channels / 2 * 2;
    double[] turns = new SplittableRandom(seed).doubles(length / 2, 0, 2 * Math.PI).toArray();
    float[] copy = new float[length * channels];
    for (int channel = 0; channel < channels; channel++) {
      double[] values = new double[length];
      // Without its trend the signal has no jump between its ends to spread over the spectrum.
      double drift = (frames[(length - 1) * channels + channel] - frames[channel]) / (length - 1.0);
      for (int index = 0; index < length; index++) {
        values[index] = frames[index * channels + channel] - drift * index;
      }
      Fft.plan(length).realForward(values);
      for (int bin = 1; bin < length / 2; bin++) {
        double size = Math.hypot(values[2 * bin], values[2 * bin + 1]);
        double phase = Math.atan2(values[2 * bin + 1], values[2 * bin]) + turns[bin];
        values[2 * bin] = size * Math.cos(phase);
        values[2 * bin + 1] = size * Math.sin(phase);
      }
      Fft.plan(length).realInverse(values, true);
      for (int index = 0; index < length; index++) {
        copy[index * channels + channel] = (float) values[index];
      }
    }
    return copy;
  }
}
