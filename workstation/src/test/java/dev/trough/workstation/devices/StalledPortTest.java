package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.BadInputException;
import dev.trough.sim.box.SimulatedBox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A write that blocks never returns here, since nothing reads until the test does. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StalledPortTest {
  private static final Duration PULSE = Duration.ofMillis(10);

  private final Rig rig = new Rig();
  private final FarEnd box = new FarEnd();

  @AfterEach
  void unplug() {
    box.close();
    rig.close();
  }

  @ParameterizedTest
  @EnumSource(FarEnd.Stall.class)
  void aRefusedPulseNeverComesOutAndNoneIsTakenUntilTheBoxReadsAgain(FarEnd.Stall stall) {
    try (TriggerOutput output = rig.triggerOutput("triggerbox:" + box.path(), SystemHost.WAITING)) {
      output.open(PULSE);
      box.stall(stall);
      assertThat(output.raise(1)).isFalse();
      assertThat(output.isConnected()).isFalse();
      output.abort();
      assertThat(output.raise(2)).isFalse();
      for (int attempt = 0; attempt < 2; attempt++) {
        output.close();
        assertThatThrownBy(() -> output.open(PULSE)).hasMessageContaining("takes no data");
      }
      box.resume();
      Capture.await(() -> opens(output));
      assertThat(output.raise(3)).isTrue();
      Capture.await(() -> box.heard().contains(3));
      assertThat(box.heard()).containsExactly(0, 0, 3);
    }
  }

  @ParameterizedTest
  @EnumSource(FarEnd.Stall.class)
  void aPortThatWasClosedWhileStalledIsLetGoOnceItMoves(FarEnd.Stall stall) {
    try (TriggerOutput output = rig.triggerOutput("triggerbox:" + box.path(), SystemHost.WAITING)) {
      output.open(PULSE);
      box.stall(stall);
    }
    box.resume();
    Capture.await(() -> FarEnd.descriptorsOn(box.path()) == 1);
    assertThat(box.heard()).containsExactly(0);
  }

  @Test
  void linesThatCouldNotBeLoweredAreLoweredOnReopeningASharedPort() {
    String uri = "triggerbox:" + box.path();
    try (SyncBox input = rig.syncBox(uri, SystemHost.WAITING);
        TriggerOutput output = rig.triggerOutput(uri, SystemHost.WAITING)) {
      input.open();
      output.open(PULSE);
      assertThat(output.raise(7)).isTrue();
      box.stall(FarEnd.Stall.SUSPENDED);
      assertThat(output.lower()).isFalse();
      output.close();
      assertThat(opens(output)).isFalse();
      assertThat(input.poll((_, _) -> {})).isZero();
      box.resume();
      assertThat(opens(output)).isTrue();
      Capture.await(() -> box.heard().size() >= 3);
      assertThat(box.heard()).containsExactly(0, 7, 0);
    }
  }

  @Test
  void anUnpluggedPortIsLetGoAsSoonAsOneOfItsUsersCloses() throws IOException {
    try (SyncBox input = rig.syncBox("sim:triggerbox?pulse-every=0", SystemHost.WAITING);
        TriggerOutput output = rig.triggerOutput("sim:triggerbox", SystemHost.WAITING)) {
      SimulatedBox simulator = rig.simulatedTriggerBox().orElseThrow();
      String path = Path.of(DeviceUri.parse(simulator.uri()).address()).toRealPath().toString();
      input.open();
      output.open(PULSE);
      simulator.unplug();
      Capture.await(() -> input.poll((_, _) -> {}) == Amplifier.LINK_LOST);
      input.close();
      Capture.await(() -> FarEnd.descriptorsOn(path) == 0);
      simulator.replug();
      input.open();
      assertThat(output.isConnected()).isFalse();
      assertThat(output.raise(1)).isFalse();
      output.open(PULSE);
      assertThat(output.raise(1)).isTrue();
      assertThat(input.poll((_, _) -> {})).isZero();
    }
  }

  private static boolean opens(TriggerOutput output) {
    try {
      output.open(PULSE);
      return true;
    } catch (BadInputException stillStalled) {
      return false;
    }
  }
}
