package dev.trough.analysis.nifti;

import dev.trough.analysis.numeric.Heap;
import dev.trough.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.zip.GZIPInputStream;

/**
 * Reads a NIfTI-1 or NIfTI-2 image, gzipped or not and in either byte order, one volume at a time.
 * A volume may fill a third of the Java heap. Every complaint names the file.
 */
public final class NiftiReader implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int GZIP_FIRST_BYTE = 0x1f;
  private static final int GZIP_BEST_RATIO = 1032;
  private static final int HEAP_PARTS = 3;

  private final Path file;
  private final InputStream stream;
  private final NiftiHeader header;
  private final VoxelType type;
  private final VoxelGrid grid;

  private NiftiReader(Path file, InputStream raw) throws IOException {
    this.file = file;
    raw.mark(1);
    boolean gzipped = raw.read() == GZIP_FIRST_BYTE;
    raw.reset();
    stream = gzipped ? new GZIPInputStream(raw, BUFFER_BYTES) : raw;
    header = NiftiHeader.read(stream);
    type = header.type();
    grid = header.grid();
    double claimedBytes = (double) grid.voxels() * volumes() * type.bytes;
    long availableBytes = Files.size(file) * (gzipped ? GZIP_BEST_RATIO : 1) - header.dataOffset();
    if (claimedBytes > (double) availableBytes) {
      throw new EOFException();
    }
    Heap.require(
        (double) grid.voxels() * Float.BYTES, 1.0 / HEAP_PARTS, grid + " voxels", "crop the image");
  }

  public static NiftiReader open(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such file; check the path");
    }
    try {
      InputStream raw = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
      try {
        return new NiftiReader(file, raw);
      } catch (IOException | BadInputException failure) {
        raw.close();
        throw failure;
      }
    } catch (BadInputException complaint) {
      throw new BadInputException(file + ": " + complaint.getMessage(), complaint);
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
  }

  public VoxelGrid grid() {
    return grid;
  }

  public int volumes() {
    return header.volumes();
  }

  /** The time from one volume to the next, where the header gives one. */
  public OptionalDouble repetitionSeconds() {
    return header.repetitionSeconds();
  }

  /** The next volume's values, scaled as the header says, in {@link VoxelGrid#index} order. */
  public float[] nextVolume() {
    float[] values = new float[grid.voxels()];
    double slope = header.slope();
    double intercept = header.intercept();
    int voxelsPerBlock = BUFFER_BYTES / type.bytes;
    try {
      for (int start = 0; start < values.length; start += voxelsPerBlock) {
        int count = Math.min(voxelsPerBlock, values.length - start);
        ByteBuffer block = ByteBuffer.wrap(stream.readNBytes(count * type.bytes));
        if (block.order(header.order()).remaining() < count * type.bytes) {
          throw new EOFException();
        }
        for (int i = 0; i < count; i++) {
          values[start + i] = (float) (type.next(block) * slope + intercept);
        }
      }
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
    return values;
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static BadInputException unreadable(Path file, IOException failure) {
    String cause =
        failure instanceof EOFException
            ? "it holds fewer voxels than its header claims"
            : "it cannot be read (" + failure.getMessage() + ")";
    return new BadInputException(file + ": " + cause + "; copy or export it again", failure);
  }
}
