package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  static Stream<String> commands() {
    return descendants(CommandTree.whole())
        .map(command -> command.getCommandSpec().qualifiedName());
  }

  private static Stream<CommandLine> descendants(CommandLine parent) {
    return parent.getSubcommands().values().stream()
        .flatMap(child -> Stream.concat(Stream.of(child), descendants(child)));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandShowsAnExampleOfItself(String command) {
    Object[] words = (command.substring("trough ".length()) + " --help").split(" ");
    Cli help = Cli.run(words).assertSucceeded();
    assertThat(help.out().substring(help.out().indexOf("Example"))).contains(command);
    assertThat(help.out()).doesNotContain("Real-time EEG engine");
    assertThat(help.err()).isEmpty();
  }

  @Test
  void completionKnowsCommandsAndOptions() {
    assertThat(Cli.run("completion").assertSucceeded().out())
        .contains("complete -F", "exponent", "--trigger-on");
  }
}
