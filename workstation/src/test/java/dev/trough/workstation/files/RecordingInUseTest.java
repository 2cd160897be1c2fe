package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.RecordingLock;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every option that names an output, aimed at a recording that is being written. */
@DisabledOnOs(OS.WINDOWS)
class RecordingInUseTest {
  private static final List<String> FILES =
      List.of("raw.vhdr", "raw.eeg", "raw.vmrk", "raw.run.json", "raw.triggers.tsv");

  @TempDir static Path inputs;
  @TempDir Path folder;

  @BeforeAll
  static void writeInput() throws IOException {
    float[] frames = new SyntheticEeg(2, 1000, 1).nextFrames(12_000);
    OutputFormat.BRAINVISION.write(
        MemoryRecording.of(2, 1000, frames),
        Destination.of(inputs.resolve("in.vhdr"), false),
        done -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "convert IN @raw.vhdr",
        "convert IN @raw.triggers.tsv",
        "convert IN @link.edf",
        "mss IN --out @raw.vhdr",
        "mss IN --out @raw.run.vhdr",
        "mss IN --out @free.vhdr --windows @raw.triggers.tsv",
        "clean IN --out @raw.vhdr",
        "contacts IN --out @raw.triggers.tsv",
        "analyze pac IN --out @",
        "analyze exponent IN --out @tables",
        "latency --summary @raw.run.json",
        "latency --plot @raw.eeg",
        "run --source sim:cyton --seconds 1 --record @raw.vhdr",
        "run --source sim:cyton --seconds 1 --out @tables/../raw.vhdr",
        "run --source sim:cyton --seconds 1 --summary @raw.vmrk"
      })
  void notEvenForceReplacesIt(String command) throws IOException {
    for (String name : FILES) {
      Files.writeString(folder.resolve(name), name);
    }
    Path tables = Files.createDirectory(folder.resolve("tables"));
    for (String link : List.of("link.edf", "report.html", "tables/exponent.tsv")) {
      Files.createSymbolicLink(folder.resolve(link), folder.resolve("raw.eeg"));
    }
    List<Object> words = new ArrayList<>();
    for (String word : (command + " --force").split(" ", -1)) {
      words.add(word.equals("IN") ? inputs.resolve("in.vhdr") : word.replace("@", folder + "/"));
    }

    try (var _ = RecordingLock.claim(folder.resolve("raw.vhdr"))) {
      Cli.run(words.toArray()).assertRefused("being written", "stop that run");
    }

    FILES.forEach(name -> assertThat(folder.resolve(name)).hasContent(name));
    assertThat(folder.toFile().list()).hasSize(FILES.size() + 3);
    assertThat(tables.resolve("report.html")).doesNotExist();
  }
}
