package dev.trough.workstation.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.RunSummary;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunCommand;
import java.io.File;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoTest {
  @Test
  void printsItsAddressRunsAndWritesNoFile() {
    String[] before = new File(".").list();

    Cli demo = Cli.run("demo", "--seconds", "0.5", "--no-browser").assertSucceeded();

    assertThat(demo.out())
        .containsPattern("Monitor: http://127.0.0.1:\\d+/")
        .contains("250 samples");
    assertThat(new File(".").list()).containsExactlyInAnyOrder(before);
  }

  @Test
  void withoutPseudoTerminalsItsTriggersAreADryRun() throws Exception {
    List<String> arguments = new DemoCommand().runArguments(false);
    arguments.remove("--open");
    arguments.addAll(List.of("--seconds=0.1", "--warm-up=0"));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());

    RunSummary summary =
        RunCommand.parse(arguments.toArray(String[]::new)).execute(new Terminal(nowhere, nowhere));

    assertThat(summary.source().channelCount()).isEqualTo(64);
    assertThat(summary.health().triggers().dryRun()).isTrue();
  }

  @Test
  void aBadPortIsRefused() {
    Cli.run("demo", "--port", "70000", "--no-browser").assertRefused("70000 is not a port");
  }
}
