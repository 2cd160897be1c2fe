package dev.trough.formats.internal.edf;

import dev.trough.formats.internal.SampleArray;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The data records of a file. Each holds a run of every signal, one signal after another. */
record DataRecords(SampleArray values, long valuesPerRecord, long count) {
  /** The place, among all values, of one of a signal's samples. */
  long indexOf(EdfSignal signal, long sample) {
    int length = signal.samplesPerRecord();
    return sample / length * valuesPerRecord + signal.firstValue() + sample % length;
  }

  /** Reads a run of one signal's stored values, across records, through {@code buffer}. */
  void read(EdfSignal signal, long first, int length, ByteBuffer buffer, float[] target, int offset)
      throws IOException {
    for (int done = 0; done < length; ) {
      long sample = first + done;
      long leftInRecord = signal.samplesPerRecord() - sample % signal.samplesPerRecord();
      int run = (int) Math.min(length - done, leftInRecord);
      values.fill(buffer, indexOf(signal, sample), run);
      values.type().decode(buffer, 0, run, target, offset + done);
      done += run;
    }
  }
}
