package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.samplesOf;
import static dev.trough.bridge.file.Inspect.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.core.internal.layout.Head;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import dev.trough.formats.internal.position.PositionFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every public recording against what an independent reader found in it. */
@EnabledIf(SharedData.PRESENT)
class PublicRecordingsTest {
  private static final String WITH_OWN_EVENTS = "bids/sub-01_ses-eeg_task-rest_eeg.vhdr";

  static Stream<Arguments> recordings() throws IOException {
    return entries("(?!lfp|cyton|nifti|positions|xdf|fmri).*");
  }

  static Stream<Arguments> streams() throws IOException {
    return entries("xdf/.*");
  }

  static Stream<Arguments> layouts() throws IOException {
    return entries("positions/.*");
  }

  private static Stream<Arguments> entries(String names) throws IOException {
    JsonNode files =
        new ObjectMapper().readTree(SharedData.path("expected.json").toFile()).get("files");
    return files.properties().stream()
        .filter(entry -> entry.getKey().matches(names))
        .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("recordings")
  void recordingMatches(String name, JsonNode expected) {
    ReadOptions options =
        ReadOptions.DEFAULTS.withRateHz(name.contains("SDconverted") ? 250.0 : null);
    try (Recording recording = Recordings.open(SharedData.path(name), options)) {
      assertThat(recording.info().labels()).isEqualTo(strings(expected.get("channel_names")));
      assertSignal(recording, expected);
      if (name.equals(WITH_OWN_EVENTS)) {
        assertThat(texts(recording)).hasSize(4).endsWith("start_experiment", "show_stimulus");
      } else {
        assertThat(recording.markers()).hasSize(expected.get("marker_count").asInt());
      }
      assertFirstMarkers(recording, expected.get("first_markers"));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("streams")
  void streamsMatch(String name, JsonNode expected) {
    try (Recording recording = Recordings.open(SharedData.path(name))) {
      int markers = 0;
      for (JsonNode stream : expected.get("streams")) {
        markers += stream.path("marker_count").asInt();
        if (!stream.path("channels").isEmpty()) {
          assertThat(recording.info().channelCount())
              .isEqualTo(stream.get("channel_count").asInt());
          assertSignal(recording, stream);
        } else if (!stream.path("first_marker_texts").isEmpty()) {
          List<String> first =
              stream.get("first_marker_texts").valueStream().map(m -> m.get(0).asText()).toList();
          assertThat(texts(recording)).startsWith(first.toArray(String[]::new));
        }
      }
      assertThat(recording.markers()).hasSize(markers);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layouts")
  void layoutHasItsNamesAndTheSizeOfAHead(String name, JsonNode expected) throws IOException {
    Map<String, Position> positions = PositionFile.read(SharedData.path(name)).positions();
    assertThat(positions.keySet()).containsExactlyElementsOf(strings(expected.get("names")));
    assertThat(positions.values())
        .allSatisfy(
            at -> assertThat(at.millimetresTo(new Position(0, 0, 0))).isBetween(40.0, 135.0));
  }

  @Test
  void clockResetIsOnePauseWithMarkersOnBothSides() {
    try (Recording recording = Recordings.open(SharedData.path("xdf/clock_resets.xdf"))) {
      assertThat(recording.segmentStarts()).containsExactly(0L, 12876L);
      // The nearest samples under a least-squares fit of the offsets, made with NumPy.
      Map.of(0, 265L, 2, 735L, 100, 17279L, 174, 27603L)
          .forEach(
              (index, sample) ->
                  assertThat(samplesOf(recording).get(index)).isCloseTo(sample, within(1L)));
    }
  }

  @Test
  void headerWithoutDataIsRefusedAndMatchesOnceItHasSome(@TempDir Path folder) throws IOException {
    String stem = "me3mb3_tr1600_sl54";
    assertRefused(SharedData.path("fmri/" + stem + ".vhdr"), stem + ".eeg", "missing");
    for (String extension : List.of(".vhdr", ".vmrk")) {
      Files.copy(SharedData.path("fmri/" + stem + extension), folder.resolve(stem + extension));
    }
    try (Recording recording =
        Recordings.open(Files.write(folder.resolve(stem + ".eeg"), new byte[80]))) {
      assertThat(texts(recording)).hasSize(1045).filteredOn("Response/R128"::equals).hasSize(487);
    }
  }

  @Test
  void standardSitesLieWhereTheyAreOnAnAverageHead() throws IOException {
    Layout head = PositionFile.read(SharedData.path("positions/colin27_1005.elc"));
    // The atlas's origin is in front of the head's centre.
    Position centre = new Position(0, -18, 0);
    double[] errors =
        head.positions().entrySet().stream()
            .filter(site -> TenTen.find(site.getKey()).isPresent())
            .mapToDouble(site -> degrees(site.getValue(), centre, TenTen.find(site.getKey()).get()))
            .toArray();
    assertThat(errors).hasSizeGreaterThan(340);
    assertThat(DoubleStream.of(errors).average().orElseThrow()).isLessThan(7);
    assertThat(DoubleStream.of(errors).max().orElseThrow()).isLessThan(20);
  }

  @ParameterizedTest
  @CsvSource({
    "brainvision/testv2.vhdr,2",
    "eeglab/bv_export_bv_txt_bin_multi.set,2",
    "eeglab/eeglab_data.set,10"
  })
  void positionsInsideRecordingsAgreeWithTheStandardSites(String name, double millimetres) {
    try (Recording recording = Recordings.open(SharedData.path(name))) {
      for (String label : List.of("Fz", "F3", "F4", "C3", "FC6", "P4", "O1")) {
        Position stored =
            recording.info().channels().get(recording.info().indexOf(label)).position();
        assertThat(stored.millimetresTo(TenTen.find(label).orElseThrow()))
            .as(label)
            .isLessThan(millimetres);
      }
    }
  }

  private static double degrees(Position measured, Position centre, Position standard) {
    double dot =
        (measured.xMillimetres() - centre.xMillimetres()) * standard.xMillimetres()
            + (measured.yMillimetres() - centre.yMillimetres()) * standard.yMillimetres()
            + (measured.zMillimetres() - centre.zMillimetres()) * standard.zMillimetres();
    return Math.toDegrees(
        Math.acos(dot / measured.millimetresTo(centre) / Head.RADIUS_MILLIMETRES));
  }

  private static void assertSignal(Recording recording, JsonNode expected) {
    double rateHz = recording.info().rateHz();
    assertThat(rateHz)
        .isCloseTo(expected.get("sample_rate_hz").asDouble(rateHz), withinPercentage(1e-4));
    assertThat(recording.samples()).isEqualTo(expected.get("n_samples").asLong());
    for (JsonNode stated : expected.get("channels")) {
      double[] values = channel(recording, stated.get("index").asInt());
      double stride = rateHz / stated.path("sample_rate_hz").asDouble(rateHz);
      double mean = stated.get("mean").asDouble();
      double deviation = stated.get("std").asDouble();
      double tolerance = 1e-6 * (Math.abs(mean) + deviation) + 1e-9;
      // A slower channel's own samples are there wherever they fall on a frame.
      for (int i = 0; i < 5; i++) {
        if (Math.abs(i * stride - Math.rint(i * stride)) < 1e-4) {
          double first = stated.get("first5").get(i).asDouble();
          assertThat(values[(int) Math.rint(i * stride)])
              .isCloseTo(first, within(tolerance + 1e-6 * Math.abs(first)));
        }
      }
      if (Math.abs(stride - Math.rint(stride)) < 1e-4) {
        int step = (int) Math.rint(stride);
        double[] own =
            IntStream.range(0, values.length / step).mapToDouble(i -> values[i * step]).toArray();
        double variance =
            DoubleStream.of(own).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
        assertThat(DoubleStream.of(own).average().orElseThrow()).isCloseTo(mean, within(tolerance));
        assertThat(Math.sqrt(variance)).isCloseTo(deviation, within(tolerance));
      }
    }
  }

  private static void assertFirstMarkers(Recording recording, JsonNode expected) {
    // The reference keeps the file's order, which is not always that of time.
    for (JsonNode marker : expected) {
      assertThat(recording.markers())
          .anyMatch(
              own ->
                  own.text().equals(marker.get(1).asText())
                      && own.sample() == marker.get(0).asLong(own.sample()),
              marker.toString());
    }
  }

  private static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
