package dev.trough.workstation.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that succeeds unless it throws. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  protected abstract void run(Terminal terminal) throws IOException, InterruptedException;

  protected final CommandSpec spec() {
    return spec;
  }

  @Override
  public final Integer call() throws IOException, InterruptedException {
    run(new Terminal(spec.commandLine().getOut(), spec.commandLine().getErr()));
    return ExitCode.OK;
  }
}
