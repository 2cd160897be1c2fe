package dev.trough.bridge.internal.drivers.rda;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** RDA messages, written from the protocol and not with the driver's constants. */
final class Messages {
  static final String GUID = "8E45584396C9864CAF4A98BBF6C91450";

  /** Two channels C3 and C4, 5000 Hz, 0.5 µV. The vendor's decoder reads it and the next so. */
  static final byte[] START =
      hex(
          GUID
              + "3a000000 01000000 02000000 0000000000006940 000000000000e03f 000000000000e03f"
              + " 433300 433400");

  /** Block 7: (0.5, -1) and (1.5, -2) µV, with Response/R128 at position 1. */
  static final byte[] DATA =
      hex(
          GUID
              + "52000000 04000000 07000000 02000000 01000000 0000803f 000000c0 00004040 000080c0"
              + "1e000000 01000000 01000000 ffffffff 526573706f6e736500 5231323800");

  private Messages() {}

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] message(int type, byte[]... parts) {
    byte[] body = join(parts);
    return join(hex(GUID), ints(24 + body.length, type), body);
  }

  /** Sixteen-bit data for two channels, where each value is the block's number. */
  static byte[] block(int number, int points, byte[]... markers) {
    int[] frames = new int[points];
    Arrays.fill(frames, (number & 0xFFFF) * 0x10001);
    return message(2, ints(number, points, markers.length), ints(frames), join(markers));
  }

  static byte[] marker(int position, int channel, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return join(ints(16 + bytes.length, position, 1, channel), bytes);
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
