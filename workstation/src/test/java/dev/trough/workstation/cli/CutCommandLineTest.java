package dev.trough.workstation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import dev.trough.fixtures.FreshJvm;
import dev.trough.workstation.Main;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows is not here: {@link #typed} stands in for cmd.exe, as its documentation describes it. */
class CutCommandLineTest {
  private static final String FIRES = "run --trigger-out triggerbox:COM4 --source ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        FIRES + "cyton:COM3?gain=12&mode=marker --dry-run",
        FIRES + "eegdev:biosemi|numch|32 --dry-run",
        FIRES + "cyton:COM3 --record R&D.vhdr --dry-run",
        "run --source=cyton:COM3?gain=12&daisy=off --record a.vhdr"
      })
  void aCutIsRefusedFromPowerShell(String line) {
    assertThatThrownBy(() -> typed(line, true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cut the command line", "with ? in place of &");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        FIRES + "cyton:COM3?gain=12&mode=marker --dry-run",
        FIRES + "eegdev:biosemi|numch|32 --dry-run",
        "run --config rig.toml --source=cyton:COM3?gain=12&mode=marker --dry-run",
        "run --source cyton:COM3 --trigger-out xid:COM4?baud=9600&polarity=normal --dry-run"
      })
  void aLineThatMayHaveLostItsDryRunIsRefusedAtThePrompt(String line) {
    assertThatThrownBy(() -> typed(line, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("double quotes", "--dry-run");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --source cyton:COM3?gain=12&daisy=off --record a.vhdr",
        "run --dry-run --trigger-out triggerbox:COM4 --source cyton:COM3?gain=12"
      })
  void oneThatCannotFireIsOnlyWarnedOf(String line) {
    assertThat(typed(line, false).orElseThrow()).contains("may have cut");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        FIRES + "cyton:COM3?gain=12?mode=marker --record a.vhdr",
        FIRES + "\"cyton:COM3?gain=12&mode=marker\"",
        FIRES + "\"file:my rest.edf?speed=2&loop=on\"",
        FIRES + "cyton:COM3",
        "info C:\\data\\rest.edf && echo done",
        "info C:\\data\\rest.edf|more",
        ""
      })
  void aWholeLinePassesFromEitherShell(String line) {
    assertThat(typed(line, true)).isEmpty();
    assertThat(typed(line, false)).isEmpty();
  }

  @Test
  void fromPowerShellAWholeLineMayEndInAUri() {
    assertThat(typed(FIRES + "cyton:COM3?gain=12?mode=marker", true)).isEmpty();
  }

  @Test
  void theCommandStopsBeforeItOpensAnything() throws IOException {
    ProcessBuilder builder =
        FreshJvm.live(Main.class, (FIRES + "cyton:COM3?gain=12").split(" ", -1));
    builder.environment().put("TROUGH_CMD_ARGS", FIRES + "cyton:COM3?gain=12");
    Process process = builder.redirectError(ProcessBuilder.Redirect.PIPE).start();
    assertThat(process.errorReader().lines()).singleElement().asString().contains("may have cut");
    assertThat(process.onExit().join().exitValue()).isEqualTo(2);
  }

  private static Optional<String> typed(String line, boolean inPowerShell) {
    String kept = line.replaceFirst("^((?:\"[^\"]*\"|[^\"&|])*).*", "$1");
    String shell = "C:\\WINDOWS\\system32\\cmd.exe";
    String started = inPowerShell ? shell + " /c \"\"C:\\t\\trough.cmd\" " + line + "\"" : shell;
    return CutCommandLine.check(
        Map.of("TROUGH_CMD_ARGS", kept, "TROUGH_CMD_LINE", started),
        List.of(kept.replace("\"", "").split(" ", -1)));
  }
}
