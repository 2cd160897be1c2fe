package dev.trough.workstation.epilepsy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Path;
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

    List<Marker> markers = run("raw", "--spikes", "--cones", "--positions", positions, "--line", 50, "--summary", summaryFile);

    List<Marker> spikes = markers.stream().filter(marker -> marker.type().equals(LiveSpikes.MARKER_TYPE)).toList();
    assertThat(spikes).extracting(Marker::description).containsOnly("G8");
    assertThat(spikes).extracting(Marker::channel).containsOnly(7);
    assertThat(spikes.stream().mapToDouble(LiveEpilepsyTest::seconds).toArray())
        .containsExactly(new double[] {6, 10.5, 15.25, 19}, within(0.01));
    JsonNode summary = new ObjectMapper().readTree(summaryFile.toFile());
    assertThat(summary.get("spikes").asInt()).isEqualTo(4);
    assertThat(summary.at("/coneApexes/0/channel").asText()).isEqualTo("G13");
    assertThat(summary.at("/coneApexes/0/metresPerSecond").asDouble()).isCloseTo(2, within(0.2));
  }

  @Test
  void triggersAreHeldOffAfterASpike() {
    List<Double> free = triggerSeconds("free", 0);
    List<Double> held = triggerSeconds("held", 2);

    assertThat(free).anyMatch(LiveEpilepsyTest::followsASpike);
    assertThat(held).isNotEmpty().noneMatch(LiveEpilepsyTest::followsASpike);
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

    Cli run = Cli.run("run", "--source", source, "--cones", "--positions", net, "--seconds", 2.2, "--warm-up", 0);

    assertThat(run.assertSucceeded().out()).contains("30-50 Hz: most at CP1");
  }

  private List<Double> triggerSeconds(String name, int holdSeconds) {
    return run(name, "--spike-hold", holdSeconds, "--trigger-on", "trough:G1", "--dry-run", "--trigger-confidence", 0, "--trigger-max-age", 10_000)
        .stream()
        .filter(marker -> marker.type().equals(RunMarkers.TRIGGER_TYPE))
        .map(LiveEpilepsyTest::seconds)
        .toList();
  }

  private static boolean followsASpike(double seconds) {
    return PlantedGrid.SPIKE_SECONDS.stream().anyMatch(spike -> seconds > spike + 0.03 && seconds < spike + 2);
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
