package dev.trough.formats.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import dev.trough.fixtures.FreshJvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingLockTest {
  private static final String IN_USE = "not even --force";
  private static final RecordingLock.Locking NO_LOCKS =
      (file, shared) -> {
        throw new IOException("No locks available");
      };

  @TempDir Path folder;
  private Path header;
  private Path data;
  private Process other;

  /** Claims a recording, says how that went, and lives until its input ends. */
  static final class OtherProcess {
    private OtherProcess() {}

    public static void main(String[] args) throws IOException {
      try (var _ = RecordingLock.claim(Path.of(args[0]))) {
        System.out.println("claimed");
        var _ = System.in.read();
      } catch (BadInputException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  @BeforeEach
  void record() throws IOException {
    header = Files.writeString(folder.resolve("raw 1.a.vhdr"), "header");
    data = Files.writeString(folder.resolve("raw 1.a.eeg"), "samples");
  }

  @AfterEach
  void stop() throws InterruptedException {
    if (other != null) {
      other.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".vhdr", ".VHDR", ".eeg", ".vmrk", ".run.json", ".triggers.tsv"})
  void everyFileIsKeptUntilTheClaimEnds(String ending) throws IOException {
    Path file = folder.resolve("raw 1.a" + ending);
    try (var _ = RecordingLock.claim(header)) {
      assertKept(file, IN_USE);
    }

    replace(file);

    assertThat(folder).isDirectoryNotContaining("glob:**/.*");
  }

  @Test
  void otherNamesInTheFolderStayFree() throws IOException {
    try (var _ = RecordingLock.claim(header)) {
      for (String name : List.of("raw 1.a.edf", "raw 1.a.json", "raw 1.vhdr", "raw 1.a-2.eeg")) {
        replace(folder.resolve(name));
      }
      assertKept(folder.resolve(".raw 1.a.trough-lock"), IN_USE);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void noSpellingOfThePathGetsRound() throws IOException {
    Path deep = Files.createDirectories(folder.resolve("a/b"));
    Path linkedFolder = Files.createSymbolicLink(deep.resolve("up"), folder);
    Path linkToSubfolder = Files.createSymbolicLink(deep.resolve("side"), folder.resolve("a"));

    try (var _ = RecordingLock.claim(linkedFolder.resolve("raw 1.a.vhdr"))) {
      assertKept(data, IN_USE);
      assertKept(Path.of("").toAbsolutePath().relativize(data), IN_USE);
      assertKept(deep.resolve("../.././raw 1.a.eeg"), IN_USE);
      assertKept(linkedFolder.resolve("raw 1.a.vmrk"), IN_USE);
      assertKept(linkToSubfolder.resolve("../raw 1.a.eeg"), IN_USE);
      assertKept(Files.createSymbolicLink(deep.resolve("plot.svg"), data), IN_USE);
      replace(Files.createLink(deep.resolve("hard.eeg"), data));
    }
    assertThat(data).hasContent("samples");
  }

  @Test
  void aRunThatStartsAfterTheCheckStopsTheWholeCommit() throws IOException {
    Path harmless = folder.resolve("table.tsv");
    try (StagedFiles files = new StagedFiles(Destination.of(data, true))) {
      files.stage(harmless);
      Path staged = files.stage(data);

      try (var _ = RecordingLock.claim(header)) {
        assertThatThrownBy(files::commit).hasMessageContaining(IN_USE);
        assertThatThrownBy(() -> RecordingLock.replace(Map.of(data, staged)))
            .hasMessageContaining(IN_USE);
      }
    }

    assertThat(folder.toFile().list()).containsOnly("raw 1.a.vhdr", "raw 1.a.eeg");
    assertThat(data).hasContent("samples");
  }

  @Test
  void anotherProcessHoldsItsClaimUntilItIsKilled() throws Exception {
    assertThat(claimElsewhere()).isEqualTo("claimed");
    assertKept(data, IN_USE);
    assertThatThrownBy(() -> RecordingLock.claim(header)).hasMessageContaining(IN_USE);

    other.destroyForcibly().waitFor();

    replace(data);
    assertThat(folder).isDirectoryNotContaining("glob:**/.*");
  }

  @Test
  void aClaimOutlivesThisProcessReadingAndAskingAboutItsFiles() throws IOException {
    RecordingLock earlier = RecordingLock.claim(header);
    earlier.close();
    try (var _ = RecordingLock.claim(header)) {
      earlier.close();
      assertKept(data, IN_USE);
      assertThatThrownBy(() -> RecordingLock.claim(header)).hasMessageContaining(IN_USE);
      assertThat(header).hasContent("header");

      assertThat(claimElsewhere()).contains(IN_USE);
    }
  }

  @Test
  void withoutLocksTheFileItselfIsTheClaimAndIsNamedForDeletion() throws IOException {
    Path lockFile = folder.resolve(".raw 1.a.trough-lock");
    byte[] leftByACrash;
    try (var _ = RecordingLock.claim(header, NO_LOCKS)) {
      assertKept(data, IN_USE);
      leftByACrash = Files.readAllBytes(lockFile);
    }
    assertThat(lockFile).doesNotExist();

    Files.write(lockFile, leftByACrash);
    String cure = "delete " + lockFile;
    assertKept(data, cure);
    assertThatThrownBy(() -> RecordingLock.claim(header)).hasMessageContaining(cure);
    assertThatThrownBy(() -> RecordingLock.claim(header, NO_LOCKS)).hasMessageContaining(cure);

    Files.delete(lockFile);
    replace(data);
  }

  @Test
  void theLongestNameHasALockToo() throws IOException {
    Path longest = folder.resolve("n".repeat(250) + ".vhdr");
    try (var _ = RecordingLock.claim(longest)) {
      assertKept(longest, IN_USE);
    }
    replace(longest);
  }

  private String claimElsewhere() throws IOException {
    other =
        new ProcessBuilder(
                FreshJvm.command("-XX:TieredStopAtLevel=1", OtherProcess.class.getName(), header))
            .start();
    return new BufferedReader(new InputStreamReader(other.getInputStream(), StandardCharsets.UTF_8))
        .readLine();
  }

  private void assertKept(Path file, String reason) {
    assertThatThrownBy(() -> replace(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), reason);
    assertThat(data).hasContent("samples");
  }

  private static void replace(Path file) throws IOException {
    try (StagedFiles files = new StagedFiles(Destination.of(file, true))) {
      Files.writeString(files.stage(file), "new");
      files.commit();
    }
    assertThat(file).hasContent("new");
  }
}
