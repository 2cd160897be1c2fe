package dev.trough.workstation.cli;

import dev.trough.analysis.numeric.Heap;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into one line and an exit code: 2 for bad input or usage, 1 otherwise. */
public final class FailureReporter
    implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
  @Override
  public int handleParseException(ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    if (failure.getCause() instanceof BadInputException cause) {
      return print(command, ExitCode.USAGE, String.valueOf(cause.getMessage()));
    }
    String cure = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (failure instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      cure = "did you mean " + unmatched.getSuggestions().getFirst() + "? If not, " + cure;
    }
    return print(command, ExitCode.USAGE, failure.getMessage() + "; " + cure);
  }

  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    return report(failure, command);
  }

  public int reportOutOfMemory(CommandLine command) {
    return print(
        command, ExitCode.SOFTWARE, "out of memory; " + Heap.cure() + ", or choose fewer channels");
  }

  public int report(Exception failure, CommandLine command) {
    if (failure.getCause() instanceof OutOfMemoryError) {
      return reportOutOfMemory(command);
    }
    Exception cause =
        failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
    return switch (cause) {
      case BadInputException bad ->
          print(command, ExitCode.USAGE, String.valueOf(bad.getMessage()));
      case NoSuchFileException missing ->
          print(
              command,
              ExitCode.USAGE,
              missing.getFile() + ": no such file or folder; check the path");
      case AccessDeniedException denied ->
          print(
              command,
              ExitCode.USAGE,
              denied.getFile() + ": permission denied; check its access rights");
      case IOException io -> print(command, ExitCode.SOFTWARE, String.valueOf(io.getMessage()));
      case FailedTestException test ->
          print(command, ExitCode.SOFTWARE, String.valueOf(test.getMessage()));
      case null, default -> {
        Optional<String> inPlugin = blamePlugin(failure);
        if (inPlugin.isPresent()) {
          yield print(command, ExitCode.SOFTWARE, inPlugin.get());
        }
        failure.printStackTrace(command.getErr());
        yield print(
            command, ExitCode.SOFTWARE, "internal error; please report it with the lines above");
      }
    };
  }

  private static Optional<String> blamePlugin(Throwable failure) {
    Throwable cause = failure.getCause();
    return Catalogue.blame(failure)
        .map(
            place ->
                "the plug-in class %s threw %s in %s, line %s; mend or remove it"
                    .formatted(
                        place.getClassName(),
                        failure,
                        place.getMethodName(),
                        place.getLineNumber()))
        .or(() -> cause == null ? Optional.empty() : blamePlugin(cause));
  }

  private static int print(CommandLine command, int exitCode, String message) {
    command.getErr().println("trough: " + Terminal.oneLine(message));
    return exitCode;
  }
}
