package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.workstation.config.RigConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** An option that help shows means the same in every command, and its former name still works. */
class VocabularyTest {
  @ParameterizedTest
  @CsvSource({
    "analyze mss, --event, --events",
    "analyze bold, --drift-period, --high-pass",
    "clean, --output-rate, --rate",
    "clean, --template-volumes, --volumes",
    "run, --template-volumes, --mr-volumes",
    "convert, --input-rate, --rate"
  })
  void helpShowsTheCurrentNameAndTheFormerOneIsTheSameOption(
      String words, String current, String former) {
    List<String> path = List.of(words.split(" ", -1));
    CommandLine command = CommandTree.branchFor(path);
    for (String word : path) {
      command = command.getSubcommands().get(word);
    }
    assertThat(command.getCommandSpec().findOption(former))
        .isSameAs(command.getCommandSpec().findOption(current));
    assertThat(command.getUsageMessage()).contains(current + "=").doesNotContain(former + "=");
  }

  @Test
  void aCommandsTableOverridesTheFormerNameAboveIt(@TempDir Path folder) throws IOException {
    Path rig =
        Files.writeString(folder.resolve("rig.toml"), "rate = 250\n[clean]\noutput-rate = 1000\n");
    assertThat(
            RigConfig.expand(
                CommandTree.whole().getCommandSpec(), List.of("clean", "--config", rig.toString())))
        .contains("--output-rate=1000")
        .doesNotContain("--rate=250");
  }
}
