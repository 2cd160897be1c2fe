package dev.trough.bench.studies;

import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.SharedData;
import dev.trough.workstation.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * {@code bench/run studies [peers|long]}. The peers need a Python with MNE, fooof and YASA, which
 * conda-forge has; name it in {@code PEER_PYTHON} if it is not {@code python3}.
 */
public final class StudiesSuite {
  private static final String FEW_CHANNELS = "Fz,F3,F4,Cz,C3,C4,T7,T8,Pz,P3,P4,O1,O2";

  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("PEER_PYTHON"), "python3");

  private StudiesSuite() {}

  public static void main(String[] arguments) throws IOException {
    List<String> parts = arguments.length == 0 ? List.of("peers", "long") : List.of(arguments);
    Path folder = Files.createTempDirectory("trough-bench");
    try {
      if (parts.contains("peers")) {
        compareExponents(folder.resolve("out"));
      }
      if (parts.contains("long")) {
        LongRecordings.print(folder);
      }
    } finally {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(entry);
        }
      }
    }
  }

  private static void compareExponents(Path out) throws IOException {
    if (!SharedData.isPresent()
        || !succeeds(
            new ProcessBuilder(PYTHON, "-c", "import fooof, mne, yasa")
                .redirectError(ProcessBuilder.Redirect.DISCARD))) {
      System.out.println(
          "The peers are skipped: they need the public recordings, and in PEER_PYTHON a Python with"
              + " MNE, fooof and YASA.");
      return;
    }
    System.out.println(
        """
        Medians over channels, of the exponents and of the sizes of their differences.

        | File | Channels | Hz | Trough | fooof | IRASA | To fooof | To IRASA | Between them |
        |---|---|---|---|---|---|---|---|---|\
        """);
    for (String input :
        List.of(
            "../cases/alpha.vhdr", "../cases/lowpass40.edf", "rest500", "eeglab/eeglab_data.set")) {
      analyze("exponent", SharedData.path(input), "--out", out);
      runPeers(out);
    }
    analyze("exponent", SharedData.path("rest"), "--channels", FEW_CHANNELS, "--out", out);
    runPeers(out);
  }

  private static void analyze(Object... arguments) throws IOException {
    Stream<String> command = Stream.of(FreshJvm.OPTIONS, Main.class.getName(), "analyze");
    Stream<String> own =
        Stream.concat(Stream.of(arguments).map(String::valueOf), Stream.of("--force"));
    FreshJvm.run(Stream.concat(command, own).toArray(String[]::new));
  }

  private static void runPeers(Path out) throws IOException {
    Path script = SharedData.checkout().resolve("bench/peers/studies/exponent.py");
    if (!succeeds(
        new ProcessBuilder(PYTHON, "-B", script.toString(), out.toString()).inheritIO())) {
      throw new IOException(script + " failed");
    }
  }

  private static boolean succeeds(ProcessBuilder command) throws IOException {
    return command.start().onExit().join().exitValue() == 0;
  }
}
