package dev.trough.formats.internal.brainvision;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Path;

/** The three files of a BrainVision recording that is to be written. */
public record BrainVisionFiles(Path header, Path data, Path markers) {
  public static BrainVisionFiles of(Path header) {
    if (!FileNames.extension(header).equals(".vhdr")) {
      throw new BadInputException(header + ": the output is BrainVision; end its name in .vhdr");
    }
    return new BrainVisionFiles(
        header, FileNames.withExtension(header, ".eeg"), FileNames.withExtension(header, ".vmrk"));
  }

  /** Refuses unless all three may be written. */
  public void check(Destination destination) throws IOException {
    destination.check(header);
    destination.check(data);
    destination.check(markers);
  }
}
