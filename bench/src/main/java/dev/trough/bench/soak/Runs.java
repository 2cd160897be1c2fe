package dev.trough.bench.soak;

import dev.trough.bridge.run.RunSummary;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunCommand;
import dev.trough.workstation.run.ScratchRecording;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** What the suites of the live path share. */
public final class Runs {
  public static final Terminal TERMINAL =
      new Terminal(
          new PrintWriter(System.out, true, StandardCharsets.UTF_8),
          new PrintWriter(System.err, true, StandardCharsets.UTF_8));

  private Runs() {}

  /** {@code trough run} in this process, recording the raw samples and the MSS. */
  public static RunSummary recorded(List<String> options, UnaryOperator<RunCommand> additions)
      throws IOException, InterruptedException {
    try (ScratchRecording scratch = new ScratchRecording()) {
      List<String> words = new ArrayList<>(options);
      words.addAll(scratch.options());
      words.add("--quiet");
      RunCommand command = RunCommand.parse(words.toArray(String[]::new)).silently();
      return additions.apply(command).execute(TERMINAL);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public static void print(String pattern, Object... values) {
    TERMINAL.out().println(String.format(Locale.ROOT, pattern, values));
  }
}
