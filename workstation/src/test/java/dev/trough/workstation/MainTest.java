package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void mistypedCommandGetsASuggestion() {
    Cli.run("convret").assertRefused("convret", "did you mean convert");
  }

  @Test
  void versionIsFilledInByTheBuild() {
    assertThat(Cli.run("--version").assertSucceeded().out()).containsPattern("^trough \\d+\\.\\d+");
  }
}
