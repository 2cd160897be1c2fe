package dev.trough.workstation.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.numeric.LoadedRecording;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.spectral.CoupledSignal;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpectralRunTest {
  @TempDir Path folder;

  @Test
  void recordsTheSlidingExponentAndCoupling() throws IOException {
    Path file =
        SignalFiles.write(
            folder.resolve("in.vhdr"),
            500,
            List.of(),
            ShapedNoise.powerLaw(1.5, 15_000, 500, 1),
            new CoupledSignal(10, 110, 500, 30).samples(0.8, 1));
    Path out = folder.resolve("out.vhdr");
    Path summary = folder.resolve("summary.json");

    Cli.run(
            "run",
            "--source",
            "file:" + file + "?speed=20",
            "--exponent",
            "--pac-window",
            10,
            "--out",
            out,
            "--summary",
            summary,
            "--warm-up",
            0,
            "--quiet")
        .assertSucceeded();

    try (Recording recording = Recordings.open(out)) {
      LoadedRecording outputs = LoadedRecording.of(recording);
      assertThat(median(outputs, "G1_exponent")).isCloseTo(1.5, within(0.1));
      assertThat(median(outputs, "G1_pac")).isLessThan(0.05);
      assertThat(median(outputs, "G2_pac")).isGreaterThan(0.12);
    }
    JsonNode json = new ObjectMapper().readTree(summary.toFile());
    assertThat(json.findPath("pac").path("last").path("G2").asDouble()).isGreaterThan(0.12);
  }

  @Test
  void refusesBandsThatCannotShowCouplingBeforeAnyFileIsMade() throws IOException {
    Path file = SignalFiles.write(folder.resolve("in.vhdr"), 500, List.of(), new double[1000]);
    Path out = folder.resolve("out.vhdr");
    Cli.run("run", "--source", "file:" + file, "--pac-amplitude", "80:90", "--out", out, "--quiet")
        .assertRefused("twice as wide");
    assertThat(out).doesNotExist();
  }

  private static double median(LoadedRecording outputs, String label) {
    return Statistics.median(outputs.channel(outputs.info().indexOf(label)));
  }
}
