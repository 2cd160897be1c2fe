package dev.trough.bench.mss;

import dev.trough.bench.kernels.ComplexFirBenchmark;
import dev.trough.bench.speed.Jmh;
import dev.trough.bench.speed.NativeFir;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;
import dev.trough.fixtures.Python;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** The whole MSS against VOLK and MNE. Arguments choose among frame, rates, memory and process. */
public final class MssSuite {
  static final String MNE_SCRIPT = "bench/peers/mss/mne_mss.py";

  private static final int RATE_HZ = 500;
  private static final int[] CHANNELS = {64, 19, 8, 1};
  private static final int[] RATES_HZ = {125, 250, 500, 1000, 5000, 30_000};

  private MssSuite() {}

  public static void main(String[] args) throws IOException, RunnerException {
    List<String> parts =
        args.length == 0 ? List.of("frame", "rates", "memory", "process") : List.of(args);
    for (String part : parts) {
      switch (part) {
        case "frame" -> perFrame();
        case "rates" -> acrossRates();
        case "memory" -> inMemory();
        case "process" -> ProcessComparison.print();
        default ->
            throw new IllegalArgumentException(part + " is not frame, rates, memory or process");
      }
    }
  }

  private static void perFrame() throws IOException, RunnerException {
    System.out.print(
        """

        Per frame at 500 Hz, in ns per channel-sample.

        | Channels | Full FIRs on VOLK | Full FIRs on our kernel | Whole MSS | Kernel gain | Multirate gain | × VOLK |
        |---|---|---|---|---|---|---|
        """);
    NativeFir peers = new NativeFir();
    int deltaTaps = FirDesign.bandPass(RATE_HZ, Band.DELTA).length;
    int gammaTaps = FirDesign.bandPass(RATE_HZ, Band.GAMMA).length;
    for (int channels : CHANNELS) {
      double volk = peers.nanosPerChannelSample("volk", channels, deltaTaps, gammaTaps);
      Map<String, Integer> size = Map.of("channels", channels, "taps", deltaTaps + gammaTaps);
      double kernel = Jmh.nanosPerCall(ComplexFirBenchmark.class, size) / channels;
      double whole = nanosPerChannelSample(channels, RATE_HZ);
      System.out.printf(
          Locale.ROOT,
          "| %d | %.1f | %.1f | %.2f | %.1f | %.1f | %.1f |%n",
          channels,
          volk,
          kernel,
          whole,
          volk / kernel,
          kernel / whole,
          volk / whole);
    }
  }

  private static void acrossRates() throws RunnerException {
    System.out.print(
        "\n| Rate (Hz) | Whole MSS, 64 channels (ns per channel-sample) |\n|---|---|\n");
    for (int rateHz : RATES_HZ) {
      System.out.printf(Locale.ROOT, "| %d | %.2f |%n", rateHz, nanosPerChannelSample(64, rateHz));
    }
  }

  private static double nanosPerChannelSample(int channels, int rateHz) throws RunnerException {
    return Jmh.nanosPerCall(FrameBenchmark.class, Map.of("channels", channels, "rateHz", rateHz))
        / channels;
  }

  private static void inMemory() throws RunnerException {
    System.out.print(
        """

        In memory, in ns per channel-sample.

        | Channels | Rate (Hz) | Seconds | MNE | Trough | × MNE |
        |---|---|---|---|---|---|
        """);
    inMemory(64, 500, 300);
    inMemory(256, 5000, 15);
  }

  private static void inMemory(int channels, int rateHz, int seconds) throws RunnerException {
    double peer =
        Double.parseDouble(Python.runScript(MNE_SCRIPT, "memory", channels, rateHz, seconds));
    Map<String, Integer> size = Map.of("channels", channels, "rateHz", rateHz, "seconds", seconds);
    double ours = Jmh.nanosPerCall(RecordingBenchmark.class, size) / channels / rateHz / seconds;
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %d | %.0f | %.2f | %.0f |%n",
        channels,
        rateHz,
        seconds,
        peer,
        ours,
        peer / ours);
  }
}
