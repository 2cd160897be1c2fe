package dev.trough.sim.amplifier;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.Simulator;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A signal as a BioSemi recording, for the real eegdev library to replay in real time. */
public final class BioSemiFile implements Simulator {
  private static final long MOST_BYTES = 64 << 20;
  private static final int MOST_SECONDS = 600;
  private static final int FULL_SCALE_MICROVOLTS = 262_144;
  private static final int LOWEST_COUNT = -Converter24.MOST - 1;
  private static final double COUNTS_PER_MICROVOLT =
      (Converter24.MOST - LOWEST_COUNT) / (2.0 * FULL_SCALE_MICROVOLTS);
  private static final int SAMPLE_BYTES = 3;
  private static final int HEADER_BYTES_PER_SIGNAL = 256;

  private final Path file;

  /** Writes ten minutes or 64 MiB at most, in whole seconds, with markers in a Status channel. */
  public BioSemiFile(SignalSource source) {
    SignalInfo info = source.info();
    if (info.rateHz() != Math.rint(info.rateHz())) {
      throw new BadInputException("eegdev needs a whole number of samples a second; give a rate");
    }
    try {
      file = Files.createTempFile("trough-sim-", ".bdf");
      try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
        out.position(header(info, 0).remaining());
        int seconds = writeRecords(source, out);
        out.write(header(info, seconds), 0);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public String uri() {
    return "eegdev:datafile?path=" + file;
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static int writeRecords(SignalSource source, FileChannel out) throws IOException {
    int channels = source.info().channelCount();
    int samples = (int) source.info().rateHz();
    long recordBytes = (channels + 1L) * samples * SAMPLE_BYTES;
    if (recordBytes > MOST_BYTES) {
      throw new BadInputException(
          "a second of that signal is too large for a file; lower the rate");
    }
    ByteBuffer record = ByteBuffer.allocate((int) recordBytes);
    SampleBlock block = new SampleBlock(1, channels);
    MarkerListener markers = (type, description) -> block.addMarker(0, type, description);
    for (int second = 0; ; second++) {
      if (second == MOST_SECONDS || (second + 1) * recordBytes > MOST_BYTES) {
        return second;
      }
      for (int sample = 0; sample < samples; sample++) {
        block.clear();
        if (!source.next(block.frame(0), markers)) {
          return second;
        }
        for (int channel = 0; channel < channels; channel++) {
          double counts =
              (block.frame(0)[channel] + (double) FULL_SCALE_MICROVOLTS) * COUNTS_PER_MICROVOLT;
          put(record, channel * samples + sample, Math.round(counts) + LOWEST_COUNT);
        }
        put(record, channels * samples + sample, block.markers() > 0 ? block.markerCode(0) : 0);
      }
      out.write(record.clear());
    }
  }

  private static void put(ByteBuffer record, int index, long value) {
    int counts = Math.clamp(value, LOWEST_COUNT, Converter24.MOST);
    for (int part = 0; part < SAMPLE_BYTES; part++) {
      record.put(index * SAMPLE_BYTES + part, (byte) (counts >> (part * Byte.SIZE)));
    }
  }

  private static ByteBuffer header(SignalInfo info, int seconds) {
    int count = info.channelCount();
    StringBuilder text = new StringBuilder("\u00ffBIOSEMI");
    text.append(field("", 160)).append("01.01.0000.00.00");
    text.append(field((count + 2) * HEADER_BYTES_PER_SIGNAL, 8)).append(field("24BIT", 44));
    text.append(field(seconds, 8)).append(field(1, 8)).append(field(count + 1, 4));
    info.labels().forEach(label -> text.append(field(label, 16)));
    text.append(field("Status", 16));
    text.append(column("Active electrode", count, "Triggers and Status", 80));
    text.append(column("uV", count, "Boolean", 8));
    text.append(column(-FULL_SCALE_MICROVOLTS, count, LOWEST_COUNT, 8));
    text.append(column(FULL_SCALE_MICROVOLTS, count, Converter24.MOST, 8));
    text.append(field(LOWEST_COUNT, 8).repeat(count + 1));
    text.append(field(Converter24.MOST, 8).repeat(count + 1));
    text.append(field("", 80).repeat(count + 1));
    text.append(field((int) info.rateHz(), 8).repeat(count + 1));
    text.append(field("", 32).repeat(count + 1));
    return StandardCharsets.ISO_8859_1.encode(text.toString());
  }

  private static String column(Object forSignals, int signals, Object forStatus, int width) {
    return field(forSignals, width).repeat(signals) + field(forStatus, width);
  }

  private static String field(Object value, int width) {
    return (value + " ".repeat(width)).substring(0, width);
  }
}
