package dev.trough.bridge.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds EGI files of two channels at 250 Hz, in which channel c holds 10 × sample + c. */
final class EgiFiles {
  private EgiFiles() {}

  /** Four samples in each segment, with one event that is on during the middle two. */
  static Path raw(Path file, int version) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(512).putInt(version);
    IntStream.of(2020, 1, 2, 3, 4, 5, 0, 6, 250, 2, 1).forEach(word -> out.putShort((short) word));
    boolean integers = version < 4;
    out.putShort((short) (integers ? 12 : 0)).putShort((short) (integers ? 2048 : 0));
    int segments = 1 + version % 2;
    if (segments > 1) {
      out.putShort((short) 1).put(new byte[] {2, 'g', 'o'}).putShort((short) segments);
    }
    out.putInt(4).putShort((short) 1).put("DIN1".getBytes(StandardCharsets.US_ASCII));
    for (int sample = 0; sample < 4 * segments; sample++) {
      if (segments > 1 && sample % 4 == 0) {
        out.putShort((short) 1).putInt(1000 * sample);
      }
      for (int value : new int[] {10 * sample, 10 * sample + 1, sample % 4 % 3}) {
        switch (version / 2) {
          case 1 -> out.putShort((short) (2 * value));
          case 2 -> out.putFloat(value);
          default -> out.putDouble(value);
        }
      }
    }
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  /** Three blocks of five samples, with a pause before the third, and an event 8 ms into that. */
  static Path mff(Path folder, long ticksPerMillisecond) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    for (int block = 0; block < 3; block++) {
      int shape = (250 << 8) | 32;
      (block == 1 ? IntStream.of(0) : IntStream.of(1, 36, 40, 2, 0, 20, shape, shape, 0))
          .forEach(out::putInt);
      for (int value = 0; value < 10; value++) {
        out.putFloat(10 * (5 * block + value % 5) + value / 5);
      }
    }
    Files.createDirectories(folder);
    Files.write(folder.resolve("signal1.bin"), Arrays.copyOf(out.array(), out.position()));
    String epoch =
        "<epoch><beginTime>%s</beginTime><endTime>%s</endTime>"
            + "<firstBlock>%s</firstBlock><lastBlock>%s</lastBlock></epoch>";
    Files.writeString(
        folder.resolve("epochs.xml"),
        "<epochs>"
            + epoch.formatted(0, 40 * ticksPerMillisecond, 1, 2)
            + epoch.formatted(5000 * ticksPerMillisecond, 5020 * ticksPerMillisecond, 3, 3)
            + "</epochs>");
    Files.writeString(
        folder.resolve("info.xml"),
        "<fileInfo><recordTime>2020-01-02T03:04:05.000000-08:00</recordTime></fileInfo>");
    Files.writeString(
        folder.resolve("info1.xml"),
        "<dataInfo><calibrations><calibration><type>GCAL</type><channels><ch n='2'>2</ch>"
            + "</channels></calibration></calibrations></dataInfo>");
    Files.writeString(
        folder.resolve("Events_DIN.xml"),
        "<eventTrack><event><beginTime>2020-01-02T03:04:10.008000-08:00</beginTime>"
            + "<code>stim</code></event></eventTrack>");
    return folder;
  }
}
