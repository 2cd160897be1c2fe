package dev.trough.workstation.mss;

import dev.trough.core.PipelineReader;
import dev.trough.core.TroughListener;
import dev.trough.core.internal.mss.RunningMoments;
import dev.trough.core.signal.SignalInfo;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * The spike windows of a whole recording. A trough is z-scored against all of its channel's, so
 * they wait in a temporary file until the last is known.
 */
final class SpikeWindowTable implements TroughListener, Closeable {
  private static final CSVFormat TSV = CSVFormat.TDF.builder().setRecordSeparator('\n').get();

  private final PipelineReader reader;
  private final Path table;
  private final RunningMoments[] moments;
  private final FileChannel spool;
  private final DataOutputStream troughs;
  private long troughCount;

  SpikeWindowTable(PipelineReader reader, Path table) throws IOException {
    this.reader = reader;
    this.table = table;
    moments = new RunningMoments[reader.pipeline().channels().channelCount()];
    Arrays.setAll(moments, channel -> new RunningMoments());
    spool =
        FileChannel.open(
            table.resolveSibling(table.getFileName() + ".troughs"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    troughs = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool)));
    reader.pipeline().onTrough(this);
  }

  @Override
  public void onTrough(int channel, long start, int length, float meanGammaPower, double runningZ) {
    moments[channel].add(meanGammaPower);
    troughCount++;
    try {
      troughs.writeInt(channel);
      troughs.writeLong(reader.segmentStart() + start);
      troughs.writeInt(length);
      troughs.writeFloat(meanGammaPower);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Writes the windows in the order in which they ended. */
  void write() throws IOException {
    troughs.flush();
    SignalInfo info = reader.pipeline().channels();
    List<String> labels = info.labels();
    DataInputStream spooled =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(0))));
    try (CSVPrinter rows = TSV.print(Files.newBufferedWriter(table, StandardCharsets.UTF_8))) {
      rows.printRecord("onset", "duration", "channel", "gamma_power", "z");
      for (long trough = 0; trough < troughCount; trough++) {
        int channel = spooled.readInt();
        double onsetSeconds = spooled.readLong() / info.rateHz();
        double durationSeconds = spooled.readInt() / info.rateHz();
        float power = spooled.readFloat();
        double zScore = moments[channel].zScore(power);
        if (zScore > SPIKE_Z_SCORE) {
          rows.printRecord(
              decimal(onsetSeconds),
              decimal(durationSeconds),
              labels.get(channel),
              power,
              decimal(zScore));
        }
      }
    }
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.6f", value);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
