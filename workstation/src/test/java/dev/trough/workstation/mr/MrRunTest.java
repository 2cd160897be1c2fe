package dev.trough.workstation.mr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MrRunTest {
  private static final double SECONDS = 30;

  @TempDir Path folder;

  private Cli run(String source, Object... options) {
    Stream<Object> usual =
        Stream.of("run", "--source", source, "--warm-up", 0, "--quiet", "--summary", summaryFile());
    return Cli.run(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private Path summaryFile() {
    return folder.resolve("summary.json");
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(summaryFile().toFile());
  }

  private static double[] lastSeconds(Path file) {
    float[] frames = ScanFile.frames(file);
    return IntStream.range(22 * 500, 27 * 500).mapToDouble(at -> frames[at]).toArray();
  }

  private static ScannedEeg record(ScannerArtefact scanner) {
    return ScannedEeg.of(new SyntheticEeg(1, 5000, 2), SECONDS, scanner);
  }

  @Test
  void theMssOfAReplayedScanIsThatOfItsEegAndTriggersWaitForTheTemplate() throws IOException {
    Scan scan = new Scan(4, 48, 0.5, 7, 0.03).withClockError(20);
    Path input =
        ScanFile.write(
            folder.resolve("scan.vhdr"), record(new ScannerArtefact(1, 5000, 1).withScan(scan)));
    Path quiet =
        ScanFile.write(folder.resolve("eeg.vhdr"), record(new ScannerArtefact(1, 5000, 1)));
    Path lowRate = folder.resolve("eeg500.vhdr");
    Path truth = folder.resolve("truth.vhdr");
    Path out = folder.resolve("out.vhdr");
    Cli.run("clean", quiet, "--out", lowRate, "--template", "none").assertSucceeded();
    Cli.run("mss", lowRate, "--out", truth, "--delay", 250).assertSucceeded();

    run(
            "file:" + input + "?speed=20",
            "--mr",
            "--out",
            out,
            "--trigger-on",
            "trough:Ch1",
            "--trigger-confidence",
            0,
            "--trigger-max-age",
            1000,
            "--delay",
            250,
            "--dry-run")
        .assertSucceeded();

    assertThat(Statistics.pearson(lastSeconds(out), lastSeconds(truth))).isGreaterThan(0.9);
    assertThat(summary().get("mrScans").asInt()).isOne();
    List<Marker> markers = ScanFile.markers(out);
    Marker good =
        markers.stream().filter(each -> each.isCalled("template good")).findFirst().orElseThrow();
    assertThat(good.sample()).isBetween(9 * 500L, 10 * 500L);
    assertThat(markers.stream().filter(each -> each.type().equals(RunMarkers.TRIGGER_TYPE)))
        .isNotEmpty()
        .allMatch(trigger -> trigger.sample() >= good.sample() && trigger.sample() <= 28.1 * 500);
  }

  @Test
  void aSimulatedSyncBoxPassesOnTheScannersTriggers() throws IOException {
    run(
            "sim:rda?channels=4&scanner=true&tr=0.3&scan-start=0.2",
            "--sync",
            "sim:nnl",
            "--mr",
            "--mr-tr",
            0.3,
            "--seconds",
            2)
        .assertSucceeded();

    assertThat(summary().get("syncEvents").asInt()).isPositive();
    assertThat(summary().get("mrScans").asInt()).isOne();
  }

  @Test
  void saysWhyNothingWasCleaned() {
    String source = "sim:rda?channels=4&scanner=true&scan-start=0";

    run(source, "--mr-tr", 2).assertRefused("--mr");
    Cli wrongMarker = run(source, "--mr", "--volume-marker", "S 9", "--seconds", 0.2);

    assertThat(wrongMarker.assertSucceeded().err())
        .contains("no volume trigger", "--volume-marker");
  }
}
