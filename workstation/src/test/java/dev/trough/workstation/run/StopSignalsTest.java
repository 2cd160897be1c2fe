package dev.trough.workstation.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.internal.link.SerialPorts;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.fixtures.FreshJvm;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.wire.RealWorld;
import dev.trough.workstation.devices.Rig;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real signals to a process of its own, since the serial library is loaded only once in each. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StopSignalsTest {
  private final SimulatedBox box = SimulatedBox.start(RealWorld.INSTANCE, "triggerbox");
  private Process process;
  private BufferedReader lines;

  @AfterEach
  void stop() throws InterruptedException {
    process.destroyForcibly().waitFor();
    box.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"catch,open", "list,catch,open"})
  void aClosedTerminalStopsInOrderThoughItSignalsTwice(String steps) throws Exception {
    start("--default-signal", steps);
    for (String name : List.of("HUP", "HUP", "INT")) {
      signal(name);
      assertThat(lines.readLine()).as(name).isEqualTo("stop");
    }
  }

  @Test
  void underNohupOnlyAnotherSignalStopsAndASecondOneEndsTheProcess() throws Exception {
    start("--ignore-signal=HUP", "catch,list");
    signal("HUP");
    signal("TERM");
    assertThat(lines.readLine()).isEqualTo("stop");
    signal("TERM");
    assertThat(lines.readLine()).isNull();
    assertThat(process.waitFor()).isEqualTo(128 + 15);
  }

  private void start(String signals, String steps) throws IOException {
    ProcessBuilder builder = FreshJvm.live(Listener.class, steps, box.uri());
    builder.command().addAll(0, List.of("env", signals));
    process = builder.start();
    lines = process.inputReader();
    assertThat(lines.readLine()).isEqualTo("ready");
  }

  private void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor();
  }

  static final class Listener {
    private Listener() {}

    public static void main(String[] arguments) throws IOException {
      for (String step : arguments[0].split(",", -1)) {
        switch (step) {
          case "catch" -> new StopSignals(() -> System.out.println("stop"));
          case "list" -> SerialPorts.list();
          default ->
              new Rig().triggerOutput(arguments[1], SystemHost.WAITING).open(Duration.ofMillis(10));
        }
      }
      System.out.println("ready");
      System.in.read();
    }
  }
}
