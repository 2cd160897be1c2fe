package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.PlantedArtefact;
import dev.trough.fixtures.PlantedArtefact.Kind;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.stretch.BadMarks;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad marks, --start, --stop, --reject and --artefacts, as the commands apply them. */
class UsableSignalTest {
  private static final int RATE_HZ = 200;
  private static final int SAMPLES = 40 * RATE_HZ;
  private static final SignalInfo CAP =
      new SignalInfo(Stream.of("O1", "O2", "C3").map(Channel::eeg).toList(), RATE_HZ);
  private static final Marker BURST =
      new Marker(20 * RATE_HZ, 2 * RATE_HZ, "Bad Interval", "", Marker.ALL_CHANNELS);

  private final Path folder;
  private int outputs;

  UsableSignalTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private static float[] clean() {
    return new SyntheticEeg(3, RATE_HZ, 1).nextFrames(SAMPLES);
  }

  private static float[] withBurst(double... gains) {
    float[] frames = clean();
    new PlantedArtefact(Kind.MUSCLE, 20, 2, 150)
        .addTo(frames, gains, RATE_HZ, new SplittableRandom(1));
    return frames;
  }

  private Path write(String name, float[] frames, Marker... markers) throws IOException {
    Path file = folder.resolve(name + ".vhdr");
    try (var writer = new BrainVisionWriter(Destination.of(file, false), Metadata.of(CAP))) {
      writer.write(frames, SAMPLES);
      Stream.of(markers).forEach(writer::mark);
      writer.commit();
    }
    return file;
  }

  private Path out() {
    return folder.resolve("out" + outputs);
  }

  private Cli analyze(String study, Object... arguments) {
    outputs++;
    return Cli.run(
        Stream.concat(Stream.of("analyze", study, "--out", out()), Stream.of(arguments)).toArray());
  }

  private double[] column(String table, String name) throws IOException {
    List<String> lines = Files.readAllLines(out().resolve(table));
    int index = List.of(lines.getFirst().split("\t", -1)).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split("\t", -1)[index]))
        .toArray();
  }

  private double[] meanMss() throws IOException {
    return column("channels.tsv", "mean_mss_uv2");
  }

  private static float[] values(Path file) {
    try (Recording recording = Recordings.open(file)) {
      float[] values = new float[3 * (int) recording.samples()];
      recording.read(values, (int) recording.samples());
      return values;
    }
  }

  private static List<Marker> markers(Path file) {
    try (Recording recording = Recordings.open(file)) {
      return recording.markers();
    }
  }

  @Test
  void whatIsMarkedBadCannotReachTheResultUnlessItIsKept() throws IOException {
    analyze("mss", write("clean", clean(), BURST)).assertSucceeded();
    double[] truth = meanMss();
    Path dirty = write("dirty", withBurst(1, 1, 1), BURST);

    Cli run = analyze("mss", dirty).assertSucceeded();
    assertThat(meanMss()).containsExactly(truth);
    assertThat(run.err())
        .contains("marked bad (1 stretch, 2.0 s)", "--keep-bad")
        .doesNotContain("muscle");
    JsonNode results = new ObjectMapper().readTree(out().resolve("results.json").toFile());
    assertThat(results.at("/usableSignal/dirty.vhdr/leftOut/0/percent").asDouble()).isEqualTo(5);

    JsonNode stored;
    try (Stream<Path> parts = Files.list(out().resolve("parts"));
        InputStream bytes =
            new GZIPInputStream(Files.newInputStream(parts.findFirst().orElseThrow()))) {
      stored = new ObjectMapper().readTree(bytes);
    }
    assertThat(stored.at("/result/excerpt/startSeconds").asDouble())
        .as("the excerpt avoids it")
        .isBetween(3.0, 14.0);

    analyze("mss", dirty, "--keep-bad", "--artefacts", "off").assertSucceeded();
    assertThat(meanMss()[0]).isGreaterThan(5 * truth[0]);
  }

  @Test
  void anUnmarkedBurstGivesBothResultsAndTheyAreMergedAndReused() throws IOException {
    analyze("mss", write("clean", clean())).assertSucceeded();
    double truth = meanMss()[0];
    assertThat(out().resolve("without-artefacts")).doesNotExist();
    Path dirty = write("dirty", withBurst(1, 0, 0));

    Cli run = analyze("mss", dirty).assertSucceeded();
    assertThat(run.err()).contains("artefacts remain", "muscle (1 stretch");
    assertThat(run.out()).contains("Without artefacts: Mean MSS");
    assertThat(meanMss()[0]).isGreaterThan(5 * truth);
    double[] without = column("without-artefacts/channels.tsv", "mean_mss_uv2");
    assertThat(without[0]).isCloseTo(truth, within(0.1 * truth));
    Path first = out();

    analyze("mss", first).assertSucceeded();
    assertThat(column("without-artefacts/channels.tsv", "mean_mss_uv2")).containsExactly(without);
    analyze("mss", dirty, "--artefacts", "reject").assertSucceeded();
    assertThat(meanMss()).containsExactly(without);
    analyze("mss", dirty, "--reject", first.resolve("stretches.tsv"), "--reject-own-channel")
        .assertSucceeded();
    assertThat(meanMss()).containsExactly(without);
  }

  @Test
  void aBidsMarkOnOneChannelSpoilsOnlyThatOne() throws IOException {
    Path plain = folder.resolve("plain.vhdr");
    Cli.run("mss", write("clean", clean()), "--out", plain).assertSucceeded();
    Path file = write("sub-1_task-a_eeg", withBurst(0, 1, 0));
    Files.writeString(
        folder.resolve("sub-1_task-a_events.tsv"),
        "onset\tduration\ttrial_type\tchannel\n20\t2\tBAD_muscle\tO2\n5\t0\tbad\tn/a\n");
    Path out = folder.resolve("mss.vhdr");
    Cli.run("mss", file, "--out", out).assertSucceeded();

    List<Marker> spoiled =
        markers(out).stream().filter(it -> it.type().equals("Bad Interval")).toList();
    assertThat(spoiled).extracting(Marker::channel).containsExactly(1);
    Marker reach = spoiled.getFirst();
    float[] expected = values(plain);
    float[] actual = values(out);
    int from = 3 * (int) reach.sample();
    for (int at = from + 1; at < from + 3 * reach.lengthSamples(); at += 3) {
      expected[at] = actual[at];
    }
    assertThat(actual).containsExactly(expected, within(1e-3f));
    assertThat(reach.lengthSamples()).isBetween(3L * RATE_HZ, 8L * RATE_HZ);
  }

  @ParameterizedTest
  @CsvSource({
    "Bad Interval, userdefined, true",
    "Comment, BAD_blink, true",
    "'', bad boundary, true",
    "'', Comment/BadSegment, true",
    "'', badminton, false",
    "Electrode, Oz is marked bad, false"
  })
  void knowsBadMarksByTheirNames(String type, String description, boolean bad) {
    assertThat(BadMarks.isBad(new Marker(0, 9, type, description, -1))).isEqualTo(bad);
  }

  @Test
  void aPartIsCutWithItsMarkersAndTablesKeepTheFilesTime() throws IOException {
    Path file =
        write("whole", withBurst(1, 1, 1), Marker.at(100, "", "early"), Marker.at(2400, "", "go"));
    Path table =
        Files.writeString(folder.resolve("out.tsv"), "onset\tduration\n20\t2\n\t1\n3\t1\n");
    Path part = folder.resolve("part.vhdr");
    Cli run =
        Cli.run("convert", file, part, "--start", 10, "--stop", 30, "--reject", table)
            .assertSucceeded();

    assertThat(run.err()).contains("out.tsv");
    assertThat(values(part)).isEqualTo(Arrays.copyOfRange(values(file), 3 * 2000, 3 * 6000));
    assertThat(markers(part))
        .contains(
            Marker.at(400, "", "go"),
            new Marker(2000, 400, "Bad Interval", "listed in --reject", -1))
        .noneMatch(marker -> marker.isCalled("early"));
    analyze("mss", part).assertSucceeded();
    double[] ofPart = meanMss();
    analyze("mss", file, "--start", 10, "--stop", 30, "--reject", table).assertSucceeded();
    assertThat(meanMss()).containsExactly(ofPart);
    analyze("mss", file, "--start", 50).assertRefused("40 s");
    analyze("mss", file, "--start", 5, "--stop", 5).assertRefused("--stop");
  }

  @Test
  void spikesKeepTheFilesTimeUnderStart() throws IOException {
    float[] frames = clean();
    for (double seconds : new double[] {8, 24, 37}) {
      new PlantedSpike(seconds, 1, -400, 40, 0).addTo(frames, 3, RATE_HZ);
    }
    analyze("spikes", write("spiking", frames), "--start", 15, "--stop", 33).assertSucceeded();
    assertThat(column("spikes.tsv", "onset")).containsExactly(new double[] {24}, within(0.02));
  }

  @Test
  void aLineInTheGammaBandIsReportedAndTrueGammaIsNot() throws IOException {
    float[] frames = new SyntheticEeg(3, RATE_HZ, 1).withMains(43.2, 4).nextFrames(SAMPLES);
    assertThat(analyze("mss", write("line", frames)).err())
        .containsOnlyOnce("narrow line")
        .contains("43.2 Hz");
    assertThat(analyze("mss", write("clean", clean())).err())
        .doesNotContain("narrow line", "low-pass");
  }

  @Test
  void anUnstatedLowPassAndAWrongUnitAreReported() throws IOException {
    float[] frames = new SyntheticEeg(3, RATE_HZ, 1).withRhythms(20, 8, 0).nextFrames(SAMPLES);
    new BiquadCascade(3, Biquad.butterworthLowPass(RATE_HZ, 30, 4))
        .process(frames, frames, SAMPLES);
    for (int at = 0; at < frames.length; at++) {
      frames[at] *= 500;
    }
    assertThat(analyze("mss", write("odd", frames), "--artefacts", "off").err())
        .contains("low-pass filter at about", "implausibly large");
  }

  @Test
  void aRunMarksAnArtefact() throws IOException {
    Path raw = folder.resolve("raw.vhdr");
    String source = "file:" + write("dirty", withBurst(1, 1, 0)) + "?speed=100";
    Cli run =
        Cli.run(
            "run", "--source", source, "--record", raw, "--warm-up", 0, "--artefacts", "reject");
    assertThat(run.assertSucceeded().out()).contains("muscle 1");
    Marker marker =
        markers(raw).stream()
            .filter(it -> it.text().equals("Artefact/muscle"))
            .findFirst()
            .orElseThrow();
    assertThat(marker.sample()).isBetween(39L * RATE_HZ / 2, 20L * RATE_HZ);
    assertThat(marker.lengthSamples()).isBetween(2L * RATE_HZ, 3L * RATE_HZ);
  }
}
