package dev.trough.workstation.spectral;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Writes signals as BrainVision recordings, with channels G1, G2 and so on. */
public final class SignalFiles {
  private SignalFiles() {}

  public static Path write(Path file, double rateHz, List<Marker> markers, double[]... signals)
      throws IOException {
    List<Channel> channels =
        IntStream.rangeClosed(1, signals.length).mapToObj(i -> Channel.eeg("G" + i)).toList();
    float[] frames = new float[signals.length * signals[0].length];
    for (int i = 0; i < frames.length; i++) {
      frames[i] = (float) signals[i % signals.length][i / signals.length];
    }
    try (var writer =
        new BrainVisionWriter(
            Destination.of(file, false), Metadata.of(new SignalInfo(channels, rateHz)))) {
      writer.write(frames, signals[0].length);
      for (Marker marker : markers) {
        writer.mark(marker);
      }
      writer.commit();
    }
    return file;
  }

  public static List<Marker> markers(int[] samples, String type, String description) {
    return IntStream.of(samples).mapToObj(sample -> Marker.at(sample, type, description)).toList();
  }
}
