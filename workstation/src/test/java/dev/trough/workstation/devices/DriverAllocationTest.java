package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.FreshJvm;
import dev.trough.sim.amplifier.BioSemiFile;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.signal.ScriptedSource;
import dev.trough.sim.signal.SyntheticSource;
import dev.trough.sim.wire.RealWorld;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From the read of the wire to the sink, through faults and markers, drivers allocate nothing. */
@EnabledOnOs(OS.LINUX)
class DriverAllocationTest {
  private static final String FAULTS = "fault=drop-every:7,stray:0.1,split";

  private final Rig rig = new Rig();
  private final CountingSink sink = new CountingSink();

  @AfterEach
  void stopSimulators() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({
    "cyton?mode=marker&markers=0.02, 40",
    "cyton-daisy?mode=digital&markers=0.02, 20",
    "freeeeg32?rate=2048, 200",
    "freeeeg128?rate=1024, 100",
    "rda?rate=5000&block=5&markers=0.01, 500",
    "neurone?rate=5000&markers=0.01&fault=double:0.1&fault=reorder:0.1, 500",
    "egi?rate=8000&block=8&markers=0.01, 800",
    "rda16?rate=5000&block=5&markers=0.01, 500"
  })
  void amplifiers(String device, int frames) {
    try (Amplifier amplifier = rig.amplifier("sim:" + device + "&" + FAULTS, SystemHost.WAITING)) {
      amplifier.open();

      assertThat(sink.bytesOver(amplifier, frames)).isZero();
      assertThat(sink.gaps).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"actiview", "fieldtrip"})
  void amplifiersThatHideLoss(String device) {
    String uri = "sim:" + device + "?rate=5000&block=5&markers=0.01&fault=split";
    try (Amplifier amplifier = rig.amplifier(uri, SystemHost.WAITING)) {
      amplifier.open();

      assertThat(sink.bytesOver(amplifier, 500)).isZero();
      assertThat(sink.markers).isPositive();
    }
  }

  @Test
  void replay(@TempDir Path folder) throws IOException {
    try (BioSemiFile file =
        new BioSemiFile(new ScriptedSource(new SyntheticSource(4, 512, 1, eeg -> eeg), 0.1, 2))) {
      String path = DeviceUri.parse(file.uri()).text("path").orElseThrow();
      Path copy = Files.copy(Path.of(path), folder.resolve("my rest.bdf"));
      try (Amplifier amplifier =
          rig.amplifier(
              "file:" + copy.toUri().getPath() + "?speed=100&loop=true", SystemHost.WAITING)) {
        amplifier.open();

        assertThat(sink.bytesOver(amplifier, 3000)).isZero();
        assertThat(sink.markers).isPositive();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nnl", "forp", "xid", "triggerbox"})
  void syncBoxes(String device) {
    try (SyncBox box = rig.syncBox("sim:" + device + "?pulse-every=0.002", SystemHost.WAITING)) {
      box.open();
      box.poll(sink);
      sink.markers = 0;

      assertThat(Allocations.bytesOnceSettled(30, () -> box.poll(sink))).isZero();
      assertThat(sink.markers).isPositive();
    }
  }

  /** In a new JVM, where no other test has done the work of a first call. */
  @ParameterizedTest
  @ValueSource(strings = {"xid", "triggerbox", "cyton"})
  void triggerOutputsFromTheFirstPulse(String device) throws IOException {
    try (SimulatedBox box =
        SimulatedBox.start(RealWorld.INSTANCE, device.equals("xid") ? device : "triggerbox")) {
      assertFirstPulsesAllocateNothing(device + ":" + DeviceUri.parse(box.uri()).address());
    }
  }

  @Test
  @EnabledIf(LoopbackLsl.USABLE)
  void lslTriggersFromTheFirstPulse() throws IOException {
    assertFirstPulsesAllocateNothing("lsl:" + UUID.randomUUID());
  }

  private static void assertFirstPulsesAllocateNothing(String uri) throws IOException {
    Process process = FreshJvm.live(FirstPulses.class, uri).start();
    assertThat(process.inputReader().readLine()).isEqualTo("10 pulses, 0 bytes");
    process.onExit().join();
  }

  static final class FirstPulses {
    private static int sent;

    private FirstPulses() {}

    public static void main(String[] arguments) {
      long bytes;
      try (TriggerOutput output =
          Catalogue.standard().triggerOutput(DeviceUri.parse(arguments[0]), SystemHost.WAITING)) {
        output.open(Duration.ofMillis(10));
        Runnable pulse =
            () -> sent += output.isConnected() && output.raise(1) && output.lower() ? 1 : 0;
        Allocations.bytesDuring(1, () -> {});
        bytes = Allocations.bytesDuring(10, pulse);
      }
      System.out.println(sent + " pulses, " + bytes + " bytes");
    }
  }
}
