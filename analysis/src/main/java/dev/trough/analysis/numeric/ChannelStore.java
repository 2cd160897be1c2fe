package dev.trough.analysis.numeric;

import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Channels of one length at four bytes a sample: in memory if they are small, and else in a
 * temporary file that vanishes when closed. Threads may work on different channels.
 */
public final class ChannelStore implements AutoCloseable {
  /** Leaves room to add a window to any sample's number. */
  public static final int MOST_SAMPLES = 1 << 29;

  private static final long MOST_BYTES_IN_MEMORY = 16 << 20;
  private static final int BLOCK_VALUES = 1 << 19;
  private static final double BYTES_PER_GIGABYTE = 1e9;

  private final int channels;
  private final int samples;
  private final Path folder;
  private final float[][] held;
  private final @Nullable TraceFile file;

  /** Refuses at once what the system's temporary folder has no room for. */
  public ChannelStore(int channels, long samples) {
    this(channels, samples, Path.of(System.getProperty("java.io.tmpdir")));
  }

  ChannelStore(int channels, long samples, Path folder) {
    if (samples > MOST_SAMPLES) {
      throw new BadInputException(
          samples
              + " samples a channel are more than "
              + MOST_SAMPLES
              + "; analyse a shorter part");
    }
    this.channels = channels;
    this.samples = (int) samples;
    this.folder = folder;
    boolean small = bytes() <= MOST_BYTES_IN_MEMORY;
    held = new float[small ? channels : 0][this.samples];
    file = small ? null : openFile();
  }

  /** Reads the given channels from the start; they are then numbered in the given order. */
  public static ChannelStore of(Recording recording, int[] chosen) {
    ChannelStore store = new ChannelStore(chosen.length, recording.samples());
    try {
      store.fill(recording, chosen);
      return store;
    } catch (RuntimeException | Error failure) {
      store.close();
      throw failure;
    }
  }

  /** The unbroken stretches of a recording that fits a store. Together they cover every sample. */
  public static List<Span> segments(Recording recording) {
    return Stretch.allOf(recording).stream()
        .map(part -> new Span((int) part.start(), (int) part.end()))
        .toList();
  }

  public Span whole() {
    return new Span(0, samples);
  }

  public Samples channel(int channel) {
    if (file != null) {
      return file.channel(channel)::read;
    }
    return span -> {
      double[] values = new double[span.length()];
      for (int i = 0; i < values.length; i++) {
        values[i] = held[channel][span.start() + i];
      }
      return values;
    };
  }

  public void write(int channel, int start, float[] values, int count) {
    if (file == null) {
      System.arraycopy(values, 0, held[channel], start, count);
      return;
    }
    try {
      file.channel(channel).store(start, values, count);
    } catch (UncheckedIOException failure) {
      throw noRoom(
          "cannot take it (" + Objects.requireNonNull(failure.getCause()).getMessage() + ")");
    }
  }

  /** Fills the store from its start. */
  public FrameWriter frames() {
    return new FrameWriter();
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Takes one sample of every channel at a time, and stores them in blocks. */
  public final class FrameWriter {
    // An odd length keeps the rows from competing for the same lines of the cache.
    private final int blockSamples = Math.min(samples, BLOCK_VALUES / Math.max(1, channels)) | 1;
    private final float[][] block = new float[channels][blockSamples];
    private int start;
    private int filled;

    public void set(int channel, float value) {
      block[channel][filled] = value;
    }

    /** Ends a frame. The store's last one completes it. */
    public void advance() {
      filled++;
      if (filled == blockSamples || start + filled == samples) {
        for (int channel = 0; channel < channels; channel++) {
          write(channel, start, block[channel], filled);
        }
        start += filled;
        filled = 0;
      }
    }
  }

  private void fill(Recording recording, int[] chosen) {
    int width = recording.info().channelCount();
    int blockFrames = Math.ceilDiv(BLOCK_VALUES / 16, width);
    float[] block = new float[blockFrames * width];
    FrameWriter writer = frames();
    recording.seek(0);
    for (int start = 0; start < samples; start += blockFrames) {
      int wanted = Math.min(blockFrames, samples - start);
      if (recording.read(block, wanted) < wanted) {
        throw new BadInputException("the recording ends before its stated length; copy it again");
      }
      for (int frame = 0; frame < wanted; frame++) {
        for (int channel = 0; channel < chosen.length; channel++) {
          writer.set(channel, block[frame * width + chosen[channel]]);
        }
        writer.advance();
      }
    }
  }

  private long bytes() {
    return (long) channels * samples * Float.BYTES;
  }

  private TraceFile openFile() {
    try {
      long freeBytes = Files.getFileStore(folder).getUsableSpace();
      if (freeBytes < bytes()) {
        throw noRoom(Text.format("has %.2f GB free", freeBytes / BYTES_PER_GIGABYTE));
      }
      return new TraceFile(folder, samples, Double.NaN);
    } catch (IOException failure) {
      throw noRoom("cannot be written to");
    }
  }

  private BadInputException noRoom(String cause) {
    return new BadInputException(
        Text.format(
            "it needs a temporary file of %.2f GB, but %s %s; make room, or name another folder"
                + " with TROUGH_OPTS=-Djava.io.tmpdir=DIR",
            bytes() / BYTES_PER_GIGABYTE, folder, cause));
  }
}
