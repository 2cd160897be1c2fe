package dev.trough.workstation.epilepsy;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A 5 × 5 grid at 10 mm pitch, with mains, four spikes on G8 and a cone of 2 m/s on G13. */
final class PlantedGrid {
  static final int RATE_HZ = 400;
  static final int SECONDS = 24;
  static final List<Double> SPIKE_SECONDS = List.of(6.0, 10.5, 15.25, 19.0);
  static final List<String> LABELS = IntStream.rangeClosed(1, 25).mapToObj(at -> "G" + at).toList();

  private static final SensorNet NET = SensorNet.grid(5, 10);

  private PlantedGrid() {}

  /** The spikes come {@code laterSeconds} after those times. Each second has a marker "tick". */
  static Path write(Path header, double laterSeconds) throws IOException {
    float[] frames =
        new SyntheticEeg(LABELS.size(), RATE_HZ, 1)
            .withBackground(3)
            .withRhythms(40, 4, 0)
            .withMains(50, 20)
            .nextFrames(SECONDS * RATE_HZ);
    TravellingWave.cone(NET, 12, 40, 2).addTo(frames, RATE_HZ, 10, 0, SECONDS);
    for (double seconds : SPIKE_SECONDS) {
      new PlantedSpike(seconds + laterSeconds, 7, -300 - 10 * seconds, 30, 1)
          .addTo(frames, LABELS.size(), RATE_HZ);
    }
    SignalInfo info = new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), RATE_HZ);
    try (var writer = new BrainVisionWriter(Destination.of(header, false), Metadata.of(info))) {
      writer.write(frames, SECONDS * RATE_HZ);
      for (int second = 1; second < SECONDS - 1; second++) {
        writer.mark(Marker.at((long) second * RATE_HZ, "Stimulus", "tick"));
      }
      writer.commit();
    }
    return header;
  }

  static Path positions(Path file, double millimetresPerUnit) throws IOException {
    return Files.writeString(file, NET.table(LABELS, millimetresPerUnit));
  }

  /** A TSV file's rows, from column to cell. */
  static List<Map<String, String>> rows(Path table) throws IOException {
    List<String> lines = Files.readAllLines(table);
    String[] columns = lines.getFirst().split("\t", -1);
    return lines.stream().skip(1).map(line -> row(columns, line.split("\t", -1))).toList();
  }

  static double[] numbers(List<Map<String, String>> rows, String column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  private static Map<String, String> row(String[] columns, String[] cells) {
    Map<String, String> row = new HashMap<>();
    for (int index = 0; index < columns.length; index++) {
      row.put(columns[index], cells[index]);
    }
    return row;
  }
}
