package dev.trough.workstation.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A whole recording, read back. */
record Recorded(SignalInfo info, int samples, float[] values, List<Marker> markers) {
  static Recorded read(Path header) {
    try (Recording recording = Recordings.open(header)) {
      float[] values = new float[(int) recording.samples() * recording.info().channelCount()];
      int samples = recording.read(values, (int) recording.samples());
      return new Recorded(recording.info(), samples, values, recording.markers());
    }
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  float value(long sample, int channel) {
    return values[(int) sample * info.channelCount() + channel];
  }

  List<Marker> markers(String type) {
    return markers.stream().filter(marker -> marker.type().equals(type)).toList();
  }
}
