package dev.trough.workstation.mr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CleanCommandTest {
  private static final ScannedEeg EEG =
      ScannedEeg.of(
          new SyntheticEeg(2, 5000, 2),
          26,
          new ScannerArtefact(2, 5000, 1)
              .withScan(new Scan(1, 40, 0.6, 8, 0.03).withClockError(12)));

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("clean one.vhdr");
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void asPublishedTakesTheThesissTemplateAndHighPass() throws IOException {
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), EEG);
    Cli.run("clean", input, "--out", out(), "--as-published").assertSucceeded();

    String report = out().toString().replace(".vhdr", "-report.json");
    assertThat(Files.readString(Path.of(report)).replaceAll("\\s", ""))
        .contains("\"template\":\"sequential\"", "\"high-pass\":1.0", "\"harmonic_components\":0");
  }

  @Test
  void theBareCommandWritesTheRecordingItsMarkersAndAReport() throws IOException {
    List<Marker> markers = new ArrayList<>();
    EEG.triggers().forEach(at -> markers.add(Marker.at(at, "Response", "R128")));
    markers.add(Marker.at(EEG.samples() - 1, "Comment", "last"));
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), EEG, markers);

    Cli run = Cli.run("clean", input, "--out", out()).assertSucceeded();

    assertThat(run.out()).contains("40 volumes, TR 0.600012 s", "free-running");
    assertThat(EEG.compare(ScanFile.frames(out()), 500).lowest(1, 25)).isGreaterThan(0.985);
    assertThat(ScanFile.markers(out()))
        .hasSize(41)
        .contains(Marker.at(500, "Response", "R128"), Marker.at(12_999, "Comment", "last"));
    assertThat(files()).hasSize(8);
    assertThat(folder.resolve("clean one-report.html")).content().contains("Spectra", "Ch1 after");
    Cli.run("clean", input, "--out", out()).assertRefused("--force");
  }

  @Test
  void anInvertedRecordingIsTurnedOverAndItsHeaderSaysSo() throws IOException {
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), EEG);

    Cli.run("clean", input, "--out", out(), "--polarity", "inverted").assertSucceeded();

    float[] cleaned = ScanFile.frames(out());
    for (int index = 0; index < cleaned.length; index++) {
      cleaned[index] = -cleaned[index];
    }
    assertThat(EEG.compare(cleaned, 500).lowest(1, 25)).isGreaterThan(0.985);
    assertThat(out()).content().contains("Trough.Polarity=corrected");
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 1000, 5000})
  void anyRateDescribesTheSameInstants(int rateHz) throws IOException {
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), EEG);

    Cli.run("clean", input, "--out", out(), "--output-rate", rateHz).assertSucceeded();

    float[] cleaned = ScanFile.frames(out());
    assertThat(cleaned).hasSize(2 * 26 * rateHz);
    assertThat(EEG.compare(cleaned, rateHz).lowest(1, 25)).isGreaterThan(0.985);
  }

  @Test
  void anOutsideRecordingAtAnotherRateGivesQualityByBand() throws IOException {
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), EEG);
    ScannedEeg ward =
        ScannedEeg.of(new SyntheticEeg(2, 512, 2), 20, new ScannerArtefact(2, 512, 1));
    Path outside = ScanFile.write(folder.resolve("ward.vhdr"), ward);

    Cli.run(
            "clean",
            input,
            "--out",
            out(),
            "--outside",
            outside,
            "--template",
            "best",
            "--svd",
            "both")
        .assertSucceeded();

    JsonNode report = new ObjectMapper().readTree(folder.resolve("clean one-report.json").toFile());
    assertThat(report.findValues("r_bsd")).hasSize(2 * 8);
    assertThat(report.findValue("channels").get(0).get("q").asDouble()).isBetween(0.001, 0.5);
  }

  @Test
  void refusalsNameTheCureAndLeaveNothing() throws IOException {
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), EEG);
    ScannedEeg quiet =
        ScannedEeg.of(new SyntheticEeg(1, 1000, 2), 9, new ScannerArtefact(1, 1000, 1));
    Path unscanned = ScanFile.write(folder.resolve("rest.vhdr"), quiet);

    Cli.run("clean", input, "--out", out(), "--volume-marker", "S 5")
        .assertRefused("scan.vhdr", "'Response/R128'");
    Cli.run("clean", input, "--out", out(), "--template", "best").assertRefused("--outside");
    Cli.run("clean", input, "--out", out(), "--ecg", "EKG").assertRefused("EKG", "Ch1");
    Cli.run("clean", input, "--out", out(), "--rate", "0").assertRefused("--output-rate");
    Cli.run("clean", input, "--out", input, "--force").assertRefused("input");
    Cli.run("clean", unscanned, "--out", out()).assertRefused("rest.vhdr", "no scan");
    assertThat(files()).hasSize(6);
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void picksTheVolumesFromTheMarkersOfARealScan() throws IOException {
    String name = "me3mb3_tr1600_sl54";
    for (String file : List.of(name + ".vhdr", name + ".vmrk")) {
      Files.copy(SharedData.path("fmri/" + file), folder.resolve(file));
    }
    // Only its header and markers are published.
    Files.write(folder.resolve(name + ".eeg"), new byte[64]);
    List<Marker> real = ScanFile.markers(folder.resolve(name + ".vhdr"));
    List<Marker> volumes = real.stream().filter(marker -> marker.isCalled("R128")).toList();
    Scan scan = new Scan(volumes.getFirst().sample() / 5000.0, volumes.size(), 1.6, 18, 0.02);
    ScannerArtefact scanner = new ScannerArtefact(1, 5000, 1).withScan(scan);
    ScannedEeg eeg = ScannedEeg.of(new SyntheticEeg(1, 5000, 2), scan.endSeconds() + 30, scanner);
    Path input = ScanFile.write(folder.resolve("scan.vhdr"), eeg, real);

    Cli run = Cli.run("clean", input, "--out", out()).assertSucceeded();

    assertThat(run.out())
        .contains("487 volumes, TR 1.600000 s from markers 'Response/R128', locked");
    assertThat(eeg.compare(ScanFile.frames(out()), 500).lowest(1, scan.endSeconds()))
        .isGreaterThan(0.99);
  }
}
