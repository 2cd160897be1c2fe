package dev.trough.workstation;

import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the shell completion script. */
@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(trough completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  protected void run(Terminal terminal) {
    terminal.out().print(AutoComplete.bash("trough", CommandTree.whole()));
  }
}
