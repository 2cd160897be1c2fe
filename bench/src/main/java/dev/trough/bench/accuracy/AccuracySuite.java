package dev.trough.bench.accuracy;

import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The low-delay estimator beside three others, on the public resting recordings. */
public final class AccuracySuite {
  private static final List<Integer> BUDGETS_MILLIS = List.of(0, 50, 250);
  private static final List<String> SIGNALS = List.of("mss", "delta-phase", "phase-confidence");

  private AccuracySuite() {}

  public static void main(String[] args) throws IOException {
    if (!SharedData.isPresent()) {
      System.out.println("Skipped: there are no recordings in " + SharedData.path(""));
      return;
    }
    Path outputs = Files.createDirectories(SharedData.checkout().resolve("bench/target/accuracy"));
    try (DirectoryStream<Path> recordings =
        Files.newDirectoryStream(SharedData.path("rest"), "*.edf")) {
      for (Path recording : recordings) {
        for (int budgetMillis : BUDGETS_MILLIS) {
          SIGNALS.forEach(signal -> estimate(recording, signal, budgetMillis, outputs));
        }
      }
    }
    System.out.print(
        Python.runScript("bench/peers/accuracy/score.py", SharedData.path(".."), outputs));
  }

  private static void estimate(Path recording, String signal, int budgetMillis, Path outputs) {
    String name =
        recording
            .getFileName()
            .toString()
            .replace(".edf", "-" + signal + "-" + budgetMillis + ".vhdr");
    StringWriter messages = new StringWriter();
    PrintWriter terminal = new PrintWriter(messages);
    int exitCode =
        dev.trough.workstation.Main.run(
            terminal,
            terminal,
            "mss",
            recording.toString(),
            "--reference=FCz",
            "--channels=Oz,O1,O2,PO7,PO8,POz",
            "--signal=" + signal,
            "--delay=" + budgetMillis,
            "--out=" + outputs.resolve(name),
            "--force");
    if (exitCode != 0) {
      throw new IllegalStateException(messages.toString());
    }
  }
}
