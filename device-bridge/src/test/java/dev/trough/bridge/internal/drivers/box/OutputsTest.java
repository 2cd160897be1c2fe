package dev.trough.bridge.internal.drivers.box;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.TriggerOutput;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each output puts on the wire, and when. The XID figures are those of Cedrus' libraries. */
class OutputsTest {
  private static final Duration PULSE = Duration.ofMillis(5);
  private static final Duration XID_FORGETS = Duration.ofMillis(100);
  private static final String QUESTIONS = "_c1_d2_d3_d4";
  private static final String STIM_TRACKER_2 = "S12";
  private static final String RB_830 = "231";

  @Test
  void aTriggerBoxNeverGetsAnEdgeUnasked() {
    ScriptedPort box = new ScriptedPort(Map.of());
    TriggerOutput output = box.output("triggerbox:x");
    output.close();
    output.open(PULSE);
    output.close();
    output.open(PULSE);
    output.raise(9);
    output.close();
    assertThat(box.heard).hasToString("\0\0\11\0");
  }

  @Test
  void anExitCodeIsSentAtTheEndButNotWhenReopeningAfterAFailure() {
    ScriptedPort box = new ScriptedPort(Map.of());
    TriggerOutput output = box.output("triggerbox:x?exit=255");
    box.room = 2;
    output.open(PULSE);
    assertThat(output.raise(9)).isTrue();
    assertThat(output.lower()).isFalse();
    box.room = 100;
    output.close();
    output.open(PULSE);
    output.close();
    assertThat(box.heard).hasToString("\0\11\0\0\377");
  }

  @Test
  void aSecondGenerationDeviceGetsWholeCommandsThreeMillisecondsApart() {
    ScriptedPort device = pulseTwice(STIM_TRACKER_2, "xid:x");
    assertThat(device.heard).hasToString(QUESTIONS + "mp\5\0\0\0mz" + "mh\7\0mzmh\7\0mz");
    assertPace(device, 'm', Duration.ofMillis(3), Duration.ZERO);
  }

  @Test
  void aFirstStimTrackerGetsNoResetCommandAndTenMilliseconds() {
    ScriptedPort device = pulseTwice("SC0", "xid:x");
    assertThat(device.heard).hasToString(QUESTIONS + "mp\5\0\0\0mh\0\0" + "mh\7\0mh\0\0".repeat(2));
    assertPace(device, 'm', Duration.ofMillis(10), Duration.ZERO);
  }

  @Test
  void anOldPadIsDrivenAsEitherLibraryDoesOnceThePolarityIsStated() {
    ScriptedPort normal = pulseTwice(RB_830, "xid:x?polarity=normal");
    assertThat(normal.heard).hasToString(QUESTIONS + "ah\0\0" + "ah\7\0ah\0\0".repeat(2));
    assertPace(normal, 'a', Duration.ofMillis(10), Duration.ofMillis(1));
    ScriptedPort inverted = pulseTwice(RB_830, "xid:x?polarity=inverted");
    assertThat(inverted.heard)
        .hasToString(QUESTIONS + "a10ah\377\0" + "ah\370\0ah\377\0".repeat(2));
  }

  @ParameterizedTest
  @CsvSource({
    "231, xid:x, ?polarity=normal or ?polarity=inverted",
    "0E1, xid:x, ?polarity=normal or ?polarity=inverted",
    "S12, xid:x?polarity=inverted, only first-generation pads",
    "S1, xid:x, does not say what it is"
  })
  void aDoubtfulOutputIsRefusedWithItsLinesUntouched(String identity, String uri, String cure) {
    ScriptedPort device = ScriptedPort.xid(identity);
    try (TriggerOutput output = device.output(uri)) {
      assertThatThrownBy(() -> output.open(PULSE)).hasMessageContaining(cure);
      assertThat(output.raise(1)).isFalse();
    }
    assertThat(device.heard).hasToString(QUESTIONS);
  }

  @ParameterizedTest
  @CsvSource({"S12, 1", "S12, 2", "S12, 3", "231, 1", "231, 2"})
  void nothingFollowsPartOfACommandUntilTheDeviceHasForgottenIt(String identity, int taken) {
    ScriptedPort device = ScriptedPort.xid(identity);
    TriggerOutput output = opened(device, "xid:x?polarity=normal");
    device.room = taken;
    assertThat(output.raise(7)).isFalse();
    device.room = 1000;
    assertThat(output.isConnected()).isFalse();
    assertThat(output.raise(7) || output.lower()).isFalse();
    output.close();
    assertThat(device.quietBefore(taken)).isGreaterThan(XID_FORGETS);
    output.open(PULSE);
    assertThat(output.raise(7)).isTrue();
  }

  @Test
  void theQuietIsKeptOnReopeningWhenTheDeviceWasStillStalledAtTheClose() {
    ScriptedPort device = ScriptedPort.xid(STIM_TRACKER_2);
    TriggerOutput output = opened(device, "xid:x");
    device.room = 3;
    output.raise(7);
    output.close();
    assertThatThrownBy(() -> output.open(PULSE)).hasMessageContaining("takes no data");
    device.room = 1000;
    long resumedNanos = device.nanos();
    output.open(PULSE);
    assertThat(device.heardNanos.get(3) - resumedNanos).isGreaterThan(XID_FORGETS.toNanos());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPacedPulseThatIsAbortedOrHeldUpIsNotFinished(boolean isAborted) {
    ScriptedPort pad = ScriptedPort.xid(RB_830);
    TriggerOutput output = opened(pad, "xid:x?polarity=normal");
    pad.duringPause = isAborted ? output::abort : () -> pad.skip(Duration.ofSeconds(1));
    assertThat(output.raise(7)).isFalse();
    assertThat(pad.heard).hasToString("a");
  }

  @Test
  void aCytonIsLeftToForgetHalfAMarker() {
    ScriptedPort board = new ScriptedPort(Map.of());
    TriggerOutput output = opened(board, "cyton:x");
    board.room = 1;
    assertThat(output.raise('1')).isFalse();
    board.room = 100;
    assertThat(output.raise('1') || output.isConnected()).isFalse();
    output.close();
    output.open(PULSE);
    assertThat(output.raise('1')).isTrue();
    assertThat(board.heard).hasToString("``1");
    assertThat(board.quietBefore(1)).isGreaterThan(Duration.ofSeconds(1));
  }

  private static TriggerOutput opened(ScriptedPort device, String uri) {
    TriggerOutput output = device.output(uri);
    output.open(PULSE);
    device.forget();
    return output;
  }

  /** The pace must never make a pulse wait. */
  private static ScriptedPort pulseTwice(String identity, String uri) {
    ScriptedPort device = ScriptedPort.xid(identity);
    try (TriggerOutput output = device.output(uri)) {
      output.open(PULSE);
      for (int pulse = 0; pulse < 2; pulse++) {
        assertThat(pulse == 0 || output.lower()).isTrue();
        int first = device.heard.length();
        long askedNanos = device.nanos();
        assertThat(output.raise(7)).isTrue();
        assertThat(device.heardNanos.get(first)).isEqualTo(askedNanos);
      }
    }
    return device;
  }

  private static void assertPace(
      ScriptedPort device, char start, Duration betweenCommands, Duration betweenBytes) {
    for (int index = QUESTIONS.length(); index < device.heard.length(); index++) {
      if (device.heard.charAt(index) == start) {
        assertThat(device.quietBefore(index)).isGreaterThanOrEqualTo(betweenCommands);
      } else {
        assertThat(device.quietBefore(index)).isEqualTo(betweenBytes);
      }
    }
  }
}
