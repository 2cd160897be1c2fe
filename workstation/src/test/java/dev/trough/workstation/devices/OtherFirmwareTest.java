package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.sim.wire.SerialWire;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Handshakes with devices that differ from the simulator, played from tables of replies. */
@EnabledOnOs(OS.LINUX)
class OtherFirmwareTest {
  private final SerialWire wire = SerialWire.usb(115_200);
  private final StringBuffer heard = new StringBuffer();
  private final Rig rig = new Rig();
  private volatile boolean running = true;
  private Thread device;

  @AfterEach
  void unplug() throws InterruptedException {
    running = false;
    device.join();
    wire.close();
  }

  @Test
  void firmwareOneIsSentNothingThatItWouldMisread() {
    answer(
        Map.of(
            "v",
            "\u00a0$$$\u00c0OpenBCI V3 8bit Board\nADS1299 Device ID: 0x3E\n$$$",
            "d",
            "updating$$$"));

    try (Amplifier cyton =
        rig.amplifier(
            "cyton:" + wire.address() + "?gain=24,24,2,24,24,24,24,24", SystemHost.WAITING)) {
      assertThat(cyton.open().channels().get(2).railHigh()).isEqualTo(2_250_000);
      cyton.start();
    }

    awaitHeard("vdx3010110Xbs");
  }

  @Test
  void aBoardThatIsSwitchedOffIsToldFromItsDongle() {
    answer(Map.of("v", "Failure: Communications timeout - Device failed to poll Host$$$"));

    assertThatThrownBy(rig.amplifier("cyton:" + wire.address(), SystemHost.WAITING)::open)
        .hasMessageContaining("switch the board to PC");
  }

  @Test
  void aMissingDaisyIsRefused() {
    answer(Map.of("v", "OpenBCI V3\nFirmware: v3.1.2\n$$$", "C", "no daisy to attach!8$$$"));

    assertThatThrownBy(rig.amplifier("cyton-daisy:" + wire.address(), SystemHost.WAITING)::open)
        .hasMessageContaining("has no Daisy");
  }

  @Test
  void aFittedDaisyCanBeLeftOut() {
    answer(
        Map.of(
            "v", "OpenBCI V3\nOn Daisy ADS1299 Device ID: 0x3E\nFirmware: v3.1.2\n$$$",
            "c", "daisy removed$$$",
            "d", "updating$$$",
            "/0", "Board mode set to default$$$",
            ">", "Time stamp OFF$$$"));

    try (Amplifier cyton =
        rig.amplifier("cyton:" + wire.address() + "?daisy=off", SystemHost.WAITING)) {
      assertThat(cyton.open().channelCount()).isEqualTo(8);
    }

    awaitHeard("vcd/0>s");
  }

  @Test
  void anOldXidPadInAnotherModeIsSwitchedAndGetsItsOwnCommands() {
    answer(Map.of("_c1", "_xid3", "_d2", "k0\1\0\0\0" + "2", "_d3", "3", "_d4", "1"));

    try (TriggerOutput pad =
        rig.triggerOutput("xid:" + wire.address() + "?polarity=normal", SystemHost.WAITING)) {
      pad.open(Duration.ofMillis(10));
    }
    Capture.await(() -> heard.toString().endsWith("ah\0\0ah\0\0"));
    assertThat(heard).contains("c10", "_d2", "_d3", "_d4").doesNotContain("m");
  }

  @Test
  void anNnlBoxIsConfiguredStartedAndLeft() {
    String fields = "0000 9999 0001 0100 2000 0001 0001 0000 0000 0000 0000 0001".replace(" ", "");
    answer(Map.of("C", "C", "R", "R", fields, "s".repeat(48), "S", "Ss", "A", "sA"));
    CountingSink events = new CountingSink();

    try (SyncBox box = rig.syncBox("nnl:" + wire.address(), SystemHost.WAITING)) {
      box.open();
      Capture.await(() -> box.poll(events) > 0);
    }

    awaitHeard("CR" + fields + "SAD");
    assertThat(events.markers).isOne();
  }

  private void awaitHeard(String expected) {
    Capture.await(() -> heard.length() >= expected.length());
    assertThat(heard).hasToString(expected);
  }

  private void answer(Map<String, String> replies) {
    device =
        Thread.ofPlatform()
            .start(
                () -> {
                  byte[] received = new byte[1];
                  while (running) {
                    if (wire.receive(received, 10) == 1) {
                      String all = heard.append((char) received[0]).toString();
                      replies.keySet().stream()
                          .filter(all::endsWith)
                          .map(replies::get)
                          .forEach(wire::send);
                    }
                  }
                });
  }
}
