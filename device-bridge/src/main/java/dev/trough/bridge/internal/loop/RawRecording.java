package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.Health.RecorderState;
import dev.trough.bridge.internal.record.Recorder;
import dev.trough.bridge.internal.record.RecordingFiles;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Starts and stops the raw recordings of a run, names them, and watches their disk. */
final class RawRecording {
  /** Creates the files of one recording. */
  @FunctionalInterface
  interface Creator {
    RecordingFiles create(Path header) throws IOException;
  }

  private final @Nullable Recorder recorder;
  private final Creator creator;
  private final double bytesPerSecond;
  private final @Nullable Path named;
  private volatile @Nullable Path latest;
  private boolean wanted;

  /** The recorder is null in a run that can never record. */
  RawRecording(
      @Nullable Recorder recorder, Creator creator, SignalInfo info, @Nullable Path named) {
    this.recorder = recorder;
    this.creator = creator;
    this.bytesPerSecond = info.rateHz() * info.channelCount() * Float.BYTES;
    this.named = named;
  }

  synchronized Path start() {
    if (recorder == null) {
      throw new IllegalStateException("recording on demand was not allowed at set-up");
    }
    Path current = latest;
    if (wanted && current != null && recorder.state(System.nanoTime()) != RecorderState.FAILED) {
      return current;
    }
    Path header = freeName();
    try {
      recorder.start(creator.create(header));
    } catch (IOException failure) {
      throw new BadInputException(
          header + " cannot be created (" + failure.getMessage() + "); check the disk", failure);
    }
    latest = header;
    wanted = true;
    return header;
  }

  synchronized void stop() {
    wanted = false;
    if (recorder != null) {
      recorder.stop();
    }
  }

  Health.Recorder health(long nowNanos) {
    Path header = latest;
    Path folder = (named == null ? Path.of("any") : named).toAbsolutePath().resolveSibling(".");
    long freeBytes = folder.toFile().getUsableSpace();
    RecorderState state = recorder == null ? RecorderState.OFF : recorder.state(nowNanos);
    return new Health.Recorder(
        state,
        header == null ? "" : header.toString(),
        freeBytes,
        (double) freeBytes / bytesPerSecond,
        recorder != null && state == RecorderState.FAILED ? recorder.problem() : "");
  }

  /** {@code raw.vhdr}, then {@code raw-2.vhdr} and so on; with no name given, the time of day. */
  private Path freeName() {
    Path first = named != null ? named : Path.of("trough-" + timeOfDay() + ".vhdr");
    Path header = first;
    for (int number = 2; isTaken(header); number++) {
      header = FileNames.withExtension(first, "-" + number + ".vhdr");
    }
    return header;
  }

  private static boolean isTaken(Path header) {
    return RecordingFiles.paths(header).stream()
        .anyMatch(path -> Files.exists(path, LinkOption.NOFOLLOW_LINKS));
  }

  private static String timeOfDay() {
    return DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
        .format(LocalDateTime.now(ZoneId.systemDefault()));
  }
}
