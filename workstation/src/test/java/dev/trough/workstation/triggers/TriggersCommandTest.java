package dev.trough.workstation.triggers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriggersCommandTest {
  private static final int RATE_HZ = 250;
  private static final int SECONDS = 40;
  private static final double RHYTHM_HZ = 10.3;
  private static final double RHYTHM_MICROVOLTS = 20;
  private static final String PROTOCOL =
      """
      [signal]
      channel = "Ch1"
      band = "8:13"
      [schedule]
      interval-s = "0.5:1"
      [[condition]]
      name = "<b>peak"
      phase = 0
      [[condition]]
      name = "-180"
      phase = 180
      train-ms = [0, 300]
      """;

  @TempDir Path folder;
  private Path recording;
  private Path protocol;
  private Path out;

  /** A rhythm on Ch1, which is lost from 20 to 22 s. A new segment begins at 30 s. */
  @BeforeEach
  void writeRecording() throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    float[] frames = new float[3 * SECONDS * RATE_HZ];
    for (int sample = 0; sample < SECONDS * RATE_HZ; sample++) {
      double seconds = (double) sample / RATE_HZ;
      double rhythm = RHYTHM_MICROVOLTS * Math.cos(Math.TAU * RHYTHM_HZ * seconds);
      frames[3 * sample] = (float) (300 + rhythm + noise.nextGaussian());
      frames[3 * sample + 1] =
          (float) (5 * Math.sin(Math.TAU * 50 * seconds) + noise.nextGaussian());
      frames[3 * sample + 2] = (float) noise.nextGaussian();
    }
    Arrays.fill(frames, 3 * 20 * RATE_HZ, 3 * 22 * RATE_HZ, Float.NaN);
    recording = Files.createDirectory(folder.resolve("in")).resolve("a.vhdr");
    try (BrainVisionWriter writer =
        new BrainVisionWriter(
            Destination.of(recording, false),
            Metadata.of(MemoryRecording.of(3, RATE_HZ, frames)))) {
      writer.write(frames, SECONDS * RATE_HZ);
      writer.commit();
    }
    Files.writeString(
        recording.resolveSibling("a.vmrk"),
        """
        Mk2=Stage,awake,1,2500,0
        Mk3=Stage,awake,1251,2500,0
        Mk4=Stage,off,5001,500,0
        Mk5=Stimulus,S  1,6000,5,0
        Mk6=New Segment,,7501,1,0
        """,
        StandardOpenOption.APPEND);
    protocol = Files.writeString(folder.resolve("p.toml"), PROTOCOL);
    out = folder.resolve("out");
  }

  private Cli triggers(Object input, String options) {
    return run(Stream.of("triggers", input, "--out", out), options);
  }

  private Cli run(Stream<?> first, String options) {
    Stream<Object> rest = Stream.of(options.split(" ")).map(it -> it.equals("P") ? protocol : it);
    return Cli.run(Stream.concat(first, rest).toArray());
  }

  private JsonNode results() throws IOException {
    return new ObjectMapper().readTree(out.resolve("results.json").toFile());
  }

  private List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(out.resolve(file)).stream()
        .skip(1)
        .map(it -> it.split("\t"))
        .toList();
  }

  private double[] trialOnsets() throws IOException {
    return rows("triggers.tsv").stream()
        .filter(row -> row[6].equals("1") && row[7].equals("dry-run"))
        .mapToDouble(row -> Double.parseDouble(row[0]))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "1000, --protocol P --set seed=3",
    "40, --protocol P --set seed=3 --reference average --line 50 --polarity inverted",
    "1000, --trigger-on phase:Ch1:90 --trigger-band 8:13 --reference Ch2 --trigger-latency 13",
    "300, --trigger-on mss:Ch1:0.5 --trigger-confidence 0 --delay 50",
  })
  void aDryRunAtAnySpeedWritesTheSameRows(int speed, String options) throws IOException {
    triggers(recording, options).assertSucceeded();
    String source = "file:" + recording + "?speed=" + speed;
    run(
            Stream.of("run", "--source", source, "--record", folder.resolve("raw.vhdr")),
            options + " --dry-run --warm-up 0")
        .assertSucceeded();

    assertThat(trialOnsets()).hasSizeGreaterThan(10);
    assertThat(folder.resolve("raw.triggers.tsv"))
        .hasSameTextualContentAs(out.resolve("triggers.tsv"));
  }

  @Test
  void reportsWhatTheTableHolds() throws IOException {
    triggers(recording, "--protocol P --set seed=3").assertSucceeded();

    double[] onsets = trialOnsets();
    JsonNode results = results();
    assertThat(results.at("/total/per_minute").asDouble())
        .isCloseTo(60.0 * onsets.length / SECONDS, within(1e-6));
    assertThat(results.at("/total/bias_deg").asDouble()).isCloseTo(0, within(5.0));
    assertThat(results.at("/total/sd_deg").asDouble()).isBetween(0.1, 10.0);
    assertThat(results.at("/conditions").findValuesAsText("condition"))
        .containsExactly("<b>peak", "-180");
    assertThat(results.at("/intervals/least_s").asDouble()).isBetween(0.5, 0.7);
    assertThat(results.at("/withheld").findValuesAsText("reason")).contains("settling");
    assertThat(results.at("/annotations").findValuesAsText("annotation"))
        .containsExactly("Stage/awake", "Stage/off");
    assertThat(results.at("/annotations/0/minutes").asDouble()).isEqualTo(0.25);
    assertThat(results.at("/annotations/0/trials").asLong())
        .isEqualTo(Arrays.stream(onsets).filter(onset -> onset < 15).count());
    assertThat(results.at("/annotations/1/trials").asLong()).isZero();
    assertThat(rows("triggers.tsv"))
        .as("true phases at the segment's start")
        .filteredOn(row -> Math.abs(Double.parseDouble(row[0]) - 30.3) < 0.5)
        .extracting(row -> row[13])
        .containsOnly("n/a");
    assertThat(rows("average.tsv"))
        .filteredOn(row -> Math.abs(Double.parseDouble(row[2])) < 1e-6)
        .extracting(row -> Math.round(Double.parseDouble(row[3]) / 5) * 5.0)
        .containsExactly(RHYTHM_MICROVOLTS, -RHYTHM_MICROVOLTS);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;b&gt;peak")
        .doesNotContain("<b>p");
  }

  @Test
  void recordsADrawnSeedAndOverwritesOnlyWhenAsked() throws IOException {
    String said = triggers(recording, "--protocol P").assertSucceeded().out();
    String first = Files.readString(out.resolve("triggers.tsv"));
    String seed = results().get("seed").asText();
    assertThat(said).contains("seed " + seed);

    triggers(recording, "--protocol P --force --set seed=" + seed).assertSucceeded();
    Files.delete(out.resolve("report.html"));
    Files.delete(out.resolve("results.json"));
    triggers(recording, "--protocol P").assertRefused("triggers.tsv already exists");
    assertThat(out.resolve("triggers.tsv")).hasContent(first);
  }

  @Test
  void takesTheRateUpToTheProtocolsEnd() throws IOException {
    triggers(recording, "--protocol P --set block.minutes=0.25").assertSucceeded();

    assertThat(results().at("/total/minutes").asDouble()).isCloseTo(0.25, within(0.01));
  }

  @Test
  void sweepsTheShortForm() throws IOException {
    triggers(
            recording,
            "--trigger-on trough:Ch1 --trigger-band 8:13 --sweep schedule.interval-s=off,[2,2]"
                + " --sweep signal.channel=Ch1,Ch3 --trigger-confidence 0")
        .assertSucceeded();

    JsonNode sweep = results().get("sweep");
    assertThat(sweep.at("/0/trials")).isEqualTo(results().at("/total/trials"));
    assertThat(sweep.at("/2/per_minute").asDouble()).isBetween(20.0, 30.0);
    assertThat(sweep.at("/1/sd_deg").asDouble())
        .isGreaterThan(4 * sweep.at("/0/sd_deg").asDouble());
    assertThat(out.resolve("report.html")).content().contains("Accuracy against rate");
  }

  @Test
  void takesAFolderAndLeavesOutWhatDoesNotFit() throws IOException {
    triggers(recording, "--protocol P --set seed=3").assertSucceeded();
    int alone = rows("triggers.tsv").size();
    Files.copy(out.resolve("triggers.tsv"), recording.resolveSibling("a.triggers.tsv"));
    Files.copy(recording, recording.resolveSibling("b.vhdr"));
    Files.writeString(
        recording.resolveSibling("c.vhdr"), Files.readString(recording).replace("=Ch1,", "=Cz,"));

    Cli cli =
        triggers(recording.getParent(), "--protocol P --set seed=3 --force").assertSucceeded();

    assertThat(cli.err()).contains("c.vhdr was left out").doesNotContain("triggers.tsv");
    assertThat(rows("triggers.tsv"))
        .hasSize(2 * alone)
        .extracting(row -> row[row.length - 1])
        .containsOnly("a.vhdr", "b.vhdr");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --line 50                                    | nothing says when to fire
          --trigger-on trough:Oz                       | Oz
          --protocol P --sweep gate.confidence         | give each key once
          --protocol P --sweep gate.confidense=0.5,off | did you mean 'confidence'
          --protocol P --sweep gate.confidence=0.5,2   | from 0 to 1
          --protocol P --set condition.train-ms=[0,    | write it as in a TOML file
          """)
  void refusesInOneLineAndWritesNothing(String options, String words) {
    triggers(recording, options).assertRefused(words);

    assertThat(out).doesNotExist();
  }
}
