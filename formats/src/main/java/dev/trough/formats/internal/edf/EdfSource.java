package dev.trough.formats.internal.edf;

import dev.trough.formats.internal.Calibration;
import dev.trough.formats.internal.FrameSource;
import dev.trough.formats.internal.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns data records into frames at the rate of the fastest signal. */
final class EdfSource implements FrameSource {
  /** Few enough that the frames being filled, one channel after another, stay in the cache. */
  private static final int RUN_FRAMES = 128;

  private static final int WINDOW_VALUES = 1 << 16;
  private static final int LARGEST_HELD_RECORD_VALUES = 1 << 22;

  /** A signal as a channel. Only a slower one has an upsampler. */
  record Column(EdfSignal signal, Calibration scale, @Nullable Upsampler upsampler) {}

  private final DataRecords records;
  private final Column[] columns;
  private final int framesPerRecord;
  private final float[] stored = new float[RUN_FRAMES];
  private final ByteBuffer window;

  /** 0 if a record is too large to hold, so that each run is read from the file. */
  private final long windowRecords;

  private long windowStart;
  private long windowEnd;

  EdfSource(DataRecords records, List<Column> columns, int framesPerRecord) {
    this.records = records;
    this.columns = columns.toArray(Column[]::new);
    this.framesPerRecord = framesPerRecord;
    long recordValues = records.valuesPerRecord();
    windowRecords =
        recordValues > LARGEST_HELD_RECORD_VALUES ? 0 : Math.max(1, WINDOW_VALUES / recordValues);
    window = records.values().newBuffer((int) Math.max(RUN_FRAMES, windowRecords * recordValues));
  }

  @Override
  public void read(long firstSample, int frames, float[] target, int offset) throws IOException {
    for (int done = 0; done < frames; ) {
      long sample = firstSample + done;
      int leftInRecord = framesPerRecord - (int) (sample % framesPerRecord);
      int run = Math.min(Math.min(frames - done, leftInRecord), RUN_FRAMES);
      readRun(sample, run, target, offset + done * columns.length);
      done += run;
    }
  }

  private void readRun(long sample, int run, float[] target, int offset) throws IOException {
    long record = sample / framesPerRecord;
    hold(record);
    long inWindow = (record - windowStart) * records.valuesPerRecord() + sample % framesPerRecord;
    SampleType type = records.values().type();
    for (int channel = 0; channel < columns.length; channel++) {
      Column column = columns[channel];
      Upsampler upsampler = column.upsampler();
      if (upsampler != null) {
        upsampler.read(sample, run, stored);
      } else if (windowRecords == 0) {
        records.read(column.signal(), sample, run, window, stored, 0);
      } else {
        int at = (int) (inWindow + column.signal().firstValue()) * type.bytes();
        type.decode(window, at, run, stored, 0);
      }
      column.scale().scatter(stored, run, target, offset + channel, columns.length);
    }
  }

  private void hold(long record) throws IOException {
    if (windowRecords > 0 && (record < windowStart || record >= windowEnd)) {
      long count = Math.min(windowRecords, records.count() - record);
      long length = records.valuesPerRecord();
      records.values().fill(window, record * length, (int) (count * length));
      windowStart = record;
      windowEnd = record + count;
    }
  }
}
