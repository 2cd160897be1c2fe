package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.drivers.eegdev.Eegdev;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.amplifier.BioSemiFile;
import dev.trough.sim.signal.ScriptedSource;
import dev.trough.sim.signal.SignalSource;
import dev.trough.sim.signal.SyntheticSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The real eegdev library, replaying files. */
@EnabledIf("isInstalled")
class EegdevTest {
  private static final double COUNT_MICROVOLTS = 1.0 / 32;

  private final Rig rig = new Rig();

  static boolean isInstalled() {
    return Eegdev.DRIVER.lack().isEmpty();
  }

  @AfterEach
  void stopSimulators() {
    rig.close();
  }

  @Test
  void replaysABdfToOneCountWithItsTriggersAndEnds(@TempDir Path folder) throws IOException {
    Path spaced = folder.resolve("a recording (1).bdf");
    SignalSource source = new ScriptedSource(new SyntheticSource(8, 512, 1, eeg -> eeg), 0.25, 1);
    try (BioSemiFile file = new BioSemiFile(source)) {
      Files.copy(Path.of(DeviceUri.parse(file.uri()).text("path").orElseThrow()), spaced);
    }
    Truth truth = new Truth(8, 512);
    Capture capture = new Capture();

    try (Amplifier amplifier =
        rig.amplifier("eegdev:datafile?path=" + spaced, SystemHost.WAITING)) {
      SignalInfo info = amplifier.open();
      amplifier.start();
      assertThat(capture.pollUntil(amplifier, () -> false)).isEqualTo(Amplifier.END_OF_STREAM);
      assertThat(info.rateHz()).isEqualTo(512);
      assertThat(info.labels()).startsWith("Fp1").endsWith("Oz", "Status");
      assertThat(info.channels().getFirst().railHigh()).isEqualTo(262_144);
    }

    assertThat(capture.frames).hasSize(512);
    capture.assertEquals(
        sample -> {
          float[] frame = Arrays.copyOf(truth.apply(sample), 9);
          frame[8] = sample > 0 && sample % 128 == 0 ? 1 : 0;
          return frame;
        },
        COUNT_MICROVOLTS);
    assertThat(capture.markerLines())
        .containsExactly("128 Status/1", "256 Status/1", "384 Status/1");
  }

  @Test
  void allocatesNothing() {
    try (Amplifier amplifier =
        rig.amplifier(
            "sim:eegdev?channels=4&rate=2048&seconds=60&markers=0.01", SystemHost.WAITING)) {
      amplifier.open();

      assertThat(new CountingSink().bytesOver(amplifier, 200)).isZero();
    }
  }

  @Test
  void saysWhyADeviceCannotBeOpened(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("notes.bdf"), "not a recording");

    assertThatThrownBy(
            () -> rig.amplifier("eegdev:datafile|path|" + text, SystemHost.WAITING).open())
        .hasMessageContaining("not a BDF or GDF");
    assertThatThrownBy(() -> rig.amplifier("eegdev:nosuch", SystemHost.WAITING).open())
        .hasMessageContaining("no such plugin");
  }
}
