package dev.trough.workstation.latency;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only lower bounds are asserted on times, since a loaded machine can make any of them longer. */
@EnabledOnOs(OS.LINUX)
class LatencyCommandTest {
  @TempDir private Path folder;

  @Test
  void wiresAreTimedPerStageAndPlotted() throws IOException {
    Path plot = folder.resolve("latency.svg");
    Cli cli = latency("--packets=200", "--plot=" + plot).assertSucceeded();
    assertThat(cli.out())
        .contains("p99.9", "wire to wire", "frame to decision", "Algorithmic delay");
    assertThat(summary().get("count").asInt()).isEqualTo(200);
    assertThat(summary().get("stagesMicros"))
        .hasSize(8)
        .filteredOn(row -> row.get("max").asDouble() > 0)
        .hasSize(6);
    assertThat(plot).content().startsWith("<svg").contains("wire to wire");
  }

  /** A harness that timed from sending would see one late packet, or none. */
  @Test
  void stallCountsAgainstEveryPacketBehindIt() throws Exception {
    LatencyReport report = new LatencyReport();
    int packets = 300;
    try (SimulatedWires wires =
        new SimulatedWires(500, WireTest.LEAD_IN_PACKETS + packets, "fault=burst:100")) {
      PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
      WireTest.run(
          wires,
          packets,
          plan -> plan.warmUp(Duration.ZERO),
          report,
          new RunSession(new Terminal(nowhere, nowhere), true));
    }
    assertThat(report.percentiles().get(WireTest.WHOLE).p50()).isGreaterThan(40_000);
  }

  @ParameterizedTest
  @CsvSource({"marker, the marker input", "3, channel"})
  void simulatedCableIsFoundAndItsDelayMeasured(String input, String named) throws IOException {
    String source = "--source=sim:rda?channels=4&block=1&loopback-delay=30&loopback=" + input;
    Cli cli = latency(source, "--trigger-out=sim:triggerbox", "--pulses=3").assertSucceeded();
    assertThat(cli.out()).contains("came back on " + named, "--trigger-latency");
    // To within half a sample, less the time that the simulator's own packets take.
    assertThat(summary().at("/latencyMicros/p50").asDouble()).isBetween(28_500.0, 32_000.0);
  }

  @Test
  void missingCableIsNamed() {
    Cli cli = latency("--source=sim:rda?channels=4", "--trigger-out=sim:triggerbox", "--pulses=1");
    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.err()).contains("no pulse came back");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void rigNeedsBothEnds() {
    latency("--source=sim:rda").assertRefused("--trigger-out");
  }

  private Cli latency(String... options) {
    List<String> words =
        new ArrayList<>(List.of("latency", "--warm-up=0", "--summary=" + folder.resolve("s.json")));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("s.json").toFile());
  }
}
