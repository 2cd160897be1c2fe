package dev.trough.bench.mutants;

import dev.trough.bench.soak.Runs;
import dev.trough.sim.trial.EngineTrial;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.IoUtil;

/**
 * Counts the seeds that the engine's simulation needs to catch each {@link Mutant}. A mutant is
 * compiled into a scratch folder, and run in a process that has that folder first on its class
 * path.
 */
public final class MutantsSuite {
  private static final int MOST_SEEDS = 3000;
  private static final Path CHECKOUT = Path.of(System.getProperty("trough.checkout", "."));
  private static final Path INTERNAL =
      CHECKOUT.resolve("device-bridge/src/main/java/dev/trough/bridge/internal");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private MutantsSuite() {}

  /** Takes words, of which a mutant's description must hold one; without any, all mutants run. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Map<Mutant, Map<String, String>> chosen = new LinkedHashMap<>();
    for (Mutant mutant : Mutant.ALL) {
      if (args.length == 0 || Arrays.stream(args).anyMatch(mutant.fault()::contains)) {
        chosen.put(mutant, mutant.sources(INTERNAL));
      }
    }
    Runs.print("| Fault put in | Seeds to catch it | First violation |%n|---|---|---|");
    boolean allCaught = !chosen.isEmpty();
    for (Map.Entry<Mutant, Map<String, String>> each : chosen.entrySet()) {
      Path scratch = Files.createTempDirectory("trough-mutant");
      try {
        compile(each.getValue(), scratch);
        allCaught &= hunt(each.getKey(), scratch);
      } finally {
        IoUtil.delete(scratch.toFile(), true);
      }
    }
    System.exit(allCaught ? 0 : 1);
  }

  private static void compile(Map<String, String> sources, Path scratch)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(tool("javac"), "-proc:none", "-cp", CLASS_PATH, "-d", scratch.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = scratch.resolve(source.getKey().replaceAll(".*/", "") + ".java");
      command.add(Files.writeString(file, source.getValue()).toString());
    }
    outputOf(command);
  }

  /** A seed that also fails without the mutant proves nothing, and is passed over. */
  private static boolean hunt(Mutant mutant, Path scratch)
      throws IOException, InterruptedException {
    for (int first = 0; first < MOST_SEEDS; ) {
      List<String> found =
          outputOf(
              List.of(
                  tool("java"),
                  "@" + CHECKOUT.resolve("packaging/jvm.options"),
                  "-cp",
                  scratch + File.pathSeparator + CLASS_PATH,
                  Hunter.class.getName(),
                  Integer.toString(first)));
      if (found.isEmpty()) {
        break;
      }
      int seed = Integer.parseInt(found.getFirst());
      if (EngineTrial.run(seed).violations().isEmpty()) {
        Runs.print("| %s | %d | %s |", mutant.fault(), seed + 1, found.get(1));
        return true;
      }
      first = seed + 1;
    }
    Runs.print("| %s | SURVIVED %d | |", mutant.fault(), MOST_SEEDS);
    return false;
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  private static List<String> outputOf(List<String> command)
      throws IOException, InterruptedException {
    Path errors = Files.createTempFile("trough-mutant", ".txt");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command.getFirst() + ": " + Files.readString(errors));
      }
      return lines;
    } finally {
      Files.delete(errors);
    }
  }

  /** From the given seed on, prints the first that has a violation, and that violation. */
  static final class Hunter {
    private Hunter() {}

    public static void main(String[] args) {
      for (int seed = Integer.parseInt(args[0]); seed < MOST_SEEDS; seed++) {
        List<String> violations = EngineTrial.run(seed).violations();
        if (!violations.isEmpty()) {
          Runs.print("%d%n%s", seed, violations.getFirst());
          return;
        }
      }
    }
  }
}
