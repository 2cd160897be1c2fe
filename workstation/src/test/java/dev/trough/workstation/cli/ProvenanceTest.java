package dev.trough.workstation.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ProvenanceTest {
  @Test
  void keepsEveryPairOfARepeatedOption() {
    CommandSpec command =
        CommandSpec.create().addOption(OptionSpec.builder("--set").type(Map.class).build());
    new CommandLine(command).parseArgs("--set", "seed=3", "--set", "block.rest-s=60");

    assertThat(Provenance.settings(command))
        .containsEntry("set", List.of("seed=3", "block.rest-s=60"));
  }
}
