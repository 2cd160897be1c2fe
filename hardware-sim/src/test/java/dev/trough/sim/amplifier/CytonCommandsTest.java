package dev.trough.sim.amplifier;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CytonCommandsTest {
  private final StringBuilder replies = new StringBuilder();
  private final CytonSettings board = new CytonSettings(false);
  private final CytonCommands commands = new CytonCommands(board, replies::append);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "d; updating channel settings to default$$$",
        "D; 060110$$$",
        "x1060110X; Success: Channel set for 1$$$",
        "x10X; Failure: too few chars$$$",
        "x1060110Y; Failure: Err: 9th char not X$$$",
        "z410Z; Success: Lead off set for 4$$$",
        "C; no daisy to attach!8$$$",
        "c1!; ''",
        "~5; Success: Sample rate is 500Hz$$$",
        "~5bs~~; Success: Sample rate is 500Hz$$$Success: Sample rate is 250Hz$$$",
        "~9; Failure: sample value out of bounds$$$",
        "/4; Success: marker$$$",
        "<; ,Time stamp ON$$$",
        "[; Success: Configured internal test signal.$$$",
        "bd>//; Success: default$$$"
      })
  void answersAsTheFirmwareDoes(String sent, String reply) {
    send(sent);

    assertThat(replies).hasToString(reply);
  }

  @Test
  void aResetStopsTheStreamAndAnswersAfterHalfASecond() {
    send("/4x1000110Xbv");
    replies.setLength(0);
    commands.onTime(500_000_000);
    assertThat(replies).isEmpty();
    commands.onTime(600_000_000);

    assertThat(replies)
        .startsWith("OpenBCI V3 8-16 channel\n")
        .endsWith("v3.1.2\n$$$")
        .doesNotContain("Daisy");
    assertThat(board.streaming).isFalse();
    assertThat(board.mode).isEqualTo(CytonSettings.MARKER_MODE);
    assertThat(board.convert(0, -187_500, 0)).isEqualTo(0x7FFFFF);
  }

  @Test
  void sendsReferenceMinusElectrodeButItsTestSignalUpright() {
    assertThat(board.convert(0, 100, 0)).isEqualTo(-4474);
    assertThat(board.convert(0, 1e6f, 0)).isEqualTo(-0x800000);
    assertThat(board.convert(0, -1e6f, 0)).isEqualTo(0x7FFFFF);

    send("p");

    assertThat(board.convert(0, 100, 0)).isEqualTo(83_886);
  }

  @Test
  void anUnfinishedCommandTimesOut() {
    send("x10");
    commands.onTime(1_000_000_000);

    assertThat(replies).startsWith("Timeout processing multi byte message");
  }

  private void send(String text) {
    text.chars().forEach(letter -> commands.onByte((char) letter, 0));
  }
}
