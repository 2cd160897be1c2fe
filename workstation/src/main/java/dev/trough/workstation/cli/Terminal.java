package dev.trough.workstation.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where a command speaks: results on {@code out}, warnings and progress on {@code err}. */
public record Terminal(PrintWriter out, PrintWriter err) {
  private static final Pattern CONTROL_CHARACTERS = Pattern.compile("\\p{Cc}+");

  /** Prints a result, which may hold text from a file. */
  public void print(String line) {
    out.println(oneLine(line));
  }

  public void warn(String causeAndCure) {
    err.println("warning: " + oneLine(causeAndCure));
  }

  /** A bar that appears once the work has proved long. Any thread may advance it. */
  public Progress progress(String task, long totalSteps) {
    return new Progress(err, task, totalSteps);
  }

  /** Whether a line may be redrawn in place. */
  public static boolean isInteractive() {
    return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
  }

  /** Makes text from a file or a device safe to print. */
  public static String oneLine(String text) {
    return CONTROL_CHARACTERS.matcher(text).replaceAll(" ");
  }
}
