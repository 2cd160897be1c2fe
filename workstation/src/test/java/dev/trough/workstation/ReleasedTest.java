package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import dev.trough.workstation.spectral.Tsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** What each release in {@code ../shared/released} promised still holds. */
@EnabledIf(value = "isPresent", disabledReason = "../shared/released is absent")
class ReleasedTest {
  private static final Path RELEASES =
      SharedData.checkout().resolveSibling("shared").resolve("released");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  static boolean isPresent() {
    return Files.isDirectory(RELEASES);
  }

  static List<Path> releases() throws IOException {
    try (Stream<Path> entries = Files.list(RELEASES)) {
      return entries.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyTypeKeepsItsMembersAndAsksNoMoreOfAnImplementer(Path release) throws IOException {
    List<String> types = List.of(Files.readString(release.resolve("api.txt")).split("(?m)^}\\R"));
    assertThat(types).hasSizeGreaterThan(10);
    for (String type : types) {
      List<String> promised = type.strip().lines().toList();
      String name = promised.getFirst().replaceFirst(".*?(class|interface) ([\\w.$]+).*", "$2");
      StringWriter listing = new StringWriter();
      PrintWriter out = new PrintWriter(listing, true);
      ToolProvider.findFirst("javap")
          .orElseThrow()
          .run(out, out, "-public", "-cp", System.getProperty("java.class.path"), name);
      List<String> today = listing.toString().lines().toList();
      assertThat(today).as(name).containsAll(promised);
      assertThat(today.stream().filter(line -> line.contains(" abstract ")))
          .as(name)
          .isSubsetOf(promised);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyCommandKeepsItsFlags(Path release) throws IOException {
    CommandLine root = CommandTree.whole();
    List<String> lines = Files.readAllLines(release.resolve("flags.tsv"));
    assertThat(lines).hasSizeGreaterThan(10);
    for (String line : lines) {
      String[] cells = line.split("\t", -1);
      CommandLine command = root;
      for (String word : cells[0].split(" ", -1)) {
        assertThat(command.getSubcommands()).containsKey(word);
        command = command.getSubcommands().get(word);
      }
      assertThat(command.getCommandSpec().optionsMap().keySet())
          .as(cells[0])
          .contains(cells[1].strip().split(" ", -1));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  @EnabledOnOs(OS.LINUX)
  void theRigFileDrivesARunWhoseSidecarKeepsItsFields(Path release) throws IOException {
    Path raw = folder.resolve("raw.vhdr");
    Cli.run(
            "run",
            "--config",
            release.resolve("rig.toml"),
            "--seconds",
            1,
            "--warm-up",
            0,
            "--record",
            raw,
            "--out",
            folder.resolve("mss.vhdr"))
        .assertSucceeded();
    JsonNode sidecar = JSON.readTree(folder.resolve("raw.run.json").toFile());
    assertThat(sidecar.fieldNames())
        .toIterable()
        .containsAll(
            read(release.resolve("raw.run.json")).properties().stream()
                .map(Map.Entry::getKey)
                .toList());
    assertThat(sidecar.at("/settings/reference").asText()).isEqualTo("FCz");
    assertThat(sidecar.at("/settings/trigger-on").toString()).contains("trough:Oz");
    try (Recording recording = Recordings.open(raw)) {
      assertThat(recording.info().labels()).startsWith("Fp1", "Fp2", "C3", "C4", "FCz");
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theRigFileSetsAnAnalysis(Path release) throws IOException {
    Cli.run(
            "analyze",
            "pac",
            release.resolve("raw.vhdr"),
            "--config",
            release.resolve("rig.toml"),
            "--channels",
            "Oz",
            "--out",
            folder)
        .assertSucceeded();
    assertThat(
            Arrays.stream(Tsv.read(folder.resolve("comodulogram.tsv")).numbers("phase_hz"))
                .distinct())
        .containsExactly(4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theRawRecordingIsDescribedAsItWas(Path release) throws IOException {
    JsonNode today =
        JSON.readTree(
            Cli.run("info", release.resolve("raw.vhdr"), "--json").assertSucceeded().out());
    assertHolds(today, read(release.resolve("raw.info.json")), "");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theStoredFilesOpenWhole(Path release) throws IOException {
    for (String name : List.of("raw", "mss")) {
      try (Recording recording = Recordings.open(release.resolve(name + ".vhdr"))) {
        float[] stored = values(release.resolve(name + ".eeg"));
        float[] read = new float[stored.length];
        assertThat(recording.read(read, Integer.MAX_VALUE))
            .isEqualTo(read(release.resolve(name + ".run.json")).at("/recording/samples").asInt());
        assertThat(read).isEqualTo(stored);
        assertThat(recording.markers())
            .hasSize(
                (int)
                    Files.readAllLines(release.resolve(name + ".vmrk")).stream()
                        .filter(line -> line.startsWith("Mk"))
                        .count());
        assertThat(recording.warnings()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theRawRecordingStillGivesTheStoredMss(Path release) throws IOException {
    double delayMillis =
        read(release.resolve("mss.run.json")).get("algorithmicDelayMillis").asDouble();
    Cli.run(
            "mss",
            release.resolve("raw.vhdr"),
            "--delay",
            delayMillis,
            "--out",
            folder.resolve("mss.vhdr"))
        .assertSucceeded();
    assertThat(values(folder.resolve("mss.eeg")))
        .containsExactly(values(release.resolve("mss.eeg")), within(1e-3f));
  }

  /** An object may have gained fields. */
  private static void assertHolds(JsonNode today, JsonNode promised, String place) {
    if (promised.isObject()) {
      promised
          .properties()
          .forEach(
              field ->
                  assertHolds(
                      today.path(field.getKey()), field.getValue(), place + "/" + field.getKey()));
    } else if (promised.isArray()) {
      assertThat(today.size()).as(place).isEqualTo(promised.size());
      for (int i = 0; i < promised.size(); i++) {
        assertHolds(today.get(i), promised.get(i), place + "/" + i);
      }
    } else {
      assertThat(today.toString()).as(place).isEqualTo(promised.toString());
    }
  }

  private static JsonNode read(Path file) throws IOException {
    return JSON.readTree(file.toFile());
  }

  private static float[] values(Path file) throws IOException {
    FloatBuffer stored =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[] values = new float[stored.remaining()];
    stored.get(values);
    return values;
  }
}
