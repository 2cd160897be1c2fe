package dev.trough.formats.internal.usable;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.stretch.Stretch;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a recording that a user asks for, in seconds from its first sample. */
public record TimeRange(@Nullable Double startSeconds, @Nullable Double stopSeconds) {
  public static final TimeRange WHOLE = new TimeRange(null, null);

  public TimeRange {
    if (startSeconds != null && !(startSeconds >= 0 && Double.isFinite(startSeconds))) {
      throw new BadInputException("--start cannot be " + startSeconds + "; give seconds from 0 on");
    }
    if (stopSeconds != null && !(stopSeconds > (startSeconds == null ? 0 : startSeconds))) {
      throw new BadInputException(
          "--stop cannot be " + stopSeconds + "; give a time after --start");
    }
  }

  /** A stop beyond the end is the end. */
  Stretch in(Recording recording) {
    double rateHz = recording.info().rateHz();
    Stretch whole = new Stretch(0, recording.samples());
    Stretch asked =
        new Stretch(
            startSeconds == null ? 0 : whole.nearest(Math.round(startSeconds * rateHz)),
            stopSeconds == null ? whole.end() : whole.nearest(Math.round(stopSeconds * rateHz)));
    if (asked.length() == 0 && !equals(WHOLE)) {
      throw new BadInputException(
          "--start and --stop leave none of its "
              + Numbers.plain(whole.end() / rateHz)
              + " s; give times within it");
    }
    return asked;
  }

  /** That part as a recording of its own, whose time begins at 0. */
  public FileRecording cut(FileRecording recording) {
    Stretch part = in(recording);
    if (part.length() == recording.samples()) {
      return recording;
    }
    List<Marker> markers = new ArrayList<>();
    for (Marker marker : recording.markers()) {
      long start = part.nearest(marker.sample());
      long end = part.nearest(marker.sample() + Math.max(1, marker.lengthSamples()));
      if (end > start) {
        markers.add(
            new Marker(
                start - part.start(),
                Math.min(marker.lengthSamples(), end - start),
                marker.type(),
                marker.description(),
                marker.channel(),
                marker.alias()));
      }
    }
    List<Long> segmentStarts =
        recording.segmentStarts().stream()
            .filter(start -> start < part.end())
            .map(start -> part.nearest(start) - part.start())
            .distinct()
            .toList();
    long nanos = Math.round(1e9 * (part.start() / recording.info().rateHz()));
    return recording.part(
        part,
        new Metadata(
            recording.info(),
            markers,
            segmentStarts,
            recording.startTime().map(time -> time.plusNanos(nanos)),
            recording.mainsHz(),
            recording.passBand(),
            recording.polarity()));
  }
}
