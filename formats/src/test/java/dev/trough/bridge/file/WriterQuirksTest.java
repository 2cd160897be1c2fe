package dev.trough.bridge.file;

import static dev.trough.bridge.file.Inspect.assertRefused;
import static dev.trough.bridge.file.Inspect.channel;
import static dev.trough.bridge.file.Inspect.eeg;
import static dev.trough.bridge.file.Inspect.marks;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quirks of particular writers, which users of other tools have met. */
class WriterQuirksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "openbci_zero_row.txt,       8, 250, 1000,",
    "BrainFlow-RAW_0.csv,        8, 250, 1250,   500 3",
    "emotiv.edf,                 5, 128, 1280,",
    "emotiv_old.csv,             5, 128, 1280,   300 5",
    "mindmonitor.csv,            4, 256, 1536,   700 /muse/elements/blink",
    "SDconverted.txt,            8, 250, 1250,",
    "psg.edf,                    3, 256, 1280,",
    "dummy.edf,                  4, 256, 2560,",
    "nk_tal.edf,                 3, 256, 2560,   704 eyes closed",
    "idle.bdf,                   4, 256, 2560,   300 Status/202|900 Status/7",
    "test_VAmp.ahdr,             6, 500, 4352,   0 New Segment/",
    "../data/sleep/excerpt2.txt, 1, 200, 360000,"
  })
  void sharedCasesGiveTheirRightResult(
      String name, int eeg, double rateHz, long samples, @Nullable String marks) {
    ReadOptions options = ReadOptions.DEFAULTS.withRateHz(name.endsWith("txt") ? rateHz : null);
    try (Recording recording = Recordings.open(SharedData.path("../cases/" + name), options)) {
      assertThat(recording.info().channels())
          .filteredOn(c -> c.type() == ChannelType.EEG)
          .hasSize(eeg);
      assertThat(recording.info().rateHz()).isEqualTo(rateHz);
      assertThat(recording.samples()).isEqualTo(samples);
      assertThat(String.join("|", marks(recording))).isEqualTo(marks == null ? "" : marks);
    }
  }

  @Test
  void annotationListsWithoutNulAreCutButASignedTextIsNot() throws IOException {
    Path file =
        new EdfFile(2, 2)
            .signal("Cz", "uV", 100, i -> i)
            .annotated("EDF+C", "+0||+0.250000|shut|+0.5~0.1|open|", "+1||#+1.5|+5|#+1.6|+7|go|")
            .write(folder.resolve("a.edf"));
    try (Recording recording = Recordings.open(file)) {
      assertThat(marks(recording))
          .containsExactly("25 shut", "50 open", "150 +5", "160 +7", "160 go");
      assertThat(recording.markers().get(1).lengthSamples()).isEqualTo(10);
    }
  }

  @ParameterizedTest
  @CsvSource({"0xFF00, 202, 7", "0xF800, 1000, 7", "0xFFF0, 10, 7", "0x0080, 10, 7"})
  void triggerBitsThatRestHighAreNoPartOfTheCode(int idle, int first, int second)
      throws IOException {
    Path file =
        new EdfFile(3, 1)
            .signal("Cz", "uV", 100, i -> i)
            .signal(
                "Status", "", 100, i -> 0x1E0000 | idle | (i == 30 ? first : i == 60 ? second : 0))
            .write(folder.resolve("a.bdf"));
    try (Recording recording = Recordings.open(file)) {
      assertThat(marks(recording)).containsExactly("30 Status/" + first, "60 Status/" + second);
      assertThat(recording.markers().getFirst().isCalled("Status/" + (idle | first))).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Comment,eyes open, then closed,2,1,0|1 Comment/eyes open, then closed",
        "Comment,a,b,c,2,1,0,20220414114738062128|1 Comment/a,b,c",
        "Comment,trial, 3,2,1,0|1 Comment/trial, 3",
        "Comment,a,b,2|1 Comment/a,b",
        "Stimulus,S1,2,1,0,0|1 Stimulus/S1",
        "Stimulus,7,2,1,0,|1 Stimulus/7"
      })
  void commaMayStandInAMarkersText(String line, String mark) throws IOException {
    Path header = BrainVisionFile.plain(folder);
    Files.writeString(folder.resolve("a.vmrk"), "[Marker Infos]\nMk1=" + line + "\n");
    try (Recording recording = Recordings.open(header)) {
      assertThat(marks(recording)).containsExactly(mark);
    }
  }

  @Test
  void vAmpHoldsOneChannelMoreThanItDeclares() throws IOException {
    Files.write(folder.resolve("a.eeg"), new byte[] {1, 0, 99, 99, 2, 0, 99, 99, 3, 0, 99, 99});
    Files.writeString(
        folder.resolve("a.ahdr"),
        "[Common Infos]\n"
            + "NumberOfChannels=1\n"
            + "SamplingInterval=2000\n"
            + "[Channel Infos]\n"
            + "Ch1=Oz,,1,uV\n");
    try (Recording recording = Recordings.open(folder.resolve("a.eeg"))) {
      assertThat(eeg(recording)).isEqualTo("Oz");
      assertThat(channel(recording, 0)).containsExactly(1, 2, 3);
    }
  }

  private Path edf() throws IOException {
    return new EdfFile(2, 3)
        .signal("C3", "uV", 10, i -> i)
        .signal("O1", "uV", 10, i -> i)
        .write(folder.resolve("a.edf"));
  }

  @Test
  void scalpPositionsWithoutZAreRefusedByTheirCause() throws IOException {
    Path positions =
        Files.writeString(folder.resolve("p.csv"), "name,x,y,z\nC3,-65,-11,\nO1,-29,-82,\n");
    assertRefused(
        edf(), ReadOptions.DEFAULTS.withPositions(positions), "p.csv", "z column is empty");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "#DIV/0!"})
  void blankOrSpoiltOnsetCostsOnlyItsRow(String onset) throws IOException {
    Files.writeString(
        folder.resolve("a_events.tsv"),
        "onset\tduration\tvalue\n1\t0\tgo\n" + onset + "\t0\tlost\n2\t0\tstop\n");
    try (Recording recording = Recordings.open(edf())) {
      assertThat(marks(recording)).containsExactly("10 go", "20 stop");
      assertThat(recording.warnings()).singleElement().asString().contains("line 3", "left out");
    }
  }

  /** In the contents, ~ stands for a NUL. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x.bin|Version 3.0~~|Neuroscan|read_raw_cnt",
        "x.cnt|~~|Neuroscan|read_raw_cnt",
        "x.cnt|RIFF~~~~CNT ~|ANT Neuro|read_raw_ant",
        "x.cdt|~~|Curry|read_raw_curry",
        "x.dap|NumChannels = 3|Curry|read_raw_curry",
        "x.eeg|EEG-1100A V01.00~|Nihon Kohden|read_raw_nihon",
        "x.bin|* MICROMED  Brain-Quick file *~|Micromed|Neo",
        "x.txt|[FileInfo]|Persyst|read_raw_persyst",
        "x.nwb|\u0089HDF~|an NWB file|pynwb",
        "x.bin|\u0089HDF~|NWB|pynwb",
        "x.bin|header.format = 'Open Ephys Data Format';|Open Ephys|Neo",
        "continuous.dat|~~|Open Ephys|Neo",
        "x.edf|version https://git-lfs.github.com/spec/v1|Git LFS|git lfs pull",
        "x.edf|../../.git/annex/objects/Xk/MD5E-s1--0.edf|git-annex|datalad get",
        "x.edf|<!DOCTYPE html><html>|web page|download",
        "x.xlsx|PK\u0003\u0004~|spreadsheet|CSV",
        "x.edf.zip|PK\u0003\u0004~|archive|unpack"
      })
  void otherFormatsAreNamedWithAWayOut(String name, String content, String format, String cure)
      throws IOException {
    byte[] bytes = content.replace('~', '\0').getBytes(StandardCharsets.ISO_8859_1);
    assertRefused(Files.write(folder.resolve(name), bytes), format, cure);
  }

  @Test
  void otherFormatsAreNamedByTheirFolderOrCompanion() throws IOException {
    Files.writeString(folder.resolve("x.lay"), "File=x.dat");
    assertRefused(Files.write(folder.resolve("x.dat"), new byte[64]), "Persyst");
    Path session = Files.createDirectory(folder.resolve("session"));
    Files.writeString(session.resolve("structure.oebin"), "{}");
    assertRefused(session, "Open Ephys");
    String row = ",881459".repeat(8) + "\n";
    String log =
        IntStream.range(0, 20)
            .mapToObj(i -> "%02X".formatted(i) + row)
            .collect(Collectors.joining());
    assertRefused(
        Files.writeString(folder.resolve("OBCI_01.TXT"), "%START AT\n00001C70\n" + log),
        "hexadecimal");
  }

  @Test
  void pointerInPlaceOfTheDataFileIsNotReadAsSamples() throws IOException {
    Path header = BrainVisionFile.plain(folder);
    Files.writeString(
        folder.resolve("a.eeg"), "version https://git-lfs.github.com/spec/v1\nsize 9\n");
    assertRefused(header, "a.eeg is a Git LFS pointer");
  }
}
