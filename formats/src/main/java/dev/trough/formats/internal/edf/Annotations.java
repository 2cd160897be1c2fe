package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SegmentTimes;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * The annotation signals of EDF+. Each list in them is {@code +onset[␕duration]␔text␔…␔␀}, and the
 * first list of a record gives the time at which the record starts.
 */
final class Annotations {
  static final String BOUNDARY = "EDGE boundary";
  static final char BEFORE_DURATION = 0x15;
  static final char AFTER_TEXT = 0x14;
  private static final int MAX_VALUES_PER_RECORD = 1 << 23;

  /** Some writers round the time of a record to whole milliseconds. */
  private static final double STAMP_ERROR_SECONDS = 0.00099;

  private static final Pattern TIMES = Pattern.compile("[-+]\\d+(\\.\\d*)?(\\x15[\\d.]+)?");

  private record Annotation(double onsetSeconds, double seconds, String text) {}

  private final EdfHeader header;
  private final Draft draft;
  private final long framesPerRecord;
  private final List<Annotation> found = new ArrayList<>();
  private SegmentTimes timeline;
  private double firstSeconds;

  /** When the first record would have started, had there been no pause before the latest one. */
  private double originSeconds;

  private int unreadable;

  Annotations(EdfHeader header, Draft draft, long framesPerRecord) {
    this.header = header;
    this.draft = draft;
    this.framesPerRecord = framesPerRecord;
    timeline = new SegmentTimes(draft.rateHz(), 0, 0);
  }

  /** Gives the draft its markers and pauses. */
  SegmentTimes read(DataRecords records) throws IOException {
    List<EdfSignal> signals = header.signals().stream().filter(EdfSignal::isAnnotations).toList();
    int longest = signals.stream().mapToInt(EdfSignal::samplesPerRecord).max().orElse(0);
    if (longest > MAX_VALUES_PER_RECORD) {
      throw Limits.damaged("it claims " + longest + " annotation values in each record");
    }
    timeline = new SegmentTimes(draft.rateHz(), records.count() * framesPerRecord, 0);
    ByteBuffer bytes = records.values().newBuffer(longest);
    for (long record = 0; longest > 0 && record < records.count(); record++) {
      for (int index = 0; index < signals.size(); index++) {
        EdfSignal signal = signals.get(index);
        long first = record * records.valuesPerRecord() + signal.firstValue();
        records.values().fill(bytes, first, signal.samplesPerRecord());
        OptionalDouble start = readLists(bytes);
        if (start.isPresent() && index == 0) {
          keepTime(record, start.getAsDouble(), records.count());
        }
      }
    }
    found.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
    for (Annotation annotation : found) {
      draft.annotate(marker(annotation));
    }
    if (unreadable > 0) {
      draft.warn("unreadable annotations are left out: " + unreadable);
    }
    return timeline;
  }

  /** How long after the header's whole second the first record starts. */
  double firstSeconds() {
    return firstSeconds;
  }

  /** Returns the time of the first list, if that is a record's time stamp. */
  private OptionalDouble readLists(ByteBuffer bytes) {
    OptionalDouble recordStart = OptionalDouble.empty();
    byte[] array = new byte[bytes.limit()];
    bytes.get(0, array);
    int start = 0;
    for (int at = 0; at <= bytes.limit(); at++) {
      if (at == bytes.limit() || array[at] == 0) {
        if (at > start) {
          String list = new String(array, start, at - start, StandardCharsets.ISO_8859_1);
          OptionalDouble stamp = readList(list);
          recordStart = start == 0 ? stamp : recordStart;
        }
        start = at + 1;
      }
    }
    return recordStart;
  }

  private OptionalDouble readList(String list) {
    String[] parts = list.split(String.valueOf(AFTER_TEXT), -1);
    OptionalDouble onset = timesOf(parts[0], 0);
    if (onset.isEmpty() || parts.length < 2) {
      unreadable += list.isBlank() ? 0 : 1;
      return OptionalDouble.empty();
    }
    String times = parts[0];
    for (int i = 1; i < parts.length; i++) {
      if (opensList(parts, i)) {
        times = parts[i];
      } else if (!parts[i].isEmpty() && found.size() <= Limits.MAX_MARKERS) {
        String text = TextFiles.decode(parts[i].getBytes(StandardCharsets.ISO_8859_1));
        found.add(new Annotation(timesOf(times, 0).orElse(0), timesOf(times, 1).orElse(0), text));
      }
    }
    return parts[1].isEmpty() ? onset : OptionalDouble.empty();
  }

  /**
   * Nihon Kohden leaves out the NUL between lists. Its onsets differ from a text such as "+5" in
   * that a text follows them, and they have a fraction or follow the record's time stamp.
   */
  private static boolean opensList(String[] parts, int at) {
    return TIMES.matcher(parts[at]).matches()
        && at + 1 < parts.length
        && !parts[at + 1].isEmpty()
        && (parts[1].isEmpty() || parts[at].contains("."));
  }

  /** The onset, at 0, or the duration, at 1. */
  private static OptionalDouble timesOf(String times, int which) {
    String[] both = times.split(String.valueOf(BEFORE_DURATION), -1);
    return which < both.length ? Numbers.parse(both[which]) : OptionalDouble.empty();
  }

  private void keepTime(long record, double seconds, long records) {
    double origin = seconds - record * header.recordSeconds();
    if (record == 0) {
      firstSeconds = seconds;
      originSeconds = seconds;
      timeline = new SegmentTimes(draft.rateHz(), records * framesPerRecord, seconds);
    } else if (header.isDiscontinuous()
        && framesPerRecord > 0
        && Math.abs(origin - originSeconds) > Math.max(0.5 / draft.rateHz(), STAMP_ERROR_SECONDS)) {
      originSeconds = origin;
      timeline.resume(record * framesPerRecord, seconds);
      draft.startSegment(record * framesPerRecord);
    }
  }

  private Marker marker(Annotation annotation) {
    long sample = timeline.sampleAt(annotation.onsetSeconds());
    long end = timeline.sampleAt(annotation.onsetSeconds() + annotation.seconds());
    return new Marker(
        sample, Math.max(1, end - sample), "", annotation.text(), Marker.ALL_CHANNELS);
  }
}
