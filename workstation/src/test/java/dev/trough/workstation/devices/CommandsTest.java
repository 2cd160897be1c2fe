package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Driver;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.core.BadInputException;
import dev.trough.sim.amplifier.BioSemiFile;
import dev.trough.sim.signal.ScriptedSource;
import dev.trough.sim.signal.SyntheticSource;
import dev.trough.workstation.Cli;
import dev.trough.workstation.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @Test
  void devicesListsEveryDriverWithItsRoles() {
    assertThat(Cli.run("devices").assertSucceeded().out())
        .contains("Serial ports", "sim:DEVICE", "for --sync, --trigger-out")
        .contains(Catalogue.standard().drivers().stream().map(Driver::form).toList());
  }

  @Test
  void simulatePrintsItsUriFirstAndPlaysARecordingToItsEnd() {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    try (BioSemiFile file =
            new BioSemiFile(
                new ScriptedSource(new SyntheticSource(2, 500, 1, eeg -> eeg), 0.1, 1));
        Rig rig = new Rig()) {
      String path = DeviceUri.parse(file.uri()).text("path").orElseThrow();
      String[] arguments = {
        "simulate", "rda", "--play", path, "--channels", "2", "--seconds", "0.2"
      };
      CompletableFuture<Integer> exitCode =
          CompletableFuture.supplyAsync(
              () -> Main.run(new PrintWriter(out), new PrintWriter(err), arguments));
      Capture.await(() -> out.toString().contains("\n"));

      Capture capture =
          Capture.of(
              rig.amplifier(out.toString().lines().findFirst().orElseThrow(), SystemHost.WAITING),
              1000);

      assertThat(exitCode.join()).isZero();
      assertThat(capture.frames).hasSize(100);
      capture.assertEquals(new Truth(2, 500), 1.0 / 32);
      assertThat(capture.markerLines()).containsExactly("50 Status/1");
      assertThat(err.toString()).contains("only the first 2 channels");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "muse, cyton-daisy",
    "cyton --rate 500, always has a rate of 250",
    "freeeeg32 --channels 8, always has 32 channels",
    "rda --channels 0, give 1 to 4096",
    "rda --fault melt, not a fault",
    "rda --block 1000000, at most 32768",
    "rda --tms 2e6, --tms",
    "rda --tms 1 --tms-decay 0, --tms-decay",
    "rda --loopback Xy, no channel 'Xy'",
    "rda --trigger-box nnl, not a trigger output",
    "nnl --fault drop, takes no faults",
    "rda --play missing.edf, missing.edf"
  })
  void simulateRefusesWithACure(String arguments, String cure) {
    Cli.run((Object[]) ("simulate " + arguments).split(" ")).assertRefused(cure);
  }

  @ParameterizedTest
  @CsvSource({
    "sim:rda?chanels=3, no setting 'chanels'",
    "sim:rda?rate=fast, fast",
    "sim:nnl, not an amplifier"
  })
  void aSimUriIsRefusedWithACure(String uri, String cure) {
    try (Rig rig = new Rig()) {
      assertThatThrownBy(() -> rig.amplifier(uri, SystemHost.WAITING))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(cure);
    }
  }
}
