package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** BioSemi's Status channel: trigger codes in the low 16 bits, the amplifier's state above them. */
final class StatusChannel {
  static final String LABEL = "Status";
  static final int CODE_BITS = 0xFFFF;
  private static final int NEW_EPOCH_BIT = 1 << 16;
  private static final String BIOSEMI_TRANSDUCER = "Triggers and Status";
  private static final int RUN_SAMPLES = 4096;

  private static final int HIGH_BYTE = 0xFF00;

  /** A port that spends this share of its time at one code is at rest there. */
  private static final double RESTING_SHARE = 0.75;

  private record Change(long frame, int code) {}

  private final Draft draft;
  private final List<Change> changes = new ArrayList<>();
  private int alwaysHigh = CODE_BITS;
  private int firstCode;
  private long samplesAtFirstCode;

  private StatusChannel(Draft draft) {
    this.draft = draft;
  }

  /** Marks each change to a code other than 0, and starts a segment where saving was resumed. */
  static void read(DataRecords records, EdfSignal status, long framesPerRecord, Draft draft)
      throws IOException {
    StatusChannel channel = new StatusChannel(draft);
    long samples = records.count() * status.samplesPerRecord();
    channel.scan(records, status, samples, framesPerRecord);
    channel.mark(channel.idleBits(samples));
  }

  private void scan(DataRecords records, EdfSignal status, long samples, long framesPerRecord)
      throws IOException {
    boolean hasEpochBit = status.transducer().equalsIgnoreCase(BIOSEMI_TRANSDUCER);
    ByteBuffer buffer = records.values().newBuffer(RUN_SAMPLES);
    float[] run = new float[RUN_SAMPLES];
    int previous = 0;
    for (long sample = 0; sample < samples; sample++) {
      if (sample % RUN_SAMPLES == 0) {
        records.read(status, sample, (int) Math.min(RUN_SAMPLES, samples - sample), buffer, run, 0);
      }
      int word = (int) run[(int) (sample % RUN_SAMPLES)];
      int code = word & CODE_BITS;
      firstCode = sample == 0 ? code : firstCode;
      samplesAtFirstCode += code == firstCode ? 1 : 0;
      alwaysHigh &= code;
      if (word != previous && sample > 0) {
        long frame = Math.ceilDiv(sample * framesPerRecord, status.samplesPerRecord());
        if (code != 0 && code != (previous & CODE_BITS) && changes.size() <= Limits.MAX_MARKERS) {
          changes.add(new Change(frame, code));
        }
        if (hasEpochBit && (word & ~previous & NEW_EPOCH_BIT) != 0) {
          draft.startSegment(frame);
        }
      }
      previous = word;
    }
  }

  /**
   * Inputs that nothing is wired to float high. In the low byte, a bit that is always high may
   * belong to the codes, as in 254 and 255, unless the port rests with just those bits set.
   */
  private int idleBits(long samples) {
    boolean rests = firstCode == alwaysHigh && samplesAtFirstCode >= RESTING_SHARE * samples;
    return rests ? alwaysHigh : alwaysHigh & HIGH_BYTE;
  }

  /** The code as it is stored becomes the marker's alias. */
  private void mark(int idleBits) {
    // A converted file may have its codes as annotations too.
    Set<String> annotated =
        draft.markers().stream().map(StatusChannel::identity).collect(Collectors.toSet());
    for (Change change : changes) {
      Marker stored = Marker.at(change.frame(), LABEL, Integer.toString(change.code()));
      Marker sent = Marker.at(change.frame(), LABEL, Integer.toString(change.code() & ~idleBits));
      if (change.code() != idleBits
          && !annotated.contains(identity(stored))
          && !annotated.contains(identity(sent))) {
        draft.mark(idleBits == 0 ? sent : sent.withAlias(stored.text()));
      }
    }
    if (idleBits != 0 && !changes.isEmpty()) {
      draft.warn(
          "trigger bits that are always high (%s) are taken off its codes; each stored code stays"
                  .formatted(idleBits)
              + " as an alias");
    }
  }

  private static String identity(Marker marker) {
    return marker.sample() + " " + marker.text();
  }
}
