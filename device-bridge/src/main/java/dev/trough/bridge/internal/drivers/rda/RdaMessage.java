package dev.trough.bridge.internal.drivers.rda;

import java.nio.ByteOrder;

/**
 * The layout of Brain Products' Remote Data Access messages, all little-endian.
 *
 * <pre>
 * any     | GUID 16 | size u32 | type u32 |
 * start   ... | channels u32 | interval f64, µs | resolution f64[], µV | names |
 * data    ... | block u32 | points u32 | markers u32 | samples [point][channel] | markers |
 * marker  | size u32 | position u32 | length u32 | channel i32 | type NUL description NUL |
 * </pre>
 */
final class RdaMessage {
  static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;
  static final int MAX_MEBIBYTES = 16;
  static final int MAX_BYTES = MAX_MEBIBYTES << 20;

  /** The GUID, as two little-endian words. */
  static final long GUID_LOW = 0x4C86C9964358458EL;

  static final long GUID_HIGH = 0x5014C9F6BB984AAFL;

  static final int SIZE_OFFSET = 16;
  static final int TYPE_OFFSET = 20;
  static final int HEADER_BYTES = 24;
  static final int BLOCK_OFFSET = 24;
  static final int POINTS_OFFSET = 28;
  static final int MARKERS_OFFSET = 32;
  static final int SAMPLES_OFFSET = 36;

  static final int MARKER_POSITION_OFFSET = 4;
  static final int MARKER_LENGTH_OFFSET = 8;
  static final int MARKER_CHANNEL_OFFSET = 12;
  static final int MARKER_TEXT_OFFSET = 16;

  static final int START = 1;
  static final int DATA_16 = 2;
  static final int STOP = 3;
  static final int DATA_32 = 4;
  static final int INFO = 9;
  static final int KEEP_ALIVE = 10_000;

  private RdaMessage() {}

  static boolean isData(int type) {
    return type == DATA_16 || type == DATA_32;
  }
}
