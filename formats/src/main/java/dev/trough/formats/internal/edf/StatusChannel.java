package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.stream.Collectors;

/** BioSemi's Status channel: trigger codes in the low 16 bits, the amplifier's state above them. */
final class StatusChannel {
  static final String LABEL = "Status";
  static final int CODE_BITS = 0xFFFF;
  private static final int NEW_EPOCH_BIT = 1 << 16;
  private static final String BIOSEMI_TRANSDUCER = "Triggers and Status";
  private static final int RUN_SAMPLES = 4096;

  private StatusChannel() {}

  /** Marks each change to a code other than 0, and starts a segment where saving was resumed. */
  static void read(DataRecords records, EdfSignal status, long framesPerRecord, Draft draft)
      throws IOException {
    // A converted file may have its codes as annotations too.
    Set<String> annotated =
        draft.markers().stream().map(StatusChannel::identity).collect(Collectors.toSet());
    boolean hasEpochBit = status.transducer().equalsIgnoreCase(BIOSEMI_TRANSDUCER);
    ByteBuffer buffer = records.values().newBuffer(RUN_SAMPLES);
    float[] run = new float[RUN_SAMPLES];
    long samples = records.count() * status.samplesPerRecord();
    int previous = 0;
    for (long sample = 0; sample < samples; sample++) {
      if (sample % RUN_SAMPLES == 0) {
        records.read(status, sample, (int) Math.min(RUN_SAMPLES, samples - sample), buffer, run, 0);
      }
      int word = (int) run[(int) (sample % RUN_SAMPLES)];
      if (word != previous && sample > 0) {
        long frame = Math.ceilDiv(sample * framesPerRecord, status.samplesPerRecord());
        int code = word & CODE_BITS;
        Marker marker = Marker.at(frame, LABEL, Integer.toString(code));
        if (code != 0 && code != (previous & CODE_BITS) && !annotated.contains(identity(marker))) {
          draft.mark(marker);
        }
        if (hasEpochBit && (word & ~previous & NEW_EPOCH_BIT) != 0) {
          draft.startSegment(frame);
        }
      }
      previous = word;
    }
  }

  private static String identity(Marker marker) {
    return marker.sample() + " " + marker.text();
  }
}
