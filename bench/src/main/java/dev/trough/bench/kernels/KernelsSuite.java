package dev.trough.bench.kernels;

import dev.trough.bench.speed.Jmh;
import dev.trough.bench.speed.NativeFir;
import dev.trough.core.internal.simd.Simd;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** The complex FIR against VOLK, liquid-dsp and C intrinsics. */
public final class KernelsSuite {
  private static final int[] CHANNELS = {64, 19, 8, 1};
  private static final int[] TAPS = {128, 1092};

  private KernelsSuite() {}

  public static void main(String[] args) throws IOException, RunnerException {
    NativeFir peers = new NativeFir();
    System.out.printf(
        """
        Complex FIR, one frame at a time, in 10⁹ multiply-adds a second (%s).

        | Channels | Taps | Trough | VOLK | liquid-dsp | C intrinsics | × VOLK | × C |
        |---|---|---|---|---|---|---|---|
        """,
        Simd.description());
    for (int channels : CHANNELS) {
      for (int taps : TAPS) {
        compare(peers, channels, taps);
      }
    }
  }

  private static void compare(NativeFir peers, int channels, int taps)
      throws IOException, RunnerException {
    double multiplyAdds = 2.0 * taps;
    Map<String, Integer> size = Map.of("channels", channels, "taps", taps);
    double ours = multiplyAdds * channels / Jmh.nanosPerCall(ComplexFirBenchmark.class, size);
    double volk = multiplyAdds / peers.nanosPerChannelSample("volk", channels, taps);
    double liquid = multiplyAdds / peers.nanosPerChannelSample("liquid", channels, taps);
    double limit = multiplyAdds / peers.nanosPerChannelSample("intrinsics", channels, taps);
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %.1f | %.1f | %.1f | %.1f | %.2f | %.2f |%n",
        channels,
        taps,
        ours,
        volk,
        liquid,
        limit,
        ours / volk,
        ours / limit);
  }
}
