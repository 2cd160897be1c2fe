package dev.trough.bench.mr;

import static dev.trough.bench.mr.Trial.RATE_HZ;

import dev.trough.analysis.report.Text;
import dev.trough.bridge.internal.warmup.Preloader;
import dev.trough.core.Frame;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.warmup.MadeUpScan;
import dev.trough.core.internal.warmup.Rehearsal;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The live chain and the MSS, frame by frame, against NumPy and SciPy on the whole array. */
final class LiveSpeed {
  private static final int CHANNELS = 64;
  private static final int SECONDS = 150;
  private static final Scan SCAN = Scan.standard(1, 49).withClockError(20);
  private static final int RUNS = 8;
  private static final int QUIET_SCANS = 3;
  private static final double COMPARED_FROM_SECONDS = 100;
  private static final double COMPARED_TO_SECONDS = 135;

  private final Trial trial;
  private final MrChain chain;
  private final Pipeline pipeline;
  private final Frame frame = new Frame(CHANNELS);
  private final FloatBuffer mss;
  private final Consumer<Frame> sink = this::estimate;

  private LiveSpeed() {
    ScannerArtefact scanner =
        new ScannerArtefact(CHANNELS, RATE_HZ, 1).withScan(SCAN).withHeart(120, CHANNELS - 1);
    trial =
        new Trial(ScannedEeg.of(new SyntheticEeg(CHANNELS, RATE_HZ, 1), SECONDS, scanner), true);
    chain = trial.chain();
    pipeline = new Pipeline(chain.outputInfo(), PipelineSettings.DEFAULTS);
    mss = trial.outputBuffer();
  }

  static void print() throws IOException {
    new LiveSpeed().compare();
  }

  private void estimate(Frame cleaned) {
    if (pipeline.push(cleaned)) {
      Trial.append(pipeline.mss(), mss);
    }
  }

  private void play() {
    chain.reset();
    pipeline.reset();
    mss.clear();
    trial.play(chain, frame, sink);
  }

  private void compare() throws IOException {
    pipeline.warmUp();
    Rehearsal.untilQuiet(
        QUIET_SCANS, new MadeUpScan(trial.info(), MrSettings.DEFAULTS)::run, () -> true);
    Preloader.cover(List.of(this));
    double seconds = Double.POSITIVE_INFINITY;
    long bytes = 0;
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (int run = 0; run < RUNS; run++) {
      long startNanos = threads.getCurrentThreadCpuTime();
      bytes = Allocations.bytesDuring(1, this::play);
      seconds = Math.min(seconds, (threads.getCurrentThreadCpuTime() - startNanos) / 1e9);
    }
    Path input = Files.createTempFile("mr-frames", ".f32");
    Path output = Files.createTempFile("mr-peer", ".f32");
    try {
      double[] steps = runPeer(input, output);
      double peerSeconds = Arrays.stream(steps).sum();
      System.out.println(
          Text.format(
              """

              Cleaning and the MSS of %d s of %d channels at 5 kHz, on one core.

              | Program | CPU time (s) | × real time | × NumPy/SciPy | Bytes allocated |
              |---|---|---|---|---|
              | Trough, live | %.3f | %.0f | %.1f | %d |
              | NumPy/SciPy | %.2f | %.0f | 1 | |

              The peer's steps: gradient %.2f s, decimation %.2f s, pulse %.2f s, MSS %.2f s.
              The two MSS agree with r = %.3f. Trough's buffers take %.0f MB.\
              """,
              SECONDS,
              CHANNELS,
              seconds,
              SECONDS / seconds,
              peerSeconds / seconds,
              bytes,
              peerSeconds,
              SECONDS / peerSeconds,
              steps[0],
              steps[1],
              steps[2],
              steps[3],
              agreementWith(output),
              (chain.memoryBytes() + pipeline.memoryBytes()) / 1e6));
    } finally {
      Files.delete(input);
      Files.delete(output);
    }
  }

  private double[] runPeer(Path input, Path output) throws IOException {
    float[] recorded = trial.eeg().recorded();
    ByteBuffer bytes = ByteBuffer.allocate(recorded.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(recorded);
    Files.write(input, bytes.array());
    String triggers =
        trial.eeg().triggers().stream().map(String::valueOf).collect(Collectors.joining(","));
    String printed =
        Python.runScript("bench/peers/mr/scipy_cleaning.py", input, CHANNELS, triggers, output);
    return Arrays.stream(printed.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private double agreementWith(Path output) throws IOException {
    FloatBuffer stored =
        ByteBuffer.wrap(Files.readAllBytes(output)).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[] theirs = new float[stored.remaining()];
    stored.get(theirs);
    return Trial.agreement(
        mss.array(), theirs, CHANNELS - 1, COMPARED_FROM_SECONDS, COMPARED_TO_SECONDS);
  }
}
