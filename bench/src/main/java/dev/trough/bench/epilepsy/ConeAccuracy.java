package dev.trough.bench.epilepsy;

import dev.trough.analysis.cones.ConeAnalysis;
import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Shuffled;
import dev.trough.analysis.cones.ConeSettings;
import dev.trough.core.Frame;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Synthetic cones and plane waves in synthetic noise, and the shuffled baseline. */
final class ConeAccuracy {
  private static final int RATE_HZ = 1000;
  private static final int SECONDS = 2;
  private static final int TRIALS = 10;
  private static final double WAVE_MICROVOLTS = 20;

  private final String name;
  private final SensorNet net;
  private final ElectrodeMesh mesh;
  private final int[] inner;
  private final float[] noise;
  private final List<ConeCounter> counters;
  private final SplittableRandom random = new SplittableRandom(1);

  private ConeAccuracy(String name, SensorNet net) {
    this.name = name;
    this.net = net;
    mesh = Nets.mesh(net);
    inner = mesh.withRole(Role.INNER);
    noise =
        new SyntheticEeg(net.size(), RATE_HZ, 1)
            .withRhythms(20, 8, 0)
            .nextFrames(SECONDS * RATE_HZ);
    counters =
        ConeCriteria.PUBLISHED_BANDS.stream()
            .map(band -> new ConeCounter(mesh, band, RATE_HZ, ConeCriteria.PUBLISHED))
            .toList();
  }

  static void print() throws IOException {
    ConeAccuracy scalp = new ConeAccuracy("Spiral 256", SensorNet.scalp(Nets.ELECTRODES));
    ConeAccuracy grid = new ConeAccuracy("Grid, 3 mm", SensorNet.grid(8, 3));
    EpilepsySuite.heading(
        "Net",
        "Cone",
        "Busiest electrode is the apex",
        "Its frames/s",
        "Worst velocity error",
        "Right sign");
    scalp.printCones(0, 3);
    scalp.printCones(0, 7);
    scalp.printCones(1, 7);
    grid.printCones(0, 1.5);
    EpilepsySuite.heading(
        "Net",
        "Wave at 40 Hz",
        "Alone: frames/s at the busiest electrode",
        "In noise: busiest",
        "mean of the net");
    scalp.printRejected("none", 0, false);
    scalp.printRejected("plane, 3 m/s", 3, false);
    new ConeAccuracy("Grid, 10 mm", SensorNet.grid(8, 10)).printRejected("plane, 3 m/s", 3, false);
    scalp.printRejected("cone, 20 m/s", 20, true);
    grid.printRejected("cone, 0.5 m/s", 0.5, true);
    scalp.printRejected("cone, 0.5 m/s", 0.5, true);
    EpilepsySuite.heading("Net", "Band (Hz)", "Shuffled: stable frames/s", "new cones/s");
    (SharedData.isPresent() ? new ConeAccuracy("HydroCel 256", Nets.hydroCel()) : scalp)
        .printShuffled();
  }

  private void printCones(int band, double metresPerSecond) {
    ConeCounter counter = counters.get(band);
    double frequencyHz = counter.band().centreHz();
    int hits = 0;
    int rightSigns = 0;
    double frames = 0;
    double worstError = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int apex = inner[random.nextInt(inner.length)];
      boolean leads = trial % 2 == 0;
      double velocity = leads ? metresPerSecond : -metresPerSecond;
      ConeCounts counts =
          count(
              counter,
              noise,
              TravellingWave.cone(net, apex, frequencyHz, velocity),
              WAVE_MICROVOLTS);
      int top = busiest(counts);
      hits += top == apex ? 1 : 0;
      rightSigns += (counts.leadingShare(top) > 0.5) == leads ? 1 : 0;
      frames += counts.framesPerSecond(top) / TRIALS;
      worstError =
          Math.max(worstError, Math.abs(counts.metresPerSecond(top) / metresPerSecond - 1));
    }
    EpilepsySuite.row(
        "%s | %.0f Hz, %s m/s | %d of %d | %.0f | %.1f %% | %d",
        name, frequencyHz, metresPerSecond, hits, TRIALS, frames, 100 * worstError, rightSigns);
  }

  /** A velocity of 0 stands for the noise alone. */
  private void printRejected(String what, double metresPerSecond, boolean isCone) {
    double velocity = metresPerSecond == 0 ? 1 : metresPerSecond;
    TravellingWave wave =
        isCone
            ? TravellingWave.cone(net, inner[inner.length / 3], 40, velocity)
            : TravellingWave.plane(net, 1, 40, velocity);
    double microvolts = metresPerSecond == 0 ? 0 : WAVE_MICROVOLTS;
    ConeCounts alone = count(counters.getFirst(), new float[noise.length], wave, microvolts);
    double mostAlone = alone.framesPerSecond(busiest(alone));
    ConeCounts counts = count(counters.getFirst(), noise, wave, microvolts);
    double mean = Arrays.stream(inner).mapToDouble(counts::framesPerSecond).average().orElseThrow();
    EpilepsySuite.row(
        "%s | %s | %.0f | %.0f | %.1f",
        name, what, mostAlone, counts.framesPerSecond(busiest(counts)), mean);
  }

  private void printShuffled() {
    ConeAnalysis analysis =
        new ConeAnalysis(
            MemoryRecording.of(net.size(), RATE_HZ, noise),
            mesh.channels(),
            ConeSettings.DEFAULTS,
            _ -> {});
    for (BandMaps band : analysis.map(List.of(), 0).bands()) {
      Shuffled shuffled = band.shuffled();
      EpilepsySuite.row(
          "%s | %s | %.1f ± %.1f | %.1f ± %.1f",
          name,
          band.band(),
          shuffled.framesPerSecond(),
          shuffled.framesDeviation(),
          shuffled.conesPerSecond(),
          shuffled.conesDeviation());
    }
  }

  private ConeCounts count(
      ConeCounter counter, float[] background, TravellingWave wave, double microvolts) {
    float[] signal = background.clone();
    wave.addTo(signal, RATE_HZ, microvolts, 0, SECONDS);
    counter.reset();
    Frame frame = new Frame(net.size());
    for (int offset = 0; offset < signal.length; offset += net.size()) {
      frame.copyFrom(signal, offset);
      counter.push(frame);
    }
    return counter.counts();
  }

  private int busiest(ConeCounts counts) {
    return Arrays.stream(inner)
        .boxed()
        .max(Comparator.comparingDouble(counts::framesPerSecond))
        .orElseThrow();
  }
}
