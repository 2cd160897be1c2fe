package dev.trough.workstation.latency;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.report.Text;
import dev.trough.bridge.ThisComputer;
import dev.trough.sim.amplifier.LoopBackCable;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.devices.Rig;
import dev.trough.workstation.run.RunSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only lower bounds are asserted on times, since a loaded machine can make any of them longer. */
@EnabledOnOs(OS.LINUX)
class LatencyCommandTest {
  @TempDir private Path folder;

  @Test
  void wiresAreTimedPerStageAndPlotted() throws IOException {
    Path plot = folder.resolve("latency.svg");
    Path earlier = earlier("{}");
    Cli cli =
        latency(
            "--packets=200", "--plot=" + plot, "--compare=" + earlier, "--budget=p50=0.01,MAX=6e7");

    assertThat(cli.exitCode()).isOne();
    assertThat(cli.err())
        .containsPattern("trough: p50 is [\\d.]+ µs, over its budget of 0.01\\R")
        .contains("--idle was spin");
    assertThat(summary().get("passed").asBoolean()).isFalse();
    double change = 100 * (summary().at("/latencyMicros/p50").asDouble() / 10 - 1);
    assertThat(cli.out())
        .containsPattern("earlier, of 5000 +10.0 +20.0 +30.0 +40.0")
        .containsPattern("change +" + Pattern.quote(Text.format("%+.0f%%", change)));
    assertThat(cli.out())
        .contains("p99.9", "wire to wire", "frame to decision", "Algorithmic delay");
    assertThat(summary().get("count").asInt()).isEqualTo(200);
    assertThat(summary().get("stagesMicros"))
        .hasSize(8)
        .filteredOn(row -> row.get("max").asDouble() > 0)
        .hasSize(6);
    assertThat(plot)
        .content()
        .startsWith("<svg")
        .contains("wire to wire", "earlier: a&amp;b.json", "budget for p50");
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
  @CsvSource({"rda, marker, the marker input", "rda, 3, channel", "egi, marker, the marker input"})
  void simulatedCableIsFoundAndItsDelayMeasured(String device, String input, String named)
      throws IOException {
    String source =
        "--source=sim:" + device + "?channels=4&block=1&loopback-delay=30&loopback=" + input;
    // A busy computer delays the simulator too, on either wire, so it gets a few attempts.
    double medianMicros = Double.POSITIVE_INFINITY;
    for (int attempt = 0;
        attempt < 5 && (medianMicros < 28_500 || medianMicros > 32_000);
        attempt++) {
      Cli cli =
          latency(
                  source,
                  "--trigger-out=sim:triggerbox",
                  "--pulses=3",
                  "--budget=max=250000",
                  "--force")
              .assertSucceeded();
      assertThat(cli.out()).contains("came back on " + named, "--trigger-latency", "Within budget");
      assertThat(summary().get("pulsesLost").asInt()).isZero();
      medianMicros = summary().at("/latencyMicros/p50").asDouble();
    }
    // To within half a sample, less the time that the simulator's own packets take.
    assertThat(medianMicros).isBetween(28_500.0, 32_000.0);
  }

  @Test
  void missingCableIsNamed() {
    Cli cli = latency("--source=sim:rda?channels=4", "--trigger-out=sim:triggerbox", "--pulses=1");
    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.err()).contains("no pulse came back");
    assertThat(folder).isEmptyDirectory();
  }

  /** The cable passes only the first so many of three pulses. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void lostPulsesFailTheTestAndAreInTheSummary(int passed) throws IOException {
    try (Rig rig = new Rig()) {
      rig.amplifier("sim:rda?channels=4&block=1", ThisComputer.host());
      rig.triggerOutput("sim:triggerbox", ThisComputer.host());
      SimulatedAmplifier amplifier = rig.simulatedAmplifier().orElseThrow();
      SimulatedBox box = rig.simulatedTriggerBox().orElseThrow();
      LoopBackCable cable = new LoopBackCable(LoopBackCable.MARKER_INPUT, Duration.ofMillis(30));
      AtomicInteger rises = new AtomicInteger();
      box.onCode(
          (code, nanos) ->
              cable.onCode(code != 0 && rises.incrementAndGet() <= passed ? code : 0, nanos));
      amplifier.plugIn(cable);
      amplifier.release();
      Cli cli = latency("--source=" + amplifier.uri(), "--trigger-out=" + box.uri(), "--pulses=3");

      assertThat(cli.exitCode()).as(cli.err()).isOne();
      assertThat(cli.err()).contains((3 - passed) + " of 3 pulses did not come back");
      assertThat(summary().get("pulsesSent").asInt()).isEqualTo(3);
      assertThat(summary().get("pulsesLost").asInt()).isEqualTo(3 - passed);
      assertThat(summary().at("/latencyMicros/p50").isNumber()).isEqualTo(passed == 2);
    }
  }

  @Test
  void aBudgetOrAComparisonThatCannotWorkIsRefusedBeforeTheTest() throws IOException {
    for (String budget : List.of("500", "p95=5", "p99=5ms", "p99=-1", "p99=", "p999=1,p99.9=2")) {
      latency("--budget=" + budget).assertRefused("--budget");
    }
    latency("--compare=" + earlier("{\"source\": \"rda://a\"}")).assertRefused("timed a rig");
    latency("--compare=" + earlier("{}"), "--source=sim:rda", "--trigger-out=sim:xid")
        .assertRefused("the computer alone");
    latency("--compare=" + earlier("{")).assertRefused("not a summary");
    latency("--compare=" + folder.resolve("none.json")).assertRefused("no such file");
  }

  /** As the first release wrote it, and as Notepad saves it again. */
  private Path earlier(String settings) throws IOException {
    String json =
        """
        \uFEFF{"formatVersion": 1, "count": 5000, "stagesMicros": {},
         "latencyMicros": {"p50": 10, "p99": 20, "p999": 30, "max": 40}, "settings": %s}
        """;
    return Files.writeString(
        folder.resolve("a&b.json"), json.formatted(settings.replace("{}", "{\"idle\": \"spin\"}")));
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
