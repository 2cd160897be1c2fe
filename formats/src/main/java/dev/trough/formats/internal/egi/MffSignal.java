package dev.trough.formats.internal.egi;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.Calibration;
import dev.trough.formats.internal.FrameSource;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * An MFF signal file: blocks of little-endian floats, one channel after another. A block opens with
 * 0 if it is shaped like the one before, and otherwise with:
 *
 * <pre>1, header bytes, data bytes, channels, each channel's offset, each one's rate and depth
 * </pre>
 */
final class MffSignal {
  private static final int FIXED_HEADER_BYTES = 4 * Integer.BYTES;
  private static final int RUN_FRAMES = 1024;

  private record Block(long dataStart, long firstSample, int frames) {}

  private final BinaryFile file;
  private final List<Block> blocks = new ArrayList<>();
  private final ByteBuffer bytes =
      ByteBuffer.allocate(RUN_FRAMES * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final float[] run = new float[RUN_FRAMES];
  private int channels;
  private int rateHz;
  private int blockFrames;
  private long samples;
  private final boolean truncated;

  MffSignal(BinaryFile file) throws IOException {
    this.file = file;
    long size = file.size();
    long position = 0;
    while (position + FIXED_HEADER_BYTES <= size) {
      long dataStart = position + readHeader(position, size);
      long end = dataStart + (long) blockFrames * channels * Float.BYTES;
      if (end > size) {
        break;
      }
      blocks.add(new Block(dataStart, samples, blockFrames));
      samples += blockFrames;
      position = end;
    }
    truncated = position < size;
    if (blocks.isEmpty()) {
      throw Limits.damaged("its signal file holds not one whole block");
    }
  }

  int channels() {
    return channels;
  }

  int rateHz() {
    return rateHz;
  }

  long samples() {
    return samples;
  }

  boolean isTruncated() {
    return truncated;
  }

  /** Blocks count from 1. One that is not there starts after the last sample. */
  long firstSampleOf(long block) {
    return block >= 1 && block <= blocks.size()
        ? blocks.get((int) block - 1).firstSample()
        : samples;
  }

  FrameSource frames(List<Calibration> scales) {
    return (firstSample, frames, target, offset) -> {
      for (int done = 0; done < frames; ) {
        done +=
            readRun(firstSample + done, frames - done, scales, target, offset + done * channels);
      }
    };
  }

  private int readRun(long sample, int wanted, List<Calibration> scales, float[] target, int offset)
      throws IOException {
    Comparator<Block> byStart = Comparator.comparingLong(Block::firstSample);
    int found = Collections.binarySearch(blocks, new Block(0, sample, 0), byStart);
    Block block = blocks.get(found >= 0 ? found : -found - 2);
    long inBlock = sample - block.firstSample();
    int count = (int) Math.min(Math.min(wanted, RUN_FRAMES), block.frames() - inBlock);
    for (int channel = 0; channel < channels; channel++) {
      long index = (long) channel * block.frames() + inBlock;
      file.fill(bytes, block.dataStart() + index * Float.BYTES, count * Float.BYTES);
      SampleType.FLOAT32.decode(bytes, 0, count, run, 0);
      scales.get(channel).scatter(run, count, target, offset + channel, channels);
    }
    return count;
  }

  /** Returns the header's length, which may reach beyond the end of a truncated file. */
  private long readHeader(long position, long size) throws IOException {
    int flag = file.header(position, Integer.BYTES, bytes.order()).getInt();
    if (flag == 0 && !blocks.isEmpty()) {
      return Integer.BYTES;
    }
    ByteBuffer fixed = file.header(position, FIXED_HEADER_BYTES, bytes.order());
    int headerBytes = fixed.getInt(Integer.BYTES);
    int dataBytes = fixed.getInt(2 * Integer.BYTES);
    int count = Limits.channels(fixed.getInt(3 * Integer.BYTES));
    int tableBytes = 2 * count * Integer.BYTES;
    boolean whole = dataBytes > 0 && dataBytes % (count * Float.BYTES) == 0;
    if (flag != 1 || !whole || headerBytes < FIXED_HEADER_BYTES + tableBytes) {
      throw Limits.damaged("block " + (blocks.size() + 1) + " of its signal has no valid header");
    }
    if (position + headerBytes <= size) {
      blockFrames = dataBytes / count / Float.BYTES;
      readShape(file.header(position + FIXED_HEADER_BYTES, tableBytes, bytes.order()), count);
    }
    return headerBytes;
  }

  private void readShape(ByteBuffer table, int count) {
    if (blocks.isEmpty()) {
      channels = count;
      rateHz = table.getInt(count * Integer.BYTES) >>> Byte.SIZE;
    }
    for (int channel = 0; channel < count; channel++) {
      int offset = table.getInt(channel * Integer.BYTES);
      int rateAndDepth = table.getInt((count + channel) * Integer.BYTES);
      if (count != channels
          || offset != channel * blockFrames * Float.BYTES
          || rateAndDepth != ((rateHz << Byte.SIZE) | Float.SIZE)) {
        throw new BadInputException(
            "its channels are not all 32-bit and at one rate throughout; export it again");
      }
    }
  }
}
