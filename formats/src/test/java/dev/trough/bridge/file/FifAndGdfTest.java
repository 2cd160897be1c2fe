package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.frames;
import static dev.trough.bridge.file.Inspect.marks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.format.RecordingFinder;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against what MNE reads in the files that mne/make_files.py writes. */
class FifAndGdfTest {
  @TempDir Path folder;

  static Path resource(String name) {
    return Path.of(
        URI.create(
            Objects.requireNonNull(FifAndGdfTest.class.getResource("mne/" + name)).toString()));
  }

  private Path copy(String name) throws IOException {
    return Files.copy(resource(name), folder.resolve(name));
  }

  static Stream<Arguments> files() throws IOException {
    return new ObjectMapper()
        .readTree(resource("expected.json").toFile()).properties().stream()
            .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void descriptionIsMnes(String name, JsonNode mne) {
    try (Recording recording = Recordings.open(resource(name))) {
      List<Channel> channels = recording.info().channels();
      assertThat(recording.info().labels()).isEqualTo(texts(mne.get("labels")));
      assertThat(channels).map(channel -> channel.type().name()).isEqualTo(texts(mne.get("types")));
      assertThat(channels)
          .filteredOn(Channel::bad)
          .map(Channel::label)
          .isEqualTo(texts(mne.get("bad")));
      assertThat(recording.info().rateHz()).isEqualTo(mne.get("rateHz").asDouble());
      assertThat(
              recording.startTime().map(t -> t.toInstant(ZoneOffset.UTC).toEpochMilli()).orElse(0L))
          .isEqualTo(Math.round(1000 * mne.get("startSeconds").asDouble()));
      assertThat(recording.markers())
          .map(
              m ->
                  "%s+%s %s".formatted(m.sample(), m.lengthSamples(), m.text())
                      + (m.channel() < 0 ? "" : " " + channels.get(m.channel()).label()))
          .containsExactlyInAnyOrderElementsOf(texts(mne.get("markers")));
    }
  }

  /** MNE has zeros for skipped samples, and BioSig may move a value by one of its steps. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void valuesAreMnesFromAnyPlace(String name) throws IOException {
    FloatBuffer mne =
        ByteBuffer.wrap(Files.readAllBytes(resource(name + ".f32")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    try (Recording recording = Recordings.open(resource(name))) {
      float step = name.startsWith("biosig") ? 0.002f : 0;
      float[] all = frames(recording);
      int width = recording.info().channelCount();
      assertThat(all).hasSize(mne.limit());
      for (int i = 0; i < all.length; i++) {
        if (name.startsWith("skip") && i / width / 100 == 1) {
          assertThat(all[i]).isNaN();
        } else {
          assertThat(all[i]).isCloseTo(mne.get(i), within(step + 4 * Math.ulp(mne.get(i))));
        }
      }
      float[] part = new float[170 * width];
      recording.seek(61);
      assertThat(recording.read(part, 170)).isEqualTo(170);
      assertThat(Arrays.equals(part, Arrays.copyOfRange(all, 61 * width, 231 * width))).isTrue();
    }
  }

  @Test
  void positionsMainsFiltersAndJoinsAreKept() {
    try (Recording fif = Recordings.open(resource("single_raw.fif"));
        Recording gdf = Recordings.open(resource("version2.gdf"))) {
      assertThat(fif.info().channels().get(0).position())
          .isNotNull()
          .satisfies(at -> assertThat(at.millimetresTo(new Position(1, -9, 100))).isLessThan(1e-3));
      assertThat(fif.info().channels().get(1).position()).isNull();
      assertThat(fif.mainsHz()).hasValue(60);
      assertThat(fif.segmentStarts()).containsExactly(0L, 200L);
      assertThat(fif.warnings()).isEmpty();
      assertThat(gdf.passBand()).contains(new Band(0.5, 40));
      assertThat(gdf.mainsHz()).hasValue(50);
    }
  }

  @Test
  void splitRecordingIsFoundOnceAndSaysWhatIsMissing() throws IOException {
    Path first = copy("split_raw.fif");
    Path second = copy("split_raw-1.fif");
    assertRefused(copy("trials-epo.fif"), "epochs", "raw.save()");
    assertThat(RecordingFinder.find(List.of(folder))).containsExactly(first);
    try (Recording whole = Recordings.open(first);
        Recording later = Recordings.open(second)) {
      assertThat(whole.samples()).isEqualTo(150);
      assertThat(whole.warnings()).anyMatch(line -> line.contains("split_raw-2.fif, is missing"));
      assertThat(later.warnings()).anyMatch(line -> line.contains("later part"));
    }
  }

  @Test
  void truncatedFilesGiveWhatTheyHold() throws IOException {
    for (String name : List.of("single_raw.fif", "double_raw.fif.gz", "version1.gdf")) {
      Path file = copy(name);
      try (Recording cut = Recordings.open(Inspect.truncate(file, Files.size(file) * 3 / 4));
          Recording whole = Recordings.open(resource(name))) {
        assertThat(cut.samples()).isBetween(150L, 250L);
        assertThat(channel(whole, 0)).startsWith(channel(cut, 0));
        assertThat(cut.warnings()).anyMatch(line -> line.contains("truncated"));
      }
    }
  }

  @Test
  void gdfMayMixSampleTypesAndRatesAndTimeItsEventsApart() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(768 + 2 * 24 + 14).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(0, "GDF 2.10".getBytes(StandardCharsets.US_ASCII)).putShort(184, (short) 3);
    bytes.putLong(236, 2).putInt(244, 1).putInt(248, 1).putShort(252, (short) 2);
    bytes.put(256, "Cz".getBytes(StandardCharsets.US_ASCII));
    bytes.put(272, "Trigger".getBytes(StandardCharsets.US_ASCII));
    bytes.position(256 + 2 * 104);
    DoubleStream.of(0, 0, 2, 1, 0, 0, 1, 1).forEach(bytes::putDouble);
    bytes.position(256 + 2 * 216).putInt(4).putInt(2).putInt(16).putInt(5).position(768);
    bytes.putFloat(1.5f).putFloat(2).putFloat(3).putFloat(4).putInt(0).putInt(9);
    bytes.putFloat(5).putFloat(6).putFloat(7).putFloat(8).putInt(0).putInt(0);
    bytes.putInt(1 | 1 << 8).putFloat(2).putInt(4).putShort((short) 0x7FFE);
    try (Recording recording =
        Recordings.open(Files.write(folder.resolve("a.gdf"), bytes.array()))) {
      assertThat(channel(recording, 0)).containsExactly(3, 4, 6, 8, 10, 12, 14, 16);
      assertThat(channel(recording, 1)).containsExactly(0, 0, 9, 9, 0, 0, 0, 0);
      assertThat(marks(recording)).containsExactly("6 32766");
      assertThat(recording.segmentStarts()).containsExactly(0L, 6L);
    }
  }

  /** Most damage goes to whole integers among the tags, where sizes, counts and links are. */
  @ParameterizedTest
  @ValueSource(strings = {"skip_raw.fif", "split_raw.fif", "double_raw.fif.gz", "version2.gdf"})
  @Timeout(120)
  void damageOpensOrIsRefusedInOneLine(String name) throws IOException {
    copy("split_raw-1.fif");
    byte[] intact = Files.readAllBytes(resource(name));
    int[] telling = {0, 1, -1, 2, 16, 36, 104, 105, 203, 300, 301, 1 << 20, Integer.MAX_VALUE};
    Random random = new Random(7);
    for (int trial = 0; trial < Integer.getInteger("trials", 300); trial++) {
      ByteBuffer bytes = ByteBuffer.wrap(intact.clone());
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int value =
            random.nextBoolean() ? telling[random.nextInt(telling.length)] : random.nextInt();
        bytes.putInt(random.nextInt(intact.length - 3) & (random.nextBoolean() ? ~3 : ~0), value);
      }
      int length = random.nextInt(5) == 0 ? random.nextInt(intact.length) : intact.length;
      Path file = Files.write(folder.resolve(name), Arrays.copyOf(bytes.array(), length));
      try (Recording recording = Recordings.open(file)) {
        assertThat(frames(recording).length).isLessThan(300_000);
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).contains(file.toString(), "; ").hasLineCount(1);
      }
    }
  }
}
