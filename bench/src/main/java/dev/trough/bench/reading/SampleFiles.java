package dev.trough.bench.reading;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.format.OutputFormat;
import dev.trough.formats.internal.output.Destination;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** One signal in several formats, in a temporary folder. */
final class SampleFiles implements Closeable {
  private static final int STEPS_PER_MICROVOLT = 10;

  private final Path folder = Files.createTempDirectory("trough-reading");
  private final float[] frames;
  private final Recording signal;

  SampleFiles(int channels, double rateHz, float[] frames) throws IOException {
    this.frames = frames;
    signal = MemoryRecording.of(channels, rateHz, frames);
  }

  Path write(String name) throws IOException {
    Path file = folder.resolve(name);
    OutputFormat.of(file).write(signal, Destination.of(file, false), done -> {});
    return file;
  }

  /** As amplifiers record it. Trough writes only floats, so their header is adapted. */
  Path writeInt16BrainVision() throws IOException {
    Path header = write("int16.vhdr");
    String floats = Files.readString(header);
    Files.writeString(
        header,
        floats
            .replace("IEEE_FLOAT_32", "INT_16")
            .replace(",,1,", ",," + 1.0 / STEPS_PER_MICROVOLT + ","));
    byte[] data = new byte[frames.length * Short.BYTES];
    ByteBuffer values = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    for (float microvolts : frames) {
      values.putShort((short) Math.round(microvolts * STEPS_PER_MICROVOLT));
    }
    Files.write(folder.resolve("int16.eeg"), data);
    return header;
  }

  @Override
  public void close() throws IOException {
    for (Path file : FileNames.list(folder)) {
      Files.delete(file);
    }
    Files.delete(folder);
  }
}
