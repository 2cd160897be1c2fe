package dev.trough.bench.mss;

import dev.trough.bench.speed.Jmh;
import dev.trough.bench.speed.NativeFir;
import dev.trough.core.Band;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.simd.Simd;
import dev.trough.fixtures.Python;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** The whole MSS against its peers. Arguments choose among memory, file, frame, rates and mne. */
public final class MssSuite {
  static final String FFT_SCRIPT = "bench/peers/mss/fft_mss.py";
  static final String MNE_SCRIPT = "bench/peers/mss/mne_mss.py";
  static final int RATE_HZ = 500;

  private static final List<String> PARTS = List.of("memory", "file", "frame", "rates", "mne");
  private static final int[] CHANNELS = {64, 19, 8, 1};
  private static final int[] RATES_HZ = {125, 1000, 30_000};
  private static final int CHANNEL_SECONDS = 64 * 300;
  private static final Map<Integer, Integer> VOLK_TARGETS = Map.of(64, 40, 8, 12, 1, 2);

  private final Targets targets = new Targets();

  private MssSuite() {}

  public static void main(String[] args) throws IOException, RunnerException {
    MssSuite suite = new MssSuite();
    System.out.println("The MSS on " + Simd.description() + ".");
    for (String part : args.length == 0 ? PARTS : List.of(args)) {
      suite.run(part);
    }
    suite.targets.print();
  }

  private void run(String part) throws IOException, RunnerException {
    switch (part) {
      case "memory" -> inMemory();
      case "file" -> {
        try (ProcessComparison processes = new ProcessComparison(targets)) {
          processes.againstFft();
        }
      }
      case "frame" -> perFrame();
      case "rates" -> acrossRates();
      case "mne" -> againstMne();
      default -> throw new IllegalArgumentException(part + " is not one of " + PARTS);
    }
  }

  private void inMemory() throws RunnerException {
    System.out.print(
        """

        In memory at 500 Hz, in ns per channel-sample.

        | Channels | FFT peer | Trough |
        |---|---|---|
        """);
    for (int channels : CHANNELS) {
      int seconds = CHANNEL_SECONDS / channels;
      double peer = peerInMemory(FFT_SCRIPT, channels, RATE_HZ, seconds);
      double ours = oursInMemory(channels, RATE_HZ, seconds);
      System.out.printf(Locale.ROOT, "| %d | %.1f | %.2f |%n", channels, peer, ours);
      String work = "In memory, " + channels + " × 500 Hz, against the FFT peer";
      targets.add(work, channels == 64 ? 7 : 6, peer / ours);
    }
  }

  private void perFrame() throws IOException, RunnerException {
    System.out.print(
        """

        Frame by frame at 500 Hz, in ns per channel-sample.

        | Channels | Full FIRs on VOLK | Trough |
        |---|---|---|
        """);
    NativeFir peers = new NativeFir();
    int deltaTaps = FirDesign.bandPass(RATE_HZ, Band.DELTA).length;
    int gammaTaps = FirDesign.bandPass(RATE_HZ, Band.GAMMA).length;
    for (int channels : CHANNELS) {
      double volk = peers.nanosPerChannelSample("volk", channels, deltaTaps, gammaTaps);
      double ours = oursPerFrame(channels, RATE_HZ);
      System.out.printf(Locale.ROOT, "| %d | %.0f | %.2f |%n", channels, volk, ours);
      Integer target = VOLK_TARGETS.get(channels);
      if (target != null) {
        targets.add("Frame by frame, " + channels + " × 500 Hz, against VOLK", target, volk / ours);
      }
    }
  }

  private static void acrossRates() throws RunnerException {
    System.out.print(
        "\n| Rate (Hz) | Frame by frame, 64 channels (ns per channel-sample) |\n|---|---|\n");
    for (int rateHz : RATES_HZ) {
      System.out.printf(Locale.ROOT, "| %d | %.2f |%n", rateHz, oursPerFrame(64, rateHz));
    }
  }

  private void againstMne() throws IOException, RunnerException {
    System.out.print(
        """

        In memory, in ns per channel-sample.

        | Channels | Rate (Hz) | Seconds | MNE | Trough |
        |---|---|---|---|---|
        """);
    againstMne(64, RATE_HZ, 300);
    againstMne(256, 5000, 15);
    try (ProcessComparison processes = new ProcessComparison(targets)) {
      processes.againstMne();
    }
  }

  private void againstMne(int channels, int rateHz, int seconds) throws RunnerException {
    double peer = peerInMemory(MNE_SCRIPT, channels, rateHz, seconds);
    double ours = oursInMemory(channels, rateHz, seconds);
    System.out.printf(
        Locale.ROOT, "| %d | %d | %d | %.0f | %.2f |%n", channels, rateHz, seconds, peer, ours);
    targets.add("In memory, " + channels + " × " + rateHz + " Hz, against MNE", 40, peer / ours);
  }

  private static double peerInMemory(String script, int channels, int rateHz, int seconds) {
    return Double.parseDouble(Python.runScript(script, "memory", channels, rateHz, seconds));
  }

  private static double oursInMemory(int channels, int rateHz, int seconds) throws RunnerException {
    Map<String, Integer> size = Map.of("channels", channels, "rateHz", rateHz, "seconds", seconds);
    return Jmh.nanosPerCall(RecordingBenchmark.class, size) / channels / rateHz / seconds;
  }

  private static double oursPerFrame(int channels, int rateHz) throws RunnerException {
    return Jmh.nanosPerCall(FrameBenchmark.class, Map.of("channels", channels, "rateHz", rateHz))
        / channels;
  }
}
