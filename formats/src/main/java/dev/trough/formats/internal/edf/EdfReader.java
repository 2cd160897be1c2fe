package dev.trough.formats.internal.edf;

import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.PolarityClues;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.SegmentTimes;
import dev.trough.formats.internal.TriggerCodes;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** Reads EDF, EDF+, BDF and BDF+. */
public final class EdfReader {
  /** A file of annotations alone has no rate, so its markers count milliseconds. */
  private static final double ANNOTATION_RATE_HZ = 1000;

  private static final double NANOS_PER_SECOND = 1e9;

  private final Draft draft;
  private final EdfHeader header;
  private final List<EdfSignal> signals;
  private final int framesPerRecord;

  private EdfReader(Draft draft, EdfHeader header) {
    this.draft = draft;
    this.header = header;
    signals =
        header.signals().stream()
            .filter(signal -> !signal.isAnnotations() && signal.samplesPerRecord() > 0)
            .toList();
    framesPerRecord = signals.stream().mapToInt(EdfSignal::samplesPerRecord).max().orElse(0);
  }

  public static void read(Draft draft) throws IOException {
    BinaryFile file = draft.open(draft.file());
    new EdfReader(draft, EdfHeader.read(file)).read(file);
  }

  private void read(BinaryFile file) throws IOException {
    draft.setFormat(header.formatName());
    PolarityClues.readWord(header.polarity(), draft);
    draft.setRateHz(
        signals.isEmpty() ? ANNOTATION_RATE_HZ : framesPerRecord / header.recordSeconds());
    DataRecords records =
        records(new SampleArray(file, header.bytes(), header.type(), ByteOrder.LITTLE_ENDIAN));
    Annotations annotations = new Annotations(header, draft, framesPerRecord);
    SegmentTimes timeline = annotations.read(records);
    long offsetNanos = Math.round(annotations.firstSeconds() * NANOS_PER_SECOND);
    header.startTime().ifPresent(start -> draft.setStartTime(start.plusNanos(offsetNanos)));
    if (signals.isEmpty()) {
      draft.warn("it holds annotations but no signal; their samples count milliseconds");
      return;
    }
    draft.setSamples(
        records.count() * framesPerRecord, EdfChannels.source(signals, records, timeline, draft));
    for (EdfSignal signal : signals) {
      if (header.type() == SampleType.INT24
          && signal.label().equalsIgnoreCase(StatusChannel.LABEL)) {
        StatusChannel.read(records, signal, framesPerRecord, draft);
        draft.codes().request(signals.indexOf(signal), TriggerCodes.Style.DONE);
      }
    }
  }

  private DataRecords records(SampleArray values) throws IOException {
    long length = header.valuesPerRecord();
    if (length == 0 || length > values.length()) {
      throw Limits.damaged(
          "it holds not one whole data record of the " + length + " values claimed");
    }
    long held = values.length() / length;
    long claimed = header.claimedRecords();
    if (claimed <= 0) {
      draft.warn("it was not closed properly; the " + held + " whole data records in it are used");
    } else if (held < claimed) {
      draft.warnTruncated(held * framesPerRecord, claimed * framesPerRecord);
    } else if (held > claimed) {
      draft.warn("it holds " + held + " data records; the " + claimed + " it states are used");
    }
    return new DataRecords(values, length, claimed <= 0 ? held : Math.min(held, claimed));
  }
}
