package dev.trough.bridge.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds BrainVision recordings of two channels at 500 Hz, with a resolution of 0.5 µV. */
final class BrainVisionFile {
  static final String MARKERS =
      """
      Brain Vision Data Exchange Marker File, Version 1.0
      [Marker Infos]
      Mk1=New Segment,,1,1,0,20200102030405060708
      Mk2=Stimulus,S  1\\1ü,2,1,2
      Mk3=New Segment,,3,1,0
      """;

  private BrainVisionFile() {}

  /** The settings go at the end of [Common Infos], and may open further sections. */
  static Path write(Path folder, String settings, byte[] data) throws IOException {
    Files.write(folder.resolve("a.eeg"), data);
    Files.writeString(folder.resolve("a.vmrk"), MARKERS);
    return Files.writeString(
        folder.resolve("a.vhdr"),
        """
        Brain Vision Data Exchange Header File Version 1.0
        [Common Infos]
        DataFile=a.eeg
        MarkerFile=a.vmrk
        NumberOfChannels=2
        SamplingInterval=2000
        %s
        [Channel Infos]
        Ch1=Cz,,0.5,µV
        Ch2=Öhr,,0.0005,mV
        """
            .formatted(settings));
  }

  /** Three frames of 16-bit values that read as 1 to 6 µV. */
  static Path plain(Path folder) throws IOException {
    byte[] data = {2, 0, 4, 0, 6, 0, 8, 0, 10, 0, 12, 0};
    return write(folder, "[Binary Infos]\nBinaryFormat=INT_16", data);
  }

  static void edit(Path file, String from, String to) throws IOException {
    Files.writeString(file, Files.readString(file).replace(from, to));
  }
}
