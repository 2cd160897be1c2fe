package dev.trough.bench.speed;

import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The C peers of the complex FIR, compiled for this processor. */
public final class NativeFir {
  private final Path program;

  public NativeFir() throws IOException {
    Path bench = SharedData.checkout().resolve("bench");
    program = Files.createDirectories(bench.resolve("target")).resolve("fir");
    String source = bench.resolve("peers/kernels/fir.c").toString();
    run(
        List.of(
            "gcc",
            "-O3",
            "-march=native",
            source,
            "-o",
            program.toString(),
            "-lvolk",
            "-lliquid",
            "-lm"));
  }

  /** For {@code volk}, {@code liquid} or {@code intrinsics}, running filters of these lengths. */
  public double nanosPerChannelSample(String peer, int channels, int... taps) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(program.toString(), peer, Integer.toString(channels)));
    Arrays.stream(taps).mapToObj(Integer::toString).forEach(command::add);
    return Double.parseDouble(run(command));
  }

  private static String run(List<String> command) throws IOException {
    Process process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("failed: " + String.join(" ", command));
    }
    return output;
  }
}
