package dev.trough.workstation.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.PlantedArtefact;
import dev.trough.fixtures.PlantedArtefact.Kind;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final int RATE_HZ = 250;
  private static final int SAMPLES = 20 * RATE_HZ;
  private static final SignalInfo CAP =
      new SignalInfo(Stream.of("Oz", "<b>", "T7", "C3").map(Channel::eeg).toList(), RATE_HZ);

  private final Path folder;
  private final Path page;

  ReportCommandTest(@TempDir Path folder) {
    this.folder = folder;
    page = folder.resolve("page.html");
  }

  private Path write(float[] frames, int samples) throws IOException {
    Path file = folder.resolve("rec.vhdr");
    try (var writer = new BrainVisionWriter(Destination.of(file, false), Metadata.of(CAP))) {
      writer.write(frames, samples);
      writer.mark(Marker.at(1, "Stimulus", "<i>go"));
      writer.commit();
    }
    return file;
  }

  @Test
  void namesEachFaultAndKeepsUsersTextInert() throws IOException {
    float[] frames = new SyntheticEeg(4, RATE_HZ, 1).nextFrames(SAMPLES);
    new PlantedArtefact(Kind.MUSCLE, 12, 1, 40)
        .addTo(frames, new double[] {0, 0, 1, 0}, RATE_HZ, new SplittableRandom(1));
    for (int sample = 0; sample < SAMPLES; sample++) {
      frames[4 * sample + 1] = 0;
      frames[4 * sample + 3] += (float) (40 * Math.sin(Math.TAU * 50 * sample / RATE_HZ));
    }
    Arrays.fill(frames, 4 * 1000, 4 * 1375, Float.NaN);
    Path file = write(frames, SAMPLES);

    Cli run = Cli.run("report", file, "--out", page).assertSucceeded();

    assertThat(run.out()).contains("2 of 4 good; flat: <b>; mains: C3", "muscle (1 stretch");
    assertThat(page)
        .content()
        .contains(
            "<dt>Missing</dt><dd>1.50 s</dd>", "&lt;i&gt;go", "Each electrode against the median")
        .containsPattern("<td>C3</td><td>mains</td><td[^>]*>[\\d.]+</td><td[^>]*>(39|40)[.<]")
        .doesNotContain("<b>", "<i>", "The run", "Written beside");
    Cli.run("report", file, "--out", page).assertRefused("--force");
    Cli.run("report", file, "--out", file, "--force").assertRefused(".html");
  }

  @Test
  void showsARunsTriggersAndCountersAndOutlivesDamagedOnes() throws IOException {
    String source =
        "file:"
            + write(new SyntheticEeg(4, RATE_HZ, 1).nextFrames(SAMPLES), SAMPLES)
            + "?speed=100";
    Path raw = folder.resolve("raw.vhdr");
    Cli.run(
            "run",
            "--source",
            source,
            "--record",
            raw,
            "--warm-up",
            0,
            "--trigger-on",
            "trough:Oz",
            "--dry-run")
        .assertSucceeded();
    long pulses =
        Files.readAllLines(folder.resolve("raw.triggers.tsv")).stream()
            .skip(1)
            .filter(row -> !row.contains("withheld"))
            .count();

    Cli.run("report", raw, "--out", page).assertSucceeded();
    assertThat(pulses).isPositive();
    assertThat(page)
        .content()
        .contains("<dt>Trials</dt><dd>" + pulses + "</dd>", "Phase by condition", "Median latency")
        .contains("<td>samples</td><td class=\"number\">5000</td>");

    Files.writeString(folder.resolve("raw.run.json"), "{\"samples\": ");
    Files.writeString(folder.resolve("raw.triggers.tsv"), "nothing\n");
    assertThat(Cli.run("report", raw, "--out", page, "--force").assertSucceeded().err())
        .contains("triggers are not shown", "counters are not shown");
  }

  @Test
  void anElectrodeThatWasMarkedBadForAWhileHasALane() throws IOException {
    Path file = write(new SyntheticEeg(4, RATE_HZ, 1).nextFrames(SAMPLES), SAMPLES);
    Files.writeString(
        folder.resolve("rec_events.tsv"),
        "onset\tduration\ttrial_type\tchannel\n2\t3\tBAD_loose\tT7\n");

    Cli.run("report", file, "--out", page).assertSucceeded();

    String timeline = Files.readString(page).split("An electrode has a lane", 2)[0];
    assertThat(timeline).contains(">T7<").doesNotContain(">C3<");
  }

  @Test
  void aFewSamplesAreEnoughForAPage() throws IOException {
    assertThat(Cli.run("report", write(new float[12], 3), "--out", page).assertSucceeded().out())
        .contains("not judged");
    assertThat(page).content().contains("too short for a spectrum");
  }
}
