package dev.trough.bench.epilepsy;

import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.internal.spikes.CausalSpikeDetector;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** MSS, spikes and both cone bands on 256 channels at 1 kHz: CPU time and allocation. */
final class LiveLoad {
  private static final int RATE_HZ = 1000;
  private static final int SECONDS = 10;
  private static final int FRAMES = SECONDS * RATE_HZ;
  private static final int ROUNDS = 7;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final SensorNet net = SensorNet.scalp(Nets.ELECTRODES);
  private final ElectrodeMesh mesh = Nets.mesh(net);
  private final float[] signal = new SyntheticEeg(Nets.ELECTRODES, RATE_HZ, 1).nextFrames(FRAMES);
  private final Frame frame = new Frame(Nets.ELECTRODES);
  private final Pipeline pipeline =
      new Pipeline(new SignalInfo(mesh.channels(), RATE_HZ), PipelineSettings.DEFAULTS);
  private final CausalSpikeDetector spikes =
      new CausalSpikeDetector(Nets.ELECTRODES, RATE_HZ, SpikeCriteria.PUBLISHED);
  private final ConeCounter gamma = counter(0);
  private final ConeCounter ripple = counter(1);
  private int offset;

  private LiveLoad() {
    TravellingWave.cone(net, 40, 40, 4).addTo(signal, RATE_HZ, 10, 2, 4);
    new PlantedSpike(6, 100, -400, 30, 2).addTo(signal, Nets.ELECTRODES, RATE_HZ);
  }

  static void print() throws IOException {
    LiveLoad load = new LiveLoad();
    EpilepsySuite.heading("256 channels at 1 kHz", "Share of one core", "Bytes allocated");
    load.measure("All four together", load::pushAll);
    load.measure("MSS", load::pushMss);
    double ours =
        load.measure("Spikes", load.spikes::push)
            + load.measure("Cones, 30-50 Hz", load.gamma::push)
            + load.measure("Cones, 80-150 Hz", load.ripple::push);
    if (Python.isPresent()) {
      load.compareWithSciPy(ours);
    }
  }

  private ConeCounter counter(int band) {
    return new ConeCounter(
        mesh, ConeCriteria.PUBLISHED_BANDS.get(band), RATE_HZ, ConeCriteria.PUBLISHED);
  }

  private void pushMss(Frame input) {
    if (pipeline.push(input)) {
      pipeline.mss();
    }
  }

  private void pushAll(Frame input) {
    pushMss(input);
    spikes.push(pipeline.conditioned());
    gamma.push(pipeline.conditioned());
    ripple.push(pipeline.conditioned());
  }

  /** Prints and returns the median round's share of a core. */
  private double measure(String name, Consumer<Frame> stage) {
    Runnable step =
        () -> {
          frame.copyFrom(signal, offset);
          offset = (offset + Nets.ELECTRODES) % signal.length;
          stage.accept(frame);
        };
    long bytes = Allocations.bytesAfterWarmUp(FRAMES, step);
    double[] shares = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long before = THREADS.getCurrentThreadCpuTime();
      bytes += Allocations.bytesDuring(FRAMES, step);
      shares[round] = (THREADS.getCurrentThreadCpuTime() - before) / NANOS_PER_SECOND / SECONDS;
    }
    Arrays.sort(shares);
    EpilepsySuite.row("%s | %.2f %% | %d", name, 100 * shares[ROUNDS / 2], bytes);
    return shares[ROUNDS / 2];
  }

  private void compareWithSciPy(double ourShare) throws IOException {
    Path samples = Files.createTempFile("trough-epilepsy", ".f32");
    Path positions = Files.createTempFile("trough-epilepsy", ".tsv");
    try {
      ByteBuffer bytes = ByteBuffer.allocate(signal.length * Float.BYTES);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(signal);
      Files.write(samples, bytes.array());
      Files.writeString(positions, net.table(pipeline.channels().labels(), 1));
      String inner = Arrays.toString(mesh.withRole(Role.INNER));
      List<Double> peer =
          Python.runScript("bench/peers/epilepsy/scipy_peer.py", samples, positions, inner)
              .lines()
              .map(Double::valueOf)
              .toList();
      double share = peer.getFirst() / SECONDS;
      EpilepsySuite.row(
          "Peer: spikes and cones in SciPy, all at once | %.1f %% (%.1f times ours) | n/a",
          100 * share, share / ourShare);
      EpilepsySuite.heading("Stable frames/s on that signal", "Trough", "SciPy");
      EpilepsySuite.row("30-50 Hz | %.2f | %.2f", meanFrames(gamma), peer.get(1));
      EpilepsySuite.row("80-150 Hz | %.2f | %.2f", meanFrames(ripple), peer.get(2));
    } finally {
      Files.delete(samples);
      Files.delete(positions);
    }
  }

  private double meanFrames(ConeCounter counter) {
    return Arrays.stream(mesh.withRole(Role.INNER))
        .mapToDouble(counter.counts()::framesPerSecond)
        .average()
        .orElseThrow();
  }
}
