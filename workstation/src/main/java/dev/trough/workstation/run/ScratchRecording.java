package dev.trough.workstation.run;

import dev.trough.formats.internal.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A temporary folder for a run that records only so that the recording's cost is measured. */
public final class ScratchRecording implements AutoCloseable {
  private final Path folder;

  public ScratchRecording() throws IOException {
    folder = Files.createTempDirectory("trough-scratch");
  }

  /** The options that record the raw samples and the MSS here. */
  public List<String> options() {
    return List.of("--record=" + raw(), "--out=" + output());
  }

  public Path output() {
    return folder.resolve("mss.vhdr");
  }

  public Path raw() {
    return folder.resolve("raw.vhdr");
  }

  @Override
  public void close() throws IOException {
    for (Path file : FileNames.list(folder)) {
      Files.delete(file);
    }
    Files.delete(folder);
  }
}
