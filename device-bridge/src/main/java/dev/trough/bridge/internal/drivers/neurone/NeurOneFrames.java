package dev.trough.bridge.internal.drivers.neurone;

import java.nio.ByteBuffer;

/** The layout of NeurOne's datagrams. Each is one frame of the protocol, and big-endian. */
final class NeurOneFrames {
  static final int START = 1;
  static final int SAMPLES = 2;
  static final int TRIGGERS = 3;
  static final int END = 4;
  static final int HARDWARE_STATE = 5;

  /** Ten linked main units, each with 160 inputs and a trigger channel. */
  static final int MAX_CHANNELS = 1610;

  static final int VALUE_BYTES = 3;
  static final int VALUES_OFFSET = 28;
  static final int INPUTS_OFFSET = 18;

  private static final int RATE_OFFSET = 4;
  private static final int INPUT_COUNT_OFFSET = 16;
  private static final int CHANNELS_OFFSET = 8;
  private static final int SAMPLE_COUNT_OFFSET = 10;
  private static final int INDEX_OFFSET = 12;
  private static final int MICROS_OFFSET = 20;

  /** Far from where sums overflow. */
  private static final long HIGHEST_INDEX = 1L << 52;

  private NeurOneFrames() {}

  static int type(ByteBuffer frame) {
    return frame.limit() == 0 ? 0 : frame.get(0);
  }

  /** Whether it is a start frame that holds all the inputs which it announces. */
  static boolean isStart(ByteBuffer frame) {
    return type(frame) == START
        && frame.limit() >= INPUTS_OFFSET
        && inputCount(frame) > 0
        && frame.limit() >= INPUTS_OFFSET + inputCount(frame) * Short.BYTES;
  }

  static long rateHz(ByteBuffer start) {
    return Integer.toUnsignedLong(start.getInt(RATE_OFFSET));
  }

  static int inputCount(ByteBuffer start) {
    return start.getChar(INPUT_COUNT_OFFSET);
  }

  static int input(ByteBuffer start, int channel) {
    return start.getChar(INPUTS_OFFSET + channel * Short.BYTES);
  }

  /** A channel's type, or -1 from a sender that leaves them out. */
  static int channelType(ByteBuffer start, int channel) {
    int count = inputCount(start);
    int types = INPUTS_OFFSET + count * Short.BYTES;
    return start.limit() < types + count ? -1 : Byte.toUnsignedInt(start.get(types + channel));
  }

  /** Whether it is a samples frame that holds all the values which it announces. */
  static boolean isSamples(ByteBuffer frame) {
    if (type(frame) != SAMPLES || frame.limit() < VALUES_OFFSET) {
      return false;
    }
    long values = (long) channels(frame) * sampleCount(frame);
    return values > 0
        && frame.limit() >= VALUES_OFFSET + values * VALUE_BYTES
        && isIndex(firstIndex(frame));
  }

  static boolean isIndex(long index) {
    return index >= 0 && index < HIGHEST_INDEX;
  }

  static int channels(ByteBuffer samples) {
    return samples.getChar(CHANNELS_OFFSET);
  }

  static int sampleCount(ByteBuffer samples) {
    return samples.getChar(SAMPLE_COUNT_OFFSET);
  }

  static long firstIndex(ByteBuffer samples) {
    return samples.getLong(INDEX_OFFSET);
  }

  static long firstMicros(ByteBuffer samples) {
    return samples.getLong(MICROS_OFFSET);
  }

  static int value(ByteBuffer samples, int at) {
    return samples.get(at) << Short.SIZE | samples.getChar(at + 1);
  }
}
