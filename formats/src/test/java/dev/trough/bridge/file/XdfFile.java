package dev.trough.bridge.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;

/** Builds XDF files chunk by chunk. */
final class XdfFile {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  XdfFile() {
    out.writeBytes("XDF:".getBytes(StandardCharsets.US_ASCII));
  }

  XdfFile stream(int id, String name, String type, double rateHz, String format, String desc) {
    return header(
        id,
        ("<info><name>%s</name><type>%s</type><channel_count>1</channel_count><nominal_srate>%s"
                + "</nominal_srate><channel_format>%s</channel_format><desc>%s</desc></info>")
            .formatted(name, type, rateHz, format, desc));
  }

  XdfFile header(int id, String xml) {
    byte[] text = xml.getBytes(StandardCharsets.UTF_8);
    return chunk(2, id, buffer(text.length).put(text));
  }

  /** Float samples whose value is their index. A NaN time is left out of the file. */
  XdfFile samples(int id, int first, int count, IntToDoubleFunction secondsOf) {
    ByteBuffer content = buffer(5 + 13 * count).put((byte) 4).putInt(count);
    for (int sample = first; sample < first + count; sample++) {
      double seconds = secondsOf.applyAsDouble(sample);
      if (Double.isNaN(seconds)) {
        content.put((byte) 0);
      } else {
        content.put((byte) 8).putDouble(seconds);
      }
      content.putFloat(sample);
    }
    return chunk(3, id, content);
  }

  XdfFile marker(int id, double seconds, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteBuffer content = buffer(13 + bytes.length).put(new byte[] {1, 1, 8}).putDouble(seconds);
    return chunk(3, id, content.put((byte) 1).put((byte) bytes.length).put(bytes));
  }

  XdfFile offset(int id, double seconds, double value) {
    return chunk(4, id, buffer(16).putDouble(seconds).putDouble(value));
  }

  Path write(Path file) throws IOException {
    return Files.write(file, out.toByteArray());
  }

  private XdfFile chunk(int tag, int id, ByteBuffer content) {
    int length = content.position();
    out.writeBytes(
        buffer(11).put((byte) 4).putInt(6 + length).putShort((short) tag).putInt(id).array());
    out.write(content.array(), 0, length);
    return this;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
