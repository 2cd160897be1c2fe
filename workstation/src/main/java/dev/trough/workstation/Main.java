package dev.trough.workstation;

import dev.trough.core.BadInputException;
import dev.trough.workstation.cli.CutCommandLine;
import dev.trough.workstation.cli.FailureReporter;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.config.RigConfig;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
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
    List<String> words = args.length == 0 ? List.of("--help") : List.of(args);
    boolean configured = RigConfig.isNamedIn(words);
    FailureReporter failures = new FailureReporter();
    CommandLine root =
        (configured ? CommandTree.whole() : CommandTree.branchFor(words))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(failures)
            .setExecutionExceptionHandler(failures);
    try {
      Optional<String> doubt = CutCommandLine.check(System.getenv(), words);
      if (doubt.isPresent()) {
        new Terminal(out, err).warn(doubt.get());
      }
      List<String> complete = configured ? RigConfig.expand(root.getCommandSpec(), words) : words;
      return root.execute(complete.toArray(String[]::new));
    } catch (BadInputException failure) {
      return failures.report(failure, root);
    } catch (LinkageError unfit) {
      return failures.report(new IllegalStateException(unfit), root);
    } catch (OutOfMemoryError exhausted) {
      return failures.reportOutOfMemory(root);
    } finally {
      out.flush();
      err.flush();
    }
  }
}
