package dev.trough.sim.trial;

import dev.trough.sim.virtual.MemoryDisk;
import dev.trough.sim.virtual.VirtualTime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A recording as it lies on the disk, read with none of the engine's code.
 *
 * @param samples for each frame, the converter's sample that it holds, or {@link #LOST}
 * @param rows those of the table of triggers, by heading
 * @param closed what its sidecar says
 */
record StoredRecording(
    String name,
    long[] samples,
    List<Mark> marks,
    long startNanos,
    List<Map<String, String>> rows,
    boolean closed) {
  static final long LOST = Long.MIN_VALUE;

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT);

  record Mark(String type, String text, int frame, int length) {}

  static List<StoredRecording> allOn(MemoryDisk disk, TrialDevice device) {
    return disk.paths().stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".vhdr"))
        .map(name -> read(disk, name.replace(".vhdr", ""), device))
        .toList();
  }

  private static StoredRecording read(MemoryDisk disk, String name, TrialDevice device) {
    FloatBuffer values =
        ByteBuffer.wrap(disk.bytes(Path.of(name + ".eeg")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    long[] samples = new long[values.remaining() / device.recordedChannels()];
    for (int frame = 0; frame < samples.length; frame++) {
      float count = values.get(frame * device.recordedChannels() + CountingSignal.COUNT_CHANNEL);
      samples[frame] = Float.isNaN(count) ? LOST : CountingSignal.sampleOf(count, device);
    }
    List<Mark> marks = new ArrayList<>();
    long startNanos = 0;
    for (String line : lines(disk, name + ".vmrk")) {
      String[] fields = line.substring(line.indexOf('=') + 1).split(",", -1);
      if (line.matches("Mk\\d+=.*")) {
        marks.add(
            new Mark(
                fields[0],
                fields[1],
                Integer.parseInt(fields[2]) - 1,
                Integer.parseInt(fields[3])));
      }
      if (line.startsWith("Mk1=")) {
        Instant start =
            LocalDateTime.parse(fields[5], DATE).atZone(ZoneId.systemDefault()).toInstant();
        startNanos = VirtualTime.START_NANOS + Duration.between(VirtualTime.EPOCH, start).toNanos();
      }
    }
    boolean closed =
        lines(disk, name + ".run.json").stream()
            .anyMatch(line -> line.contains("\"closed\" : true"));
    return new StoredRecording(
        name, samples, marks, startNanos, rows(lines(disk, name + ".triggers.tsv")), closed);
  }

  private static List<Map<String, String>> rows(List<String> lines) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(Math.min(1, lines.size()), lines.size())) {
      List<String> headings = List.of(lines.getFirst().split("\t", -1));
      String[] cells = line.split("\t", -1);
      rows.add(
          headings.stream()
              .collect(
                  Collectors.toMap(
                      heading -> heading, heading -> cells[headings.indexOf(heading)])));
    }
    return rows;
  }

  private static List<String> lines(MemoryDisk disk, String name) {
    return disk.exists(Path.of(name))
        ? new String(disk.bytes(Path.of(name)), StandardCharsets.UTF_8).lines().toList()
        : List.of();
  }

  /** Whether the run ended without knowing if its last pulse had left. */
  boolean hasUnconfirmedPulse() {
    return rows.stream().anyMatch(row -> "unconfirmed".equals(row.get("reason")));
  }

  List<Mark> marksOf(String type) {
    return marks.stream().filter(mark -> mark.type().equals(type)).toList();
  }
}
