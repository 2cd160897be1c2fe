package dev.trough.bridge.internal.drivers.packet;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.core.signal.Channel;

/**
 * The framing that OpenBCI and FreeEEG boards share. It has no checksum.
 *
 * <pre>
 * | A0 | counter u8 | channels x i24, big-endian | aux | footer C0... |
 * </pre>
 *
 * @param minAuxBytes with {@code maxAuxBytes}, the lengths to try where firmware differs
 * @param lastFooter the highest footer that is defined
 */
public record PacketFormat(
    int channels, int minAuxBytes, int maxAuxBytes, int lastFooter, double packetsPerSecond) {
  public static final int FIRST_FOOTER = 0xC0;
  public static final int FULL_SCALE_COUNTS = (1 << 23) - 1;

  static final byte HEADER = (byte) 0xA0;
  static final int COUNTER_OFFSET = 1;
  static final int COUNTER_LAP = 256;

  private static final int SAMPLES_OFFSET = 2;
  private static final int SAMPLE_BYTES = 3;

  public int auxOffset() {
    return SAMPLES_OFFSET + channels * SAMPLE_BYTES;
  }

  int minBytes() {
    return auxOffset() + minAuxBytes + 1;
  }

  int maxBytes() {
    return auxOffset() + maxAuxBytes + 1;
  }

  boolean isFooter(byte value) {
    int unsigned = Byte.toUnsignedInt(value);
    return unsigned >= FIRST_FOOTER && unsigned <= lastFooter;
  }

  public static int counter(byte[] bytes, int packet) {
    return Byte.toUnsignedInt(bytes[packet + COUNTER_OFFSET]);
  }

  /** The signed converter value of a channel. */
  public static int count(byte[] bytes, int packet, int channel) {
    int at = packet + SAMPLES_OFFSET + channel * SAMPLE_BYTES;
    return bytes[at] << 16 | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF);
  }

  /** The channel of a converter with this step, with its rails. */
  public static Channel channel(int index, double microvoltsPerCount) {
    float rail = (float) (FULL_SCALE_COUNTS * microvoltsPerCount);
    return Channel.eeg(ChannelLabels.numbered(index)).withRails(-rail, rail);
  }

  /** How many steps forward a counter needs to get from one value to another. */
  static int steps(int from, int to) {
    return Math.floorMod(to - from, COUNTER_LAP);
  }
}
