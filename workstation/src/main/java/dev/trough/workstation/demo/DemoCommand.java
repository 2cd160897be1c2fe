package dev.trough.workstation.demo;

import dev.trough.bridge.stage.LiveFeature;
import dev.trough.sim.wire.PseudoTerminal;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunCommand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code trough demo}: one particular {@code trough run}, which it prints. */
@Command(
    name = "demo",
    description = {
      "Watch the MSS of a simulated 64-channel amplifier in the browser, with triggers.",
      "It needs no hardware and writes no file, unless you press Record."
    },
    footerHeading = "%nExamples:%n",
    footer = {"  trough demo", "  trough demo --no-browser --port 8080 --seconds 60"})
public final class DemoCommand extends Subcommand {
  /** Makes the traces smooth. The triggers forecast the phase, and do not wait for it. */
  private static final String DISPLAY_DELAY_MILLIS = "200";

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this much signal. Default: run until Ctrl-C.")
  private @Nullable String seconds;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The monitor's port on 127.0.0.1. Default: any free one.")
  private int port;

  @Option(names = "--no-browser", description = "Only print the monitor's address.")
  private boolean noBrowser;

  @Override
  protected void run(Terminal terminal) throws IOException, InterruptedException {
    List<String> arguments = runArguments(PseudoTerminal.isAvailable());
    List<String> typed = arguments.stream().map(DemoCommand::quoted).toList();
    // Said only once the port is ours, so that a refusal stays one line.
    LiveFeature introduction =
        _ -> terminal.err().println("Demo: trough run " + String.join(" ", typed));
    RunCommand.parse(arguments.toArray(String[]::new)).with(introduction).execute(terminal);
  }

  /** The amplifier speaks TCP everywhere; the simulated trigger box needs a pseudo-terminal. */
  List<String> runArguments(boolean hasPseudoTerminals) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--source",
                "sim:rda?channels=64&rate=500&block=1&seed=4",
                "--trigger-on",
                "trough:Oz"));
    arguments.addAll(
        hasPseudoTerminals ? List.of("--trigger-out", "sim:triggerbox") : List.of("--dry-run"));
    arguments.addAll(List.of("--delay", DISPLAY_DELAY_MILLIS, "--monitor", Integer.toString(port)));
    if (!noBrowser) {
      arguments.add("--open");
    }
    if (seconds != null) {
      arguments.addAll(List.of("--seconds", seconds));
    }
    return arguments;
  }

  private static String quoted(String argument) {
    return argument.contains("&") ? '"' + argument + '"' : argument;
  }
}
