package dev.trough.bridge.internal.record;

import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionFiles;
import dev.trough.formats.internal.brainvision.BrainVisionText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A BrainVision recording that is valid at every moment: the header is complete before the first
 * sample and states no length, and the other files only grow, by whole records.
 */
public final class RecordingFiles {
  private static final int BUFFER_BYTES = 1 << 18;
  private static final double SIDECAR_SECONDS = 30;
  private static final Marker START = Marker.at(0, BrainVisionText.NEW_SEGMENT, "");

  /** Tells the time of day of a moment on the run's timeline. */
  public interface Calendar {
    LocalDateTime at(double seconds);

    LocalDateTime now();

    /** False while the answer may rest on samples that had queued up. */
    boolean isCertain();
  }

  /**
   * What all recordings of one signal share.
   *
   * @param amplifierHz the rate at which trigger rows count their samples
   * @param trueDegrees by a trigger row's number; null for a recording without a table of triggers
   */
  public record Kind(
      Metadata metadata,
      Sidecar sidecar,
      Disk disk,
      Calendar calendar,
      double amplifierHz,
      @Nullable IntToDoubleFunction trueDegrees,
      BidsCompanion.@Nullable Setting bids) {

    /** Outside a BIDS data set. */
    public Kind(
        Metadata metadata,
        Sidecar sidecar,
        Disk disk,
        Calendar calendar,
        double amplifierHz,
        @Nullable IntToDoubleFunction trueDegrees) {
      this(metadata, sidecar, disk, calendar, amplifierHz, trueDegrees, null);
    }
  }

  private final Path header;
  private final Kind kind;
  private final AutoCloseable claim;
  private final double rateHz;
  private final int frameBytes;
  private final List<AppendOnlyFile> growing = new ArrayList<>();
  private final AppendOnlyFile data;
  private final AppendOnlyFile markers;
  private final @Nullable TriggerTable triggers;
  private final @Nullable BidsCompanion bids;
  private final long startLineOffset;
  private final ByteBuffer bytes;
  private final FloatBuffer values;

  private boolean started;
  private boolean dated;
  private boolean hidden;
  private long firstSample;
  private long sidecarSamples;
  private int markerCount;

  /**
   * Creates the files, none of which may exist unless they are to be replaced. After a failure none
   * is left.
   */
  public RecordingFiles(Path header, Kind kind, boolean replace) throws IOException {
    this.header = header;
    this.kind = kind;
    rateHz = kind.metadata().info().rateHz();
    frameBytes = kind.metadata().info().channelCount() * Float.BYTES;
    bytes = ByteBuffer.allocateDirect(Math.max(BUFFER_BYTES, frameBytes));
    values = bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    BrainVisionFiles names = BrainVisionFiles.of(header);
    bids =
        kind.bids() == null
            ? null
            : new BidsCompanion(kind.bids(), header, kind.metadata(), kind.trueDegrees() != null);
    hidden = bids != null;
    claim = kind.disk().claim(header);
    try {
      makeRoom(replace);
      data = own(new AppendOnlyFile(placeOf(names.data()), kind.disk()));
      markers = own(new AppendOnlyFile(placeOf(names.markers()), kind.disk()));
      markers.append(BrainVisionText.markerPreamble(names));
      startLineOffset = markers.sizeBytes();
      try (AppendOnlyFile text = own(new AppendOnlyFile(placeOf(header), kind.disk()))) {
        text.append(BrainVisionText.header(names, kind.metadata(), List.of()));
      }
      triggers =
          kind.trueDegrees() == null
              ? null
              : new TriggerTable(TriggerTable.beside(header), kind.disk());
      if (triggers != null) {
        own(triggers.file());
      }
      writeSidecar(false);
    } catch (IOException failure) {
      growing.forEach(AppendOnlyFile::discard);
      CloseHelper.quietClose(claim);
      throw failure;
    }
  }

  /** Every file that a recording with this header may consist of. */
  public static List<Path> paths(Path header) {
    BrainVisionFiles names = BrainVisionFiles.of(header);
    return List.of(
        header, names.data(), names.markers(), Sidecar.beside(header), TriggerTable.beside(header));
  }

  /** Nothing in a BIDS data set is replaced, but for drafts that a killed run has left. */
  private void makeRoom(boolean replace) throws IOException {
    if (hidden && paths(header).stream().anyMatch(kind.disk()::exists)) {
      throw new IOException(header + " has been taken by another run; start again");
    }
    if (hidden || replace) {
      deleteAll();
    }
  }

  /** A recording without samples would make a BIDS data set invalid, so it is hidden until then. */
  private Path placeOf(Path file) {
    return hidden ? file.resolveSibling("." + FileNames.name(file) + ".empty") : file;
  }

  private void reveal() throws IOException {
    BrainVisionFiles names = BrainVisionFiles.of(header);
    for (Path file : List.of(names.data(), names.markers(), header)) {
      kind.disk().move(placeOf(file), file);
    }
    hidden = false;
  }

  private AppendOnlyFile own(AppendOnlyFile file) {
    growing.add(file);
    return file;
  }

  /** Takes the run's next frame. The first one becomes sample 0 of the recording. */
  void append(long sample, float[] frame) throws IOException {
    if (!started) {
      started = true;
      firstSample = sample;
      markerCount++;
      markers.append(startLine());
    }
    if (values.remaining() < frame.length) {
      flush();
    }
    values.put(frame);
  }

  /** Takes a marker in the run's count, and keeps what falls within the recording. */
  void mark(Marker marker) throws IOException {
    long sample = marker.sample() - firstSample;
    long length = marker.lengthSamples() + Math.min(0, sample);
    if (started && (sample >= 0 || length > 0)) {
      Marker own =
          new Marker(
              Math.max(0, sample), length, marker.type(), marker.description(), marker.channel());
      markers.append(BrainVisionText.markerLine(++markerCount, own));
      if (bids != null) {
        bids.mark(own);
      }
    }
  }

  boolean isStarted() {
    return started;
  }

  void log(int number, TriggerRow row) throws IOException {
    long sample = Math.round((double) row.sample() * rateHz / kind.amplifierHz()) - firstSample;
    double onsetSeconds = row.onsetSeconds() - (double) firstSample / rateHz;
    if (triggers != null && started && onsetSeconds >= 0) {
      String line = TriggerTable.line(row, onsetSeconds, sample);
      triggers.append(number, line);
      if (bids != null) {
        bids.log(line);
      }
    }
  }

  void flush() throws IOException {
    if (values.position() > 0) {
      bytes.clear().limit(values.position() * Float.BYTES);
      values.clear();
      data.append(bytes, frameBytes);
    }
    if (started && !dated && kind.calendar().isCertain()) {
      correctStart();
    }
    if (bids != null && started) {
      if (hidden) {
        bids.begin(kind.calendar().at((double) firstSample / rateHz), samples(), this::reveal);
      }
      bids.update(samples());
    }
    if (samples() - sidecarSamples >= SIDECAR_SECONDS * rateHz) {
      // On Windows a viewer can lock the sidecar, which is no reason to end a recording.
      CloseHelper.quietClose(() -> writeSidecar(false));
    }
  }

  /** Any thread may call it. */
  void force() throws IOException {
    for (AppendOnlyFile file : growing) {
      file.force();
    }
  }

  /** A recording that never got a sample is removed, since no reader would open it. */
  void close() throws IOException {
    try (data;
        markers) {
      flush();
      if (started && !dated) {
        correctStart();
      }
    }
    if (triggers != null) {
      triggers.close(Objects.requireNonNull(kind.trueDegrees()));
    }
    writeSidecar(true);
    if (!started) {
      deleteAll();
    }
    CloseHelper.quietCloseAll(claim, this::closeBids);
  }

  private void closeBids() {
    if (bids != null) {
      bids.close(samples());
    }
  }

  private void deleteAll() throws IOException {
    for (Path path : paths(header)) {
      kind.disk().delete(path);
      if (hidden) {
        kind.disk().delete(placeOf(path));
      }
    }
  }

  /** Lets go of the files after a failure, and says what became of them. */
  String abandon(IOException failure) {
    CloseHelper.quietCloseAll(growing);
    CloseHelper.quietCloseAll(() -> writeSidecar(false), claim, this::closeBids);
    return String.format(
        Locale.ROOT,
        "%s: recording stopped (%s); the first %.1f s are readable. Free some space or change"
            + " disks",
        header,
        failure.getMessage(),
        samples() / rateHz);
  }

  /**
   * The first samples may have waited somewhere, which shows only once the backlog has been read.
   */
  private void correctStart() throws IOException {
    dated = true;
    markers.amend(startLineOffset, startLine());
  }

  private String startLine() {
    return BrainVisionText.markerLine(1, START, kind.calendar().at((double) firstSample / rateHz));
  }

  private long samples() {
    return data.sizeBytes() / frameBytes;
  }

  private void writeSidecar(boolean closed) throws IOException {
    sidecarSamples = samples();
    String json = kind.sidecar().json(new Sidecar.Extent(firstSample, samples(), closed));
    AppendOnlyFile.replace(Sidecar.beside(header), kind.disk(), file -> file.append(json));
  }
}
