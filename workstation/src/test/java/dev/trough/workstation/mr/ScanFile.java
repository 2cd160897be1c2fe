package dev.trough.workstation.mr;

import dev.trough.bridge.file.Recordings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Simulated scanner recordings as BrainVision files. */
final class ScanFile {
  private ScanFile() {}

  static Path write(Path file, ScannedEeg eeg) throws IOException {
    return write(
        file, eeg, eeg.triggers().stream().map(at -> Marker.at(at, "Response", "R128")).toList());
  }

  static Path write(Path file, ScannedEeg eeg, List<Marker> markers) throws IOException {
    Metadata metadata =
        Metadata.of(MemoryRecording.of(eeg.channels(), eeg.rateHz(), eeg.recorded()).info());
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(file, false), metadata.withMarkers(markers))) {
      writer.write(eeg.recorded(), eeg.samples());
      writer.commit();
    }
    return file;
  }

  static float[] frames(Path file) {
    try (Recording recording = Recordings.open(file)) {
      float[] frames = new float[(int) recording.samples() * recording.info().channelCount()];
      recording.read(frames, (int) recording.samples());
      return frames;
    }
  }

  static List<Marker> markers(Path file) {
    try (Recording recording = Recordings.open(file)) {
      return recording.markers();
    }
  }
}
