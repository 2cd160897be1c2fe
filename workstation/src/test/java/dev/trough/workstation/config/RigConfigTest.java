package dev.trough.workstation.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class RigConfigTest {
  @TempDir Path folder;

  @Test
  void keysBecomeFlagsOfTheCommandsThatHaveThem() throws IOException {
    String toml =
        "reference = 'FCz'\ntrigger_on = 'trough:Oz'\nchannels = ['O1', 'O2']\nforce = true";
    assertThat(expand(toml, "run"))
        .containsExactly(
            "run",
            "--reference=FCz",
            "--trigger-on=trough:Oz",
            "--channels=O1",
            "--channels=O2",
            "--force");
    assertThat(expand(toml, "mss", "a.edf")).containsExactly("mss", "--reference=FCz", "a.edf");
  }

  @Test
  void aFlagBeatsATableWhichBeatsTheTopLevel() throws IOException {
    String toml = "reference = 'FCz'\n[mss]\nreference = 'average'";
    assertThat(expand(toml, "run")).containsExactly("run", "--reference=FCz");
    assertThat(expand(toml, "mss")).containsExactly("mss", "--reference=average");
    assertThat(expand(toml, "mss", "--reference", "Cz"))
        .containsExactly("mss", "--reference", "Cz");
  }

  @Test
  void aListOnTheCommandLineReplacesTheFilesList() throws IOException {
    assertThat(expand("channels = ['O1']", "run", "--channels=Oz"))
        .containsExactly("run", "--channels=Oz");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          refrence = 'FCz'        | unknown key 'refrence'; did you mean 'reference'?
          rnu.force = true        | unknown table 'rnu'; did you mean 'run'?
          mss.trigger-on = 'x'    | unknown key 'trigger-on'
          reference = FCz         | line 1
          """)
  void aMistakeIsNamed(String toml, String message) {
    assertThatThrownBy(() -> expand(toml, "run"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("rig.toml", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileSavedByNotepadIsRead(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("rig.toml"), "\uFEFFreference = 'Réf'\r\n", Charset.forName(encoding));
    assertThat(RigConfig.expand(commands(), List.of("mss", "--config=" + file)))
        .contains("--reference=Réf");
  }

  private List<String> expand(String toml, String... words) throws IOException {
    Path file = Files.writeString(folder.resolve("rig.toml"), toml);
    List<String> given = new ArrayList<>(List.of(words));
    given.addAll(List.of("--config", file.toString()));
    List<String> expanded = RigConfig.expand(commands(), given);
    return expanded.stream().filter(word -> !word.startsWith("--config")).toList();
  }

  private static CommandSpec commands() {
    CommandSpec run =
        CommandSpec.create()
            .addOption(OptionSpec.builder("--reference").type(String.class).build())
            .addOption(OptionSpec.builder("--trigger-on").type(String.class).build())
            .addOption(OptionSpec.builder("--channels").type(List.class).build())
            .addOption(OptionSpec.builder("--force").type(boolean.class).build());
    CommandSpec mss =
        CommandSpec.create()
            .addOption(OptionSpec.builder("--reference").type(String.class).build());
    return CommandSpec.create().name("trough").addSubcommand("run", run).addSubcommand("mss", mss);
  }
}
