package dev.trough.workstation.spectral;

import dev.trough.workstation.cli.Progress;
import dev.trough.workstation.cli.Terminal;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** Progress within a recording, shown only where there is one: several have a bar of their own. */
final class ChannelProgress {
  private ChannelProgress() {}

  static Progress start(CommandSpec command, long steps) {
    List<Path> inputs = command.positionalParameters().getFirst().getValue();
    boolean alone = inputs.size() == 1 && Files.isRegularFile(inputs.getFirst());
    PrintWriter err = alone ? command.commandLine().getErr() : new PrintWriter(Writer.nullWriter());
    return new Terminal(command.commandLine().getOut(), err).progress("Channels", steps);
  }
}
