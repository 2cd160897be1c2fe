package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.frames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.core.Band;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Python;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritersTest {
  private static final double ODD_RATE_HZ = 238 / 0.23814;
  private static final List<String> AWKWARD_TEXTS =
      List.of("a, b", "two\r\nlines", "眼 👁 %s", "C:\\1\\x0a", " padded ", "[Marker Infos]");

  @TempDir Path folder;

  /** Cz in µV, power in µV², phase in rad, and trigger codes. */
  private static Recording recording(double rateHz, int samples) {
    List<Channel> channels =
        List.of(
            Channel.eeg("Cz"),
            Channel.of("P3,x", ChannelType.OTHER, "µV²"),
            Channel.of("Oz", ChannelType.OTHER, "rad"),
            Channel.of("Trigger", ChannelType.TRIGGER, ""));
    float[] frames = new float[4 * samples];
    for (int i = 0; i < samples; i++) {
      frames[4 * i] = (float) (20_000 + 50 * Math.sin(i / 5.0));
      frames[4 * i + 1] = 1e-6f * (i % 11);
      frames[4 * i + 2] = i % 63 / 10f;
      frames[4 * i + 3] = i % 256;
    }
    List<Marker> markers =
        IntStream.range(0, AWKWARD_TEXTS.size())
            .mapToObj(
                i ->
                    new Marker(
                        100L * i + 1, 1 + i, "Note", AWKWARD_TEXTS.get(i), Marker.ALL_CHANNELS))
            .toList();
    return new MemoryRecording(
        new SignalInfo(channels, rateHz), frames, markers, List.of(0L, 350L));
  }

  private static List<String> write(Recording recording, Path out) throws IOException {
    return OutputFormat.of(out)
        .write(recording, Destination.of(out, false, recording), frames -> {});
  }

  @ParameterizedTest
  @CsvSource({"a.vhdr,0", "a.edf,2e-5", "a.bdf,1e-7", "a.tsv,0"})
  void outputReadsBack(String name, double relativeError) throws IOException {
    for (double rateHz : new double[] {160, 512, 250.5, ODD_RATE_HZ, 30_000}) {
      Recording original = recording(rateHz, 1009);
      Path out = folder.resolve(rateHz + name);
      write(original, out);
      try (Recording copy = Recordings.open(out)) {
        assertThat(copy.info().labels()).isEqualTo(original.info().labels());
        assertThat(copy.info().channels().stream().limit(3).map(Channel::unit))
            .containsExactly("µV", "µV²", "rad");
        assertThat(copy.info().rateHz()).isCloseTo(rateHz, withinPercentage(1e-7));
        for (int index = 0; index < 3; index++) {
          double[] truth = channel(original, index);
          double error =
              2
                  * relativeError
                  * (DoubleStream.of(truth).max().orElseThrow() - (index == 0 ? 19_950 : 0));
          assertThat(Arrays.copyOf(channel(copy, index), truth.length))
              .containsExactly(truth, within(error + 1e-12));
        }
        assertThat(channel(copy, 3)).startsWith(channel(original, 3));
        if (!name.endsWith("tsv")) {
          assertThat(copy.segmentStarts()).containsExactly(0L, 350L);
          assertThat(copy.markers().stream().map(WritersTest::identity))
              .containsAll(original.markers().stream().map(WritersTest::identity).toList());
        }
      }
    }
  }

  @Test
  void brainVisionKeepsWhatTheFormatHasNoFieldFor() throws IOException {
    Channel eye =
        Channel.of("X1", ChannelType.EOG, "µV").withBad(true).withRails(-3276.8f, 3276.7f);
    SignalInfo info =
        new SignalInfo(
            List.of(eye, Channel.eeg("F3").withPosition(new Position(-49, 61, -45))), 500);
    Optional<LocalDateTime> start = Optional.of(LocalDateTime.parse("2024-02-29T23:59:58.123456"));
    Metadata metadata =
        new Metadata(
            info,
            List.of(),
            List.of(0L),
            start,
            OptionalDouble.of(60),
            Optional.of(new Band(0.1, 70)),
            KnownPolarity.UNKNOWN);
    Path out = folder.resolve("a b.vhdr");
    try (BrainVisionWriter writer = new BrainVisionWriter(Destination.of(out, false), metadata)) {
      writer.write(new float[] {Float.NaN, Float.NEGATIVE_INFINITY}, 1);
      writer.commit();
    }
    try (Recording copy = Recordings.open(out)) {
      assertThat(copy.info().channels().getFirst()).isEqualTo(eye);
      assertThat(
              copy.info().channels().getLast().position().millimetresTo(new Position(-49, 61, -45)))
          .isLessThan(1e-3);
      assertThat(copy.startTime()).isEqualTo(start);
      assertThat(copy.mainsHz()).hasValue(60);
      assertThat(copy.passBand()).isEqualTo(metadata.passBand());
      assertThat(frames(copy)).containsExactly(Float.NaN, Float.NEGATIVE_INFINITY);
    }
  }

  @Test
  void awkwardLabelsSurviveATable() throws IOException {
    List<Channel> channels =
        Stream.of("=1+1", "T", "Ch_mV", "a \"b\"", "Cz (V)", "7").map(Channel::eeg).toList();
    float[] frames = {1.5f, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    Path out = folder.resolve("a.tsv");
    write(new MemoryRecording(new SignalInfo(channels, 500), frames, List.of()), out);
    assertThat(out).content(StandardCharsets.UTF_8).startsWith("time\t'=1+1\t");
    try (Recording copy = Recordings.open(out)) {
      assertThat(copy.info().channels()).isEqualTo(channels);
      assertThat(frames(copy)).containsExactly(frames);
    }
  }

  @Test
  void repeatedLabelsAreNumberedInBrainVision() throws IOException {
    SignalInfo info =
        new SignalInfo(Stream.of("Cz", "Cz", "Cz (2)").map(Channel::eeg).toList(), 500);
    Path out = folder.resolve("a.vhdr");
    assertThat(write(new MemoryRecording(info, new float[3], List.of()), out))
        .singleElement()
        .asString()
        .contains("numbered");
    try (Recording copy = Recordings.open(out)) {
      assertThat(copy.info().labels()).containsExactly("Cz", "Cz (3)", "Cz (2)");
    }
  }

  @Test
  void lossesAreNamed() throws IOException {
    List<Channel> channels =
        List.of(
            Channel.eeg("A label of great length").withBad(true),
            Channel.of("Status", ChannelType.TRIGGER, ""));
    float[] frames = {0.3f, 0x100005, Float.NaN, 0x10FFFF, 5e8f, 0x100000};
    Recording recording =
        new MemoryRecording(new SignalInfo(channels, 512), frames, List.of(Marker.at(1, "", "go")));
    assertThat(String.join("\n", write(recording, folder.resolve("a.edf"))))
        .contains(
            "rounded", "low 16 bits", "NaN", "padding", "labels are cut", "bad-channel flags");
    assertThat(write(recording, folder.resolve("a.tsv")))
        .singleElement()
        .asString()
        .contains("markers");
    assertThat(write(recording, folder.resolve("a.vhdr"))).isEmpty();
    try (Recording copy = Recordings.open(folder.resolve("a.edf"))) {
      assertThat(channel(copy, 1)).startsWith(5, 65535, 0);
      assertThat(channel(copy, 0)[2]).isCloseTo(5e8, withinPercentage(0.01));
    }
  }

  @Test
  void unfinishedOutputLeavesNothingAndHarmsNothing() throws IOException {
    Path out = BrainVisionFile.plain(folder);
    List<Path> before = FileNames.list(folder);
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(out, true), Metadata.of(recording(500, 1).info()))) {
      writer.write(new float[400_000], 100_000);
    }
    assertThat(FileNames.list(folder)).isEqualTo(before);
    assertThat(folder.resolve("a.eeg")).hasSize(12);
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void mneFindsTheSameSignalAndMarkers() throws IOException {
    Recording original = recording(ODD_RATE_HZ, 952);
    List<Path> files = Stream.of("a.vhdr", "a.edf", "a.bdf").map(folder::resolve).toList();
    for (Path file : files) {
      write(original, file);
    }
    String script =
        """
        import sys, mne, numpy as np
        for name in sys.argv[1:]:
            raw = mne.io.read_raw(name, preload=True, verbose="error")
            n = np.arange(952)
            data = raw.get_data()[:, :952]
            notes = raw.annotations
            at = dict(zip(notes.description, np.rint(notes.onset * raw.info["sfreq"]).astype(int)))
            print(raw.ch_names[1], round(raw.info["sfreq"], 6), at["Note/a, b"], at["Note/眼 👁 %s"],
                  np.allclose(data[0] * 1e6, 20000 + 50 * np.sin(n / 5), rtol=0, atol=0.005),
                  np.allclose(data[1], 1e-6 * (n % 11), rtol=0, atol=1e-9),
                  np.allclose(data[2], n % 63 / 10, rtol=0, atol=1e-4))
        """;
    assertThat(Python.run(script, files.toArray()).lines())
        .hasSize(3)
        .allSatisfy(
            line ->
                assertThat(line).startsWith("P3").endsWith("x 999.412111 1 201 True True True"));
  }

  private static String identity(Marker marker) {
    return marker.sample() + "+" + marker.lengthSamples() + marker.text();
  }
}
