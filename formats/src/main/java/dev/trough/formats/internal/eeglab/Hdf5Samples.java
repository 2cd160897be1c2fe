package dev.trough.formats.internal.eeglab;

import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Spools an HDF5 array of samples × channels, or epochs × samples × channels, slab by slab. */
final class Hdf5Samples {
  private static final int SLAB_VALUES = 1 << 18;
  private static final int MAX_SLAB_VALUES = 1 << 25;

  /** Deflate cannot do better, so a larger claim is false. */
  private static final int BEST_COMPRESSION = 1100;

  private final Dataset data;
  private final int[] shape;
  private final long rowValues;
  private final Spool target;

  Hdf5Samples(Dataset data, Spool target) {
    this.data = data;
    this.target = target;
    shape = data.getDimensions();
    rowValues = data.getSize() / shape[0];
  }

  void copy(long fileBytes) throws IOException {
    int leastRows = data instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
    if (rowValues > MAX_SLAB_VALUES / leastRows || data.getSize() / BEST_COMPRESSION > fileBytes) {
      throw new IllegalArgumentException("absurd size");
    }
    if (data.getSize() <= SLAB_VALUES) {
      copyNested(data.getData());
    } else if (data instanceof ChunkedDataset chunked) {
      copyChunks(chunked);
    } else {
      copySlices();
    }
  }

  private void copySlices() throws IOException {
    long rows = Math.ceilDiv(SLAB_VALUES, rowValues);
    int[] size = shape.clone();
    for (long[] corner = new long[shape.length]; corner[0] < shape[0]; corner[0] += rows) {
      size[0] = (int) Math.min(rows, shape[0] - corner[0]);
      copyNested(data.getData(corner, size));
    }
  }

  private void copyNested(Object values) throws IOException {
    if (values instanceof Object[] rows) {
      for (Object row : rows) {
        copyNested(row);
      }
    } else {
      for (int i = 0; i < Array.getLength(values); i++) {
        target.addFloat((float) Array.getDouble(values, i));
      }
    }
  }

  /** The slices of jHDF 0.10 are wrong where they span several chunks, so we join those here. */
  private void copyChunks(ChunkedDataset chunked) throws IOException {
    int[] whole = inThreeDimensions(shape);
    int[] chunk = inThreeDimensions(chunked.getChunkDimensions());
    float[] slab = new float[(int) (chunk[0] * rowValues)];
    for (int row = 0; row < whole[0]; row += chunk[0]) {
      for (int middle = 0; middle < whole[1]; middle += chunk[1]) {
        for (int last = 0; last < whole[2]; last += chunk[2]) {
          int[] corner = {row, middle, last};
          place(
              chunked.getDecompressedChunk(Arrays.copyOf(corner, shape.length)),
              corner,
              chunk,
              slab);
        }
      }
      for (int i = 0; i < Math.min(chunk[0], whole[0] - row) * rowValues; i++) {
        target.addFloat(slab[i]);
      }
    }
  }

  /** A chunk at an edge of the array is stored at full size, and its excess is left out. */
  private void place(byte[] stored, int[] corner, int[] chunk, float[] slab) {
    SampleType type = sampleType();
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    int[] whole = inThreeDimensions(shape);
    int run = Math.min(chunk[2], whole[2] - corner[2]);
    for (int row = 0; row < chunk[0]; row++) {
      for (int middle = 0; middle < Math.min(chunk[1], whole[1] - corner[1]); middle++) {
        int from = (row * chunk[1] + middle) * chunk[2] * type.bytes();
        type.decode(
            bytes, from, run, slab, (row * whole[1] + corner[1] + middle) * whole[2] + corner[2]);
      }
    }
  }

  private SampleType sampleType() {
    return switch (data.getJavaType().getName()) {
      case "float" -> SampleType.FLOAT32;
      case "double" -> SampleType.FLOAT64;
      default -> throw new IllegalArgumentException("EEGLAB saves single or double");
    };
  }

  private static int[] inThreeDimensions(int[] sizes) {
    return sizes.length == 2 ? new int[] {sizes[0], sizes[1], 1} : sizes;
  }
}
