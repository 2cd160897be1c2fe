package dev.trough.workstation;

import dev.trough.workstation.cli.FailureReporter;
import java.io.PrintWriter;
import picocli.CommandLine;

/** The entry point of the {@code trough} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, System.out.charset());
    PrintWriter err = new PrintWriter(System.err, true, System.err.charset());
    System.exit(run(out, err, args));
  }

  /** Runs one command in this JVM and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    FailureReporter failures = new FailureReporter();
    int exitCode =
        new CommandLine(new TroughCommand())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(failures)
            .setExecutionExceptionHandler(failures)
            .execute(args);
    out.flush();
    err.flush();
    return exitCode;
  }
}
