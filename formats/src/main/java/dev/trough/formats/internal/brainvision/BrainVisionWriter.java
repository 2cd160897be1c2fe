package dev.trough.formats.internal.brainvision;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes float32, multiplexed BrainVision. Nothing appears, or is replaced, until the commit. */
public final class BrainVisionWriter implements Closeable {
  private static final int BUFFER_BYTES = 1 << 18;

  private final BrainVisionFiles names;
  private final Metadata metadata;
  private final StagedFiles staged;
  private final Path markerFile;
  private final FileChannel data;
  private final List<Marker> markers;
  private final ByteBuffer bytes = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private final FloatBuffer values = bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();

  /** Refuses at once if any of the three files may not be written. */
  public BrainVisionWriter(Destination destination, Metadata metadata) throws IOException {
    this(destination, metadata, List.of());
  }

  /** Adds {@code comments}, such as the settings used, to the header. */
  public BrainVisionWriter(Destination destination, Metadata metadata, List<String> comments)
      throws IOException {
    this.metadata = metadata;
    names = BrainVisionFiles.of(destination.path());
    names.check(destination);
    markers = new ArrayList<>(metadata.markers());
    staged = new StagedFiles(destination);
    try {
      Path dataFile = staged.stage(names.data());
      markerFile = staged.stage(names.markers());
      String header = BrainVisionText.header(names, metadata, comments);
      Files.write(staged.stage(names.header()), header.getBytes(StandardCharsets.UTF_8));
      data = FileChannel.open(dataFile, StandardOpenOption.WRITE);
    } catch (IOException | RuntimeException failure) {
      staged.close();
      throw failure;
    }
  }

  public void write(float[] interleaved, int frames) throws IOException {
    int total = frames * metadata.info().channelCount();
    for (int done = 0; done < total; ) {
      int count = Math.min(total - done, values.remaining());
      values.put(interleaved, done, count);
      done += count;
      if (!values.hasRemaining()) {
        flush();
      }
    }
  }

  /** Adds a marker to those of the metadata, in any order. */
  public void mark(Marker marker) {
    markers.add(marker);
  }

  /** Returns a temporary file that becomes {@code sidecar} together with the recording. */
  public Path stageSidecar(Path sidecar) throws IOException {
    return staged.stage(sidecar);
  }

  public void commit() throws IOException {
    flush();
    data.close();
    writeMarkers();
    staged.commit();
  }

  private void flush() throws IOException {
    bytes.clear().limit(values.position() * Float.BYTES);
    while (bytes.hasRemaining()) {
      data.write(bytes);
    }
    values.clear();
  }

  private void writeMarkers() throws IOException {
    addSegmentMarkers();
    markers.sort(Comparator.comparingLong(Marker::sample));
    try (Writer text = StagedFiles.utf8(markerFile)) {
      text.write(BrainVisionText.markerPreamble(names));
      boolean dated = metadata.startTime().isEmpty();
      int number = 1;
      for (Marker marker : markers) {
        if (!dated && marker.sample() <= 0 && BrainVisionText.startsSegment(marker)) {
          text.write(BrainVisionText.markerLine(number++, marker, metadata.startTime().get()));
          dated = true;
        } else {
          text.write(BrainVisionText.markerLine(number++, marker));
        }
      }
    }
  }

  /** The format keeps pauses, and the start time, only in New Segment markers. */
  private void addSegmentMarkers() {
    Set<Long> marked =
        markers.stream()
            .filter(BrainVisionText::startsSegment)
            .map(marker -> Math.max(0, marker.sample()))
            .collect(Collectors.toSet());
    List<Marker> missing =
        metadata.segmentStarts().stream()
            .filter(start -> start > 0 || metadata.startTime().isPresent())
            .filter(start -> !marked.contains(start))
            .map(start -> Marker.at(start, BrainVisionText.NEW_SEGMENT, ""))
            .toList();
    markers.addAll(0, missing);
  }

  @Override
  public void close() throws IOException {
    try (staged) {
      data.close();
    }
  }
}
