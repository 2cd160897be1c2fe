package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class RunHelpTest {
  @Test
  void everyOptionStandsOnceUnderTheHeadingOfItsPurpose() {
    CommandLine command = new CommandLine(new RunCommand());
    String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF);

    assertThat(help)
        .containsSubsequence(
            "The amplifier:",
            "--source=",
            "Recording and streaming:",
            "--record=",
            "Triggers and protocols:",
            "--protocol=",
            "The monitor:",
            "--monitor=",
            "General:");
    assertThat(command.getCommandSpec().options())
        .filteredOn(option -> !option.hidden())
        .allSatisfy(
            option ->
                assertThat(help.lines())
                    .filteredOn(
                        line -> line.matches(" {6}(--\\S+, )?" + option.names()[0] + "([=, ].*)?"))
                    .hasSize(1));
  }
}
