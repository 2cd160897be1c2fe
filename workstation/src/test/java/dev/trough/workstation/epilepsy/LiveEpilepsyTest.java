package dev.trough.workstation.epilepsy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.LiveFeatures;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.Cli;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveEpilepsyTest {
  private final Path folder;
  private final String replay;

  LiveEpilepsyTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    replay = "file:" + PlantedGrid.write(folder.resolve("grid.vhdr"), 0) + "?speed=40";
  }

  @Test
  void aRunMarksSpikesAndCountsCones() throws IOException {
    Path positions = PlantedGrid.positions(folder.resolve("grid.tsv"), 1);
    Path summaryFile = folder.resolve("summary.json");

    List<Marker> markers =
        run(
            "raw",
            "--spikes",
            "--cones",
            "--positions",
            positions,
            "--line",
            50,
            "--summary",
            summaryFile);

    List<Marker> spikes = markers.stream().filter(marker -> marker.type().equals("Spike")).toList();
    assertThat(spikes).extracting(Marker::description).containsOnly("G8");
    assertThat(spikes).extracting(Marker::channel).containsOnly(7);
    assertThat(spikes.stream().mapToDouble(LiveEpilepsyTest::seconds).toArray())
        .containsExactly(new double[] {6, 10.5, 15.25, 19}, within(0.01));
    JsonNode summary = new ObjectMapper().readTree(summaryFile.toFile());
    assertThat(summary.get("spikes").asInt()).isEqualTo(4);
    assertThat(summary.at("/coneApexes/0/channel").asText()).isEqualTo("G13");
    assertThat(summary.at("/coneApexes/0/metresPerSecond").asDouble()).isCloseTo(2, within(0.2));
  }

  /**
   * The hold is read on the sample thread, whatever the pace. A spike stays above the threshold for
   * 0.1 s.
   */
  @Test
  void theTriggerHoldCoversTheStartAndEachSpikeAndThePanelsFill() throws Exception {
    Path positions = PlantedGrid.positions(folder.resolve("grid.tsv"), 1);
    HoldWatcher watcher =
        new HoldWatcher(LiveFeatures.spikes().hold(Duration.ofSeconds(2)).build());
    List<Panel> panels = new ArrayList<>();
    PrintWriter silent = new PrintWriter(new StringWriter());

    RunCommand.parse("--source", replay, "--positions", positions.toString(), "--warm-up", "0")
        .with(watcher)
        .with(LiveFeatures.cones().build())
        .onStart(run -> panels.addAll(run.panels()))
        .execute(new Terminal(silent, silent));

    assertThat(watcher.switchSeconds())
        .containsExactly(
            new double[] {0, 3.35, 6, 8.1, 10.5, 12.6, 15.25, 17.35, 19, 21.1}, within(0.05));
    assertThat(panels)
        .extracting(Panel::title)
        .containsExactly("Spikes", "Phase cones, 30-50 Hz", "Phase cones, 80-150 Hz");
    ObjectMapper json = new ObjectMapper();
    assertThat(json.writeValueAsString(panels.get(0).content().apply(7)))
        .contains("11.6 a minute", "channelMap");
    assertThat(json.writeValueAsString(panels.get(1).content().apply(0)))
        .contains("G13", "not counted");
  }

  @Test
  void conesWithoutPositionsAreRefusedBeforeAnythingIsRecorded() {
    Path raw = folder.resolve("raw.vhdr");
    Cli.run("run", "--source", replay, "--cones", "--record", raw).assertRefused("--positions");
    assertThat(raw).doesNotExist();
  }

  @Test
  void theSimulatorPlantsAConeOnANetThatItDescribes() {
    Path net = folder.resolve("net.tsv");
    String source = "sim:rda?channels=64&rate=250&cone=CP1&cone-velocity=6&cone-positions=" + net;

    Cli run =
        Cli.run(
            "run",
            "--source",
            source,
            "--cones",
            "--positions",
            net,
            "--seconds",
            2.2,
            "--warm-up",
            0);

    assertThat(run.assertSucceeded().out()).contains("30-50 Hz: most at CP1");
  }

  private static double seconds(Marker marker) {
    return (double) marker.sample() / PlantedGrid.RATE_HZ;
  }

  private List<Marker> run(String name, Object... options) {
    Path raw = folder.resolve(name + ".vhdr");
    Stream<Object> command = Stream.of("run", "--source", replay, "--record", raw, "--warm-up", 0);
    Cli.run(Stream.concat(command, Stream.of(options)).toArray()).assertSucceeded();
    try (Recording recording = Recordings.open(raw)) {
      return recording.markers();
    }
  }
}
