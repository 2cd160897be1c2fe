package dev.trough.bridge.internal.record;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionFiles;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.agrona.CloseHelper;

/**
 * A BrainVision recording that is valid at every moment: the header is complete before the first
 * sample and states no length, and the data and marker files only grow, by whole records.
 */
public final class RecordingFiles {
  private static final int BUFFER_BYTES = 1 << 18;
  private static final double SIDECAR_SECONDS = 30;

  private final Path header;
  private final double rateHz;
  private final Sidecar sidecar;
  private final int frameBytes;
  private final AppendOnlyFile data;
  private final AppendOnlyFile markers;
  private final ByteBuffer bytes;
  private final FloatBuffer values;
  private boolean started;
  private long firstSample;
  private long sidecarSamples;
  private int markerCount;

  /** Creates the files, none of which may exist. After a failure none is left. */
  public RecordingFiles(Path header, SignalInfo info, Sidecar sidecar, Disk disk)
      throws IOException {
    this.header = header;
    this.rateHz = info.rateHz();
    this.sidecar = sidecar;
    frameBytes = info.channelCount() * Float.BYTES;
    bytes = ByteBuffer.allocateDirect(Math.max(BUFFER_BYTES, frameBytes));
    values = bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    BrainVisionFiles names = BrainVisionFiles.of(header);
    List<AppendOnlyFile> made = new ArrayList<>();
    try {
      for (Path path : List.of(names.data(), names.markers(), header)) {
        made.add(new AppendOnlyFile(path, disk));
      }
      data = made.get(0);
      markers = made.get(1);
      markers.append(BrainVisionText.markerPreamble(names));
      try (AppendOnlyFile text = made.get(2)) {
        text.append(BrainVisionText.header(names, Metadata.of(info), List.of()));
      }
      writeSidecar(false);
    } catch (IOException failure) {
      made.forEach(AppendOnlyFile::discard);
      throw failure;
    }
  }

  /** Every file that a recording with this header consists of. */
  public static List<Path> paths(Path header) {
    BrainVisionFiles names = BrainVisionFiles.of(header);
    return List.of(header, names.data(), names.markers(), Sidecar.beside(header));
  }

  /** Takes the run's next frame. The first one becomes sample 0 of the recording. */
  void append(long sample, float[] frame) throws IOException {
    if (!started) {
      started = true;
      firstSample = sample;
      Marker start = Marker.at(0, BrainVisionText.NEW_SEGMENT, "");
      LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
      markers.append(BrainVisionText.markerLine(++markerCount, start, now));
    }
    if (values.remaining() < frame.length) {
      flush();
    }
    values.put(frame);
  }

  /** Takes markers in the run's count, and keeps what falls within the recording. */
  void mark(List<Marker> due) throws IOException {
    for (Marker marker : due) {
      long sample = marker.sample() - firstSample;
      long length = marker.lengthSamples() + Math.min(0, sample);
      if (started && (sample >= 0 || length > 0)) {
        Marker own =
            new Marker(
                Math.max(0, sample), length, marker.type(), marker.description(), marker.channel());
        markers.append(BrainVisionText.markerLine(++markerCount, own));
      }
    }
  }

  void flush() throws IOException {
    bytes.clear().limit(values.position() * Float.BYTES);
    values.clear();
    data.append(bytes, frameBytes);
    if (samples() - sidecarSamples >= SIDECAR_SECONDS * rateHz) {
      // On Windows a viewer can lock the sidecar, which is no reason to end a recording.
      CloseHelper.quietClose(() -> writeSidecar(false));
    }
  }

  /** A recording that never got a sample is removed, since no reader would open it. */
  void close() throws IOException {
    try (data;
        markers) {
      flush();
    }
    writeSidecar(true);
    if (!started) {
      for (Path path : paths(header)) {
        Files.delete(path);
      }
    }
  }

  /** Lets go of the files after a failure, and says what became of them. */
  String abandon(IOException failure) {
    CloseHelper.quietCloseAll(data, markers, () -> writeSidecar(false));
    return String.format(
        Locale.ROOT,
        "%s: recording stopped (%s); the first %.1f s are readable. Free some space or change"
            + " disks",
        header,
        failure.getMessage(),
        samples() / rateHz);
  }

  private long samples() {
    return data.sizeBytes() / frameBytes;
  }

  private void writeSidecar(boolean closed) throws IOException {
    sidecarSamples = samples();
    Path path = Sidecar.beside(header);
    Path draft = path.resolveSibling("." + FileNames.name(path) + ".partial");
    try {
      Files.writeString(draft, sidecar.json(new Sidecar.Extent(firstSample, samples(), closed)));
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
