package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.run.TriggerRow;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * A planned pulse, and later what became of it. It is filled again and again. Positions are in the
 * pipeline's samples, and may lie between two.
 */
final class Decision {
  private static final int NUMBERS = 15;
  private static final TriggerRow.Outcome[] OUTCOMES = TriggerRow.Outcome.values();

  /** The newest sample that it rests on. */
  long sample;

  int trial;
  int block;
  int condition;
  int pulse;
  double targetDegrees;
  double amplitudeMicrovolts;
  double confidence;

  /** Where on the timeline the pulse leaves, and the phase that its stimulus will then meet. */
  double position;

  double phaseRadians;
  double radiansPerSample;

  /** How long after its position it may still leave. */
  double graceSamples;

  /** By the host's clock: when {@link #sample} was due, and when {@link #position} is. */
  long dueNanos;

  long leaveNanos;
  double nanosPerSample;
  long readNanos;
  long decidedNanos;

  TriggerRow.Outcome outcome = TriggerRow.Outcome.WITHHELD;

  void copyFrom(Decision other) {
    sample = other.sample;
    trial = other.trial;
    block = other.block;
    condition = other.condition;
    pulse = other.pulse;
    targetDegrees = other.targetDegrees;
    amplitudeMicrovolts = other.amplitudeMicrovolts;
    confidence = other.confidence;
    position = other.position;
    phaseRadians = other.phaseRadians;
    radiansPerSample = other.radiansPerSample;
    graceSamples = other.graceSamples;
    dueNanos = other.dueNanos;
    leaveNanos = other.leaveNanos;
    nanosPerSample = other.nanosPerSample;
    readNanos = other.readNanos;
    decidedNanos = other.decidedNanos;
  }

  double positionAt(long hostNanos) {
    return position + (double) (hostNanos - leaveNanos) / nanosPerSample;
  }

  /** Makes it leave at this time, which moves its position and its phase. */
  void moveTo(long hostNanos) {
    double moved = positionAt(hostNanos);
    phaseRadians += (moved - position) * radiansPerSample;
    position = moved;
    leaveNanos = hostNanos;
  }

  static int encodedBytes(String reason) {
    return NUMBERS * Long.BYTES + reason.length() * Character.BYTES;
  }

  @SuppressWarnings("EnumOrdinal") // It never leaves the process.
  void encode(MutableDirectBuffer buffer, int at, String reason) {
    buffer.putLong(at, sample);
    buffer.putLong(at + Long.BYTES, trial);
    buffer.putLong(at + 2 * Long.BYTES, block);
    buffer.putLong(at + 3 * Long.BYTES, condition);
    buffer.putLong(at + 4 * Long.BYTES, pulse);
    buffer.putDouble(at + 5 * Long.BYTES, targetDegrees);
    buffer.putDouble(at + 6 * Long.BYTES, amplitudeMicrovolts);
    buffer.putDouble(at + 7 * Long.BYTES, confidence);
    buffer.putDouble(at + 8 * Long.BYTES, position);
    buffer.putDouble(at + 9 * Long.BYTES, phaseRadians);
    buffer.putLong(at + 10 * Long.BYTES, leaveNanos);
    buffer.putLong(at + 11 * Long.BYTES, readNanos);
    buffer.putLong(at + 12 * Long.BYTES, decidedNanos);
    buffer.putLong(at + 13 * Long.BYTES, outcome.ordinal());
    buffer.putLong(at + 14 * Long.BYTES, reason.length());
    for (int index = 0; index < reason.length(); index++) {
      buffer.putChar(at + NUMBERS * Long.BYTES + index * Character.BYTES, reason.charAt(index));
    }
  }

  /** Takes what {@link #encode} wrote, and returns the reason. It allocates. */
  String decode(DirectBuffer buffer, int at) {
    sample = buffer.getLong(at);
    trial = (int) buffer.getLong(at + Long.BYTES);
    block = (int) buffer.getLong(at + 2 * Long.BYTES);
    condition = (int) buffer.getLong(at + 3 * Long.BYTES);
    pulse = (int) buffer.getLong(at + 4 * Long.BYTES);
    targetDegrees = buffer.getDouble(at + 5 * Long.BYTES);
    amplitudeMicrovolts = buffer.getDouble(at + 6 * Long.BYTES);
    confidence = buffer.getDouble(at + 7 * Long.BYTES);
    position = buffer.getDouble(at + 8 * Long.BYTES);
    phaseRadians = buffer.getDouble(at + 9 * Long.BYTES);
    leaveNanos = buffer.getLong(at + 10 * Long.BYTES);
    readNanos = buffer.getLong(at + 11 * Long.BYTES);
    decidedNanos = buffer.getLong(at + 12 * Long.BYTES);
    outcome = OUTCOMES[(int) buffer.getLong(at + 13 * Long.BYTES)];
    char[] reason = new char[(int) buffer.getLong(at + 14 * Long.BYTES)];
    for (int index = 0; index < reason.length; index++) {
      reason[index] = buffer.getChar(at + NUMBERS * Long.BYTES + index * Character.BYTES);
    }
    return new String(reason);
  }
}
