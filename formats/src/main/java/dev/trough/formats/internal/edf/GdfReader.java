package dev.trough.formats.internal.edf;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.SegmentTimes;
import dev.trough.formats.internal.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads GDF 1 and 2: data records as in EDF, and after them a table of events. */
public final class GdfReader {
  private static final int TABLE_HEAD_BYTES = 8;

  /** From this version on, the table's head has the count before the rate. */
  private static final double COUNT_FIRST_VERSION = 1.94;

  private static final int HAS_LENGTHS_BIT = 2;
  private static final int MOST_TABLE_MODE = 7;
  private static final int NEW_SEGMENT_CODE = 0x7FFE;

  /** Not an event, but a value of a channel that is sampled now and then. */
  private static final int SPARSE_VALUE_CODE = 0x7FFF;

  private static final Position UNSET = new Position(0, 0, 0);

  private final Draft draft;
  private final BinaryFile file;
  private final GdfHeader header;

  private GdfReader(Draft draft) throws IOException {
    this.draft = draft;
    file = draft.open(draft.file());
    header = GdfHeader.read(file);
  }

  public static void read(Draft draft) throws IOException {
    new GdfReader(draft).read();
  }

  private void read() throws IOException {
    draft.setFormat(header.version());
    header.startTime().ifPresent(draft::setStartTime);
    List<EdfSignal> signals =
        header.signals().stream().filter(signal -> signal.samplesPerRecord() > 0).toList();
    long recordBytes = header.recordBytes();
    long held = recordBytes == 0 ? 0 : (file.size() - header.bytes()) / recordBytes;
    if (held == 0) {
      throw Limits.damaged("it holds not one whole data record");
    }
    int framesPerRecord = signals.stream().mapToInt(EdfSignal::samplesPerRecord).max().orElse(0);
    draft.setRateHz(framesPerRecord / header.recordSeconds());
    long claimed = header.claimedRecords();
    if (claimed <= 0) {
      draft.warn("it was not closed properly; the " + held + " whole data records in it are used");
    } else if (held < claimed) {
      draft.warn(
          "it is truncated: it holds %s of %s data records, and has lost its events"
              .formatted(held, claimed));
    }
    long count = claimed <= 0 ? held : Math.min(held, claimed);
    long samples = count * framesPerRecord;
    SegmentTimes timeline = new SegmentTimes(draft.rateHz(), samples, 0);
    draft.setSamples(samples, EdfChannels.source(signals, records(count), timeline, draft));
    place(signals);
    if (count == claimed) {
      readEvents(header.bytes() + count * recordBytes, signals);
    }
  }

  /** Signals of different types are first copied to the temporary folder as floats. */
  private DataRecords records(long count) throws IOException {
    EdfSignal last = header.signals().getLast();
    long valuesPerRecord = last.firstValue() + last.samplesPerRecord();
    if (header.types().stream().distinct().count() == 1) {
      SampleType type = header.types().getFirst();
      return new DataRecords(
          new SampleArray(file, header.bytes(), type, ByteOrder.LITTLE_ENDIAN),
          valuesPerRecord,
          count);
    }
    Spool spool = draft.keep(new Spool());
    try (ByteStream in =
        new ByteStream(Files.newInputStream(draft.file()), ByteOrder.LITTLE_ENDIAN)) {
      in.skipTo(header.bytes());
      for (long record = 0; record < count; record++) {
        for (int signal = 0; signal < header.signals().size(); signal++) {
          for (int i = header.signals().get(signal).samplesPerRecord(); i > 0; i--) {
            spool.addFloat((float) in.next(header.types().get(signal)));
          }
        }
      }
    }
    return new DataRecords(spool.values(SampleType.FLOAT32), valuesPerRecord, count);
  }

  /** The format fixes neither the unit nor the axes of positions. */
  private void place(List<EdfSignal> signals) {
    Map<String, Position> byLabel = new LinkedHashMap<>();
    for (int index = 0; index < header.positions().size(); index++) {
      if (header.positions().get(index).isKnown() && !header.positions().get(index).equals(UNSET)) {
        byLabel.putIfAbsent(header.signals().get(index).label(), header.positions().get(index));
      }
    }
    Map<String, Position> placed = new Layout(byLabel).inGuessedUnit().facingForward().positions();
    for (int index = 0; index < signals.size(); index++) {
      Position position = placed.get(signals.get(index).label());
      draft.channels().change(index, channel -> channel.withPosition(position));
    }
  }

  /** A head, then all positions (from 1), all codes and, in some modes, channels and lengths. */
  private void readEvents(long start, List<EdfSignal> signals) throws IOException {
    if (file.size() - start < TABLE_HEAD_BYTES) {
      return;
    }
    ByteBuffer head = file.header(start, TABLE_HEAD_BYTES, ByteOrder.LITTLE_ENDIAN);
    int mode = head.get(0);
    boolean countFirst = header.number() >= COUNT_FIRST_VERSION;
    int threeBytes = head.getInt(0) >>> Byte.SIZE;
    long claimed = countFirst ? threeBytes : Integer.toUnsignedLong(head.getInt(Integer.BYTES));
    double rateHz = countFirst ? head.getFloat(Integer.BYTES) : threeBytes;
    boolean hasLengths = (mode & HAS_LENGTHS_BIT) != 0;
    long bytes = claimed * (Integer.BYTES + Short.BYTES) * (hasLengths ? 2 : 1);
    boolean known = mode % 2 == 1 && mode <= MOST_TABLE_MODE;
    if (!known || claimed > Limits.MAX_MARKERS || bytes > file.size() - start - TABLE_HEAD_BYTES) {
      if (claimed > 0) {
        draft.warn("its table of events is damaged or truncated, so it has no markers");
      }
      return;
    }
    ByteBuffer table = file.header(start + TABLE_HEAD_BYTES, (int) bytes, ByteOrder.LITTLE_ENDIAN);
    // A whole number in version 1 cannot state a rate such as 512.5 Hz.
    boolean ownRate = rateHz > 0 && Math.abs(rateHz - draft.rateHz()) >= 1;
    mark(table, (int) claimed, ownRate ? draft.rateHz() / rateHz : 1, hasLengths, signals);
  }

  private void mark(
      ByteBuffer table, int count, double scale, boolean hasLengths, List<EdfSignal> signals) {
    for (int i = 0; i < count; i++) {
      long sample = Math.round((SampleType.UINT32.get(table, 4 * i) - 1) * scale);
      int code = table.getChar(4 * count + 2 * i);
      int number = hasLengths ? table.getChar(6 * count + 2 * i) : 0;
      double length = hasLengths ? SampleType.UINT32.get(table, 8 * count + 4 * i) * scale : 1;
      int channel =
          number >= 1 && number <= header.signals().size()
              ? signals.indexOf(header.signals().get(number - 1))
              : Marker.ALL_CHANNELS;
      List<String> names = header.eventNames();
      boolean named = code >= 1 && code <= names.size();
      String text = named ? names.get(code - 1) : Integer.toString(code);
      if (code != SPARSE_VALUE_CODE) {
        long frames = Math.max(1, Math.round(length));
        draft.mark(
            new Marker(sample, frames, "", text, channel, named ? Integer.toString(code) : ""));
      }
      if (code == NEW_SEGMENT_CODE) {
        draft.startSegment(sample);
      }
    }
    List<String> sparse =
        header.signals().stream()
            .filter(signal -> signal.samplesPerRecord() == 0)
            .map(EdfSignal::label)
            .toList();
    if (!sparse.isEmpty()) {
      draft.warn("channels without regular samples are left out: " + Labels.some(sparse));
    }
  }
}
