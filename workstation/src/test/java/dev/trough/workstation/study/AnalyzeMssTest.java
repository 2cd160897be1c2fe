package dev.trough.workstation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import dev.trough.workstation.spectral.Tsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeMssTest {
  private static final int RATE_HZ = 160;
  private static final int SAMPLES = 20 * RATE_HZ;

  /** Channels eight apart share a simulated source: PO7 with PO8, and P5 with P6. */
  private static final SignalInfo CAP =
      new SignalInfo(
          Stream.of("Po7.", "P5", "C5", "F5", "Oz", "Cz", "=1+1", "<b>", "Po8.", "P6")
              .map(Channel::eeg)
              .toList(),
          RATE_HZ);

  private final Path folder;

  AnalyzeMssTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Path recording(String name, long seed) throws IOException {
    Path file = folder.resolve(name + ".vhdr");
    Files.createDirectories(file.getParent());
    try (var writer = new BrainVisionWriter(Destination.of(file, false), Metadata.of(CAP))) {
      SyntheticEeg eeg = new SyntheticEeg(CAP.channelCount(), RATE_HZ, seed).withBackground(3);
      writer.write(eeg.nextFrames(SAMPLES), SAMPLES);
      writer.mark(Marker.at(SAMPLES / 2, "Stimulus", "<i>go</i>"));
      writer.commit();
    }
    return file;
  }

  private Cli analyze(String out, Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("analyze", "mss", "--out", folder.resolve(out)));
    words.addAll(List.of(arguments));
    return Cli.run(words.toArray());
  }

  private JsonNode results(String out) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(out).resolve("results.json").toFile());
  }

  @Test
  void aFolderIsStudiedPastItsBadFile() throws IOException {
    for (int subject = 1; subject <= 3; subject++) {
      recording("my data/s" + subject, subject);
    }
    Files.writeString(folder.resolve("my data/broken.edf"), "not a recording");

    Cli run = analyze("out", folder.resolve("my data")).assertSucceeded();

    assertThat(run.err()).contains("broken.edf was left out");
    JsonNode contrast = results("out").at("/contrasts/0");
    assertThat(contrast.get("n").asInt()).isEqualTo(3);
    assertThat(contrast.get("across_mean").asDouble()).isGreaterThan(0.8);
    assertThat(contrast.get("within_mean").asDouble()).isCloseTo(0, within(0.2));
    assertThat(contrast.get("p").asDouble()).isLessThan(0.05);
    assertThat(Files.readAllLines(folder.resolve("out/pairs.tsv")))
        .hasSize(1 + 3 * 4)
        .startsWith("file\ta\tb\tr\tgamma_r\tdistance_mm")
        .anyMatch(line -> line.startsWith("s1.vhdr\tPO7\tPO8\t0."));
    assertThat(folder.resolve("out/channels.tsv")).content().contains("\t'=1+1\t");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("From EEG to MSS at Oz", "surrogate", "Mean MSS", "&lt;i&gt;go")
        .doesNotContain("<b>", "<i>", "add --positions");
  }

  @Test
  void separateRunsMergeIntoTheSameTablesWithoutRepeatingTheirSettings() throws IOException {
    Path first = recording("a", 1);
    Path second = recording("b", 2);
    analyze("together", first, second, "--reference", "Cz", "--sites", "Oz,P5").assertSucceeded();
    analyze("runs/1", first, "--reference", "Cz", "--sites", "Oz,P5").assertSucceeded();
    analyze("runs/2", second, "--reference", "Cz", "--sites", "Oz,P5").assertSucceeded();
    Files.delete(first);

    analyze("merged", folder.resolve("runs")).assertSucceeded();

    for (String table : List.of("pairs", "contrasts", "channels", "spectrum", "events")) {
      assertThat(folder.resolve("merged/" + table + ".tsv"))
          .hasSameTextualContentAs(folder.resolve("together/" + table + ".tsv"));
    }
    assertThat(results("merged").at("/settings/reference").asText()).isEqualTo("Cz");
    analyze("other", folder.resolve("runs"), "--reference", "Oz").assertRefused("--reference Cz");
  }

  @Test
  void aFinishedStudyIsKeptUnlessResumedOrForced() throws IOException {
    Path first = recording("sub-1_run-1_eeg", 1);
    Path second = recording("sub-1_run-2_eeg", 2);
    analyze("out", first).assertSucceeded();

    analyze("out", first, second).assertRefused("already exists", "--force");
    assertThat(analyze("out", first, second, "--resume").assertSucceeded().err())
        .contains("1 of 2");
    assertThat(results("out").get("recordings")).hasSize(2);
    assertThat(results("out").at("/contrasts/0/n").asInt()).as("one BIDS subject").isEqualTo(1);
    assertThat(analyze("out", first, "--force").assertSucceeded().err()).doesNotContain("Resuming");
  }

  @Test
  void badInputIsRefusedAndLeavesNothing() throws IOException {
    Path file = recording("a", 1);

    analyze("out", folder.resolve("none.edf")).assertRefused("none.edf", "no such file");
    analyze("out", file, "--reference", "FCz").assertRefused("a.vhdr", "FCz");
    analyze("out", file, "--pairs", "O1-O2").assertRefused("ACROSS:WITHIN");
    analyze("out", file, "--pairs", "O1-O2:O1-C3").assertRefused("a.vhdr", "O1-O2:O1-C3");
    analyze("out", file, "--trim", "-1").assertRefused("--trim");
    analyze("a.vhdr", file).assertRefused("is a file");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** The expected means come from a double-precision NumPy implementation of the definition. */
  @Test
  @EnabledIf(SharedData.PRESENT)
  void fourteenPublicRecordingsGiveTheReferenceCorrelations() throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(SharedData.path("motor")));
    Stream.of("S001R02", "S002R02", "S003R02", "S005R01", "S026R02")
        .forEach(name -> arguments.add(SharedData.path("rest/" + name + ".edf")));
    arguments.addAll(List.of("--reference", "FCz", "--channels", "PO7,PO8,C5,P5,P6,F5"));
    arguments.add("--artefacts=off");

    System.out.print(analyze("out", arguments.toArray()).assertSucceeded().out());

    JsonNode contrasts = results("out").get("contrasts");
    assertThat(contrasts.at("/0/n").asInt()).isEqualTo(14);
    assertThat(
            Stream.of("/0/across_mean", "/0/within_mean", "/1/across_mean", "/1/within_mean")
                .mapToDouble(path -> contrasts.at(path).asDouble())
                .toArray())
        .containsExactly(new double[] {0.604, 0.236, 0.556, 0.182}, within(0.02));
    Tsv gamma = Tsv.read(folder.resolve("out/hemispheres.tsv")).where("signal", "gamma power");
    assertThat(Arrays.stream(gamma.numbers("p")))
        .as("the contrast needs no delta phase")
        .allMatch(p -> p < 1e-4);
  }
}
