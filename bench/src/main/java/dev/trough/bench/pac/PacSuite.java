package dev.trough.bench.pac;

import dev.trough.analysis.coupling.Cell;
import dev.trough.analysis.coupling.Comodulogram;
import dev.trough.analysis.coupling.CouplingAnalysis;
import dev.trough.analysis.coupling.CouplingGrid;
import dev.trough.analysis.coupling.CouplingSettings;
import dev.trough.analysis.coupling.GridRequest;
import dev.trough.analysis.coupling.Measure;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.spectral.CoupledSignal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;

/** The published 23 × 29 comodulogram of 5 minutes at 500 Hz, against NumPy and SciPy. */
public final class PacSuite {
  private static final int RATE_HZ = 500;
  private static final double SECONDS = 300;
  private static final int OUR_RUNS = 12;
  private static final int PEER_RUNS = 3;

  private PacSuite() {}

  public static void main(String[] arguments) throws IOException {
    double[] signal = new CoupledSignal(12, 110, RATE_HZ, SECONDS).samples(0.5, 1);
    Path input = Files.createTempFile("pac-signal", ".f64");
    Path output = Files.createTempFile("pac-peer", ".f64");
    try {
      ByteBuffer bytes = ByteBuffer.allocate(signal.length * Double.BYTES);
      bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(signal);
      Files.write(input, bytes.array());
      System.out.println(
          "| Threads | Trough, first run | Trough, best | NumPy/SciPy, best | of which Tort | Ratio"
              + " |");
      System.out.println("|---|---|---|---|---|---|");
      for (int threads : List.of(1, 2)) {
        compareSpeed(signal, threads, input, output);
      }
      compareValues(comodulogram(signal), output);
      SlidingCost.print();
    } finally {
      Files.delete(input);
      Files.delete(output);
    }
  }

  private static void compareSpeed(double[] signal, int threads, Path input, Path output) {
    double[] seconds = new double[OUR_RUNS];
    try (ForkJoinPool pool = new ForkJoinPool(threads)) {
      for (int run = 0; run < OUR_RUNS; run++) {
        long startNanos = System.nanoTime();
        pool.submit(() -> comodulogram(signal)).join();
        seconds[run] = (System.nanoTime() - startNanos) / 1e9;
      }
    }
    double best = Arrays.stream(seconds).min().orElseThrow();
    String[] peer =
        Python.runScript(
                "bench/peers/pac/comodulogram.py", input, RATE_HZ, threads, PEER_RUNS, output)
            .strip()
            .split(" ", -1);
    double peerSeconds = Double.parseDouble(peer[0]);
    System.out.println(
        Text.format(
            "| %d | %.3f s | %.3f s | %.2f s | %.2f s | %.1f × |",
            threads,
            seconds[0],
            best,
            peerSeconds,
            Double.parseDouble(peer[1]),
            peerSeconds / best));
  }

  /** Everything from filter design to the p-values. */
  private static Comodulogram comodulogram(double[] signal) {
    CouplingGrid grid =
        GridRequest.DEFAULT.fit(RATE_HZ, new Band(0, RATE_HZ / 2.0), System.err::println);
    return new CouplingAnalysis(grid, CouplingSettings.PUBLISHED, RATE_HZ)
        .of(Trace.of("signal", RATE_HZ, signal))
        .comodulogram();
  }

  private static void compareValues(Comodulogram ours, Path peerOutput) throws IOException {
    DoubleBuffer peer =
        ByteBuffer.wrap(Files.readAllBytes(peerOutput))
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
    System.out.println();
    System.out.println("| Measure | Largest difference, as a share of the peak value |");
    System.out.println("|---|---|");
    for (Measure measure : Measure.values()) {
      double largest = 0;
      for (Cell cell : ours.cells()) {
        largest = Math.max(largest, Math.abs(cell.score(measure).value() - peer.get()));
      }
      double peak = ours.highest(measure).score(measure).value();
      System.out.println(Text.format("| %s | %.1e |", measure.label(), largest / peak));
    }
  }
}
