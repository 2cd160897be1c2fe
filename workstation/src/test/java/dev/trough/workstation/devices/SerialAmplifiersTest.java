package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The serial drivers against the simulator, through jSerialComm and a kernel pseudo-terminal. */
@EnabledOnOs(OS.LINUX)
class SerialAmplifiersTest {
  private static final double CYTON_COUNT = 0.022351744;
  private static final double FREEEEG_COUNT = 0.037252907;

  private final Rig rig = new Rig();

  @AfterEach
  void stopSimulators() {
    rig.close();
  }

  @Test
  void cytonDeliversWhatWasSentWithItsMarkersAndGaps() {
    Capture capture =
        Capture.of(
            rig.amplifier(
                "sim:cyton?mode=marker&markers=0.1&gain=24,12,8,6,24,24,24,24&fault=drop-every:11,split",
                SystemHost.WAITING),
            60);

    capture.assertEquals(new Truth(8, 250), 4 * CYTON_COUNT / 1.9);
    assertThat(capture.lost()).startsWith(10, 21, 32, 43, 54);
    assertThat(capture.markerLines()).startsWith("25 Stimulus/S  1", "50 Stimulus/S  1");
  }

  @Test
  void cytonCountsAWholeLapOfItsCounter() {
    Capture capture =
        Capture.of(rig.amplifier("sim:cyton?fault=drop:256@0.2", SystemHost.WAITING), 330);

    capture.assertEquals(new Truth(8, 250), CYTON_COUNT);
    assertThat(capture.lost()).hasSize(256).startsWith(50);
  }

  @Test
  void daisyHalvesAreMeansOfTwoSamples() {
    Truth truth = new Truth(16, 250);

    Capture capture = Capture.of(rig.amplifier("sim:cyton-daisy", SystemHost.WAITING), 20);

    capture.assertEquals(
        frame -> {
          float[] expected = new float[16];
          for (int channel = 0; channel < 16; channel++) {
            int packet = 2 * frame + (channel < 8 ? 3 : 2);
            expected[channel] =
                (truth.apply(packet - 1)[channel] + truth.apply(packet)[channel]) / 2;
          }
          return expected;
        },
        1.01 * CYTON_COUNT);
    assertThat(capture.lost()).isEmpty();
  }

  @Test
  void aCytonStampsTriggersIntoItsStreamAndShowsARailedChannel() {
    try (Amplifier cyton =
            rig.amplifier("sim:cyton?mode=marker&fault=rail:2&labels=Oz,,ECG", SystemHost.WAITING);
        TriggerOutput output =
            rig.triggerOutput(rig.simulatedAmplifier().orElseThrow().uri(), SystemHost.WAITING)) {
      SignalInfo info = cyton.open();
      output.open(Duration.ofMillis(10));
      cyton.start();
      Capture capture = new Capture();
      output.raise(7);
      capture.pollUntil(cyton, () -> !capture.markers.isEmpty());

      assertThat(capture.markers.getFirst().text()).isEqualTo("Stimulus/S  7");
      assertThat(info.labels()).startsWith("Oz", "Ch2", "ECG", "Ch4");
      assertThat(capture.frames.getFirst()[1])
          .isGreaterThanOrEqualTo(info.channels().get(1).railHigh())
          .isEqualTo(187_500.02f);
    }
  }

  /** The signal fits in the terminal's buffer, so a busy machine cannot make it lose any. */
  @ParameterizedTest
  @CsvSource({"32, 512", "128, 256"})
  void freeEegDeliversWhatWasSent(int channels, double rateHz) {
    Truth truth = new Truth(channels, rateHz);

    Capture capture =
        Capture.of(
            rig.amplifier(
                "sim:freeeeg" + channels + "?fault=split&seconds=0.08", SystemHost.WAITING),
            20);

    capture.assertEquals(truth, FREEEEG_COUNT);
    assertThat(capture.lost()).isEmpty();
  }

  @Test
  void strayBytesNeverBecomeEeg() {
    Truth truth = new Truth(32, 512);

    Capture capture =
        Capture.of(
            rig.amplifier("sim:freeeeg32?fault=stray:0.1@0.01&seconds=0.2", SystemHost.WAITING),
            95);

    capture.assertEquals(truth, FREEEEG_COUNT);
    assertThat(capture.lost()).hasSizeBetween(1, 25);
  }

  @Test
  void anUnpluggedBoardCanBeOpenedAgainUnderItsName() {
    try (Amplifier board =
        rig.amplifier("sim:freeeeg32?fault=unplug:0.2@0.2", SystemHost.WAITING)) {
      board.open();
      board.start();
      assertThat(new Capture().pollUntil(board, () -> false)).isEqualTo(Amplifier.LINK_LOST);
      board.close();
      String port = DeviceUri.parse(rig.simulatedAmplifier().orElseThrow().uri()).address();
      Capture.await(() -> Files.exists(Path.of(port)));

      assertThat(Capture.of(board, 10).frames).hasSizeGreaterThanOrEqualTo(10);
    }
  }

  @Test
  void aSilentBoardKeepsItsLinkAndPollsReturn() {
    try (Amplifier board = rig.amplifier("sim:freeeeg32?fault=silence:600@0", SystemHost.WAITING)) {
      board.open();
      board.start();

      assertThat(board.poll(new Capture())).isZero();
    }
  }

  @Test
  void aMissingPortIsNamed(@TempDir Path folder) {
    assertThatThrownBy(
            () -> rig.amplifier("cyton:" + folder.resolve("gone"), SystemHost.WAITING).open())
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("gone", "no such port");
  }
}
