package dev.trough.analysis.nifti;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Writes float32 NIfTI-1, placed by its sform, and gzipped when the name ends in {@code .gz}. */
public final class NiftiWriter {
  private static final HeaderLayout LAYOUT = HeaderLayout.ONE;
  private static final int DATA_OFFSET = 352;
  private static final int INTENT_PARAMETER_OFFSET = 56;
  private static final int INTENT_CODE_OFFSET = 68;
  private static final short INTENT_T_TEST = 3;
  private static final byte MILLIMETRES_AND_SECONDS = 2 | 8;

  private NiftiWriter() {}

  public static void write(Path file, VoxelGrid grid, float[] volume) throws IOException {
    writeSeries(file, grid, List.of(volume), 0);
  }

  public static void writeSeries(
      Path file, VoxelGrid grid, List<float[]> volumes, double repetitionSeconds)
      throws IOException {
    store(file, header(grid, volumes.size(), repetitionSeconds), volumes);
  }

  /** A volume marked as Student's t, from which viewers can work out p. */
  public static void writeTMap(Path file, VoxelGrid grid, float[] t, double degreesOfFreedom)
      throws IOException {
    ByteBuffer header = header(grid, 1, 0);
    header.putFloat(INTENT_PARAMETER_OFFSET, (float) degreesOfFreedom);
    header.putShort(INTENT_CODE_OFFSET, INTENT_T_TEST);
    store(file, header, List.of(t));
  }

  private static void store(Path file, ByteBuffer header, List<float[]> volumes)
      throws IOException {
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
      Channels.newChannel(out).write(header.clear());
      for (float[] volume : volumes) {
        ByteBuffer data = ByteBuffer.allocate(volume.length * Float.BYTES).order(header.order());
        data.asFloatBuffer().put(volume);
        out.write(data.array());
      }
    }
  }

  private static ByteBuffer header(VoxelGrid grid, int volumes, double repetitionSeconds) {
    ByteBuffer header = ByteBuffer.allocate(DATA_OFFSET).order(ByteOrder.LITTLE_ENDIAN);
    header.putInt(LAYOUT.bytes()).position(LAYOUT.dim());
    int[] dim = {volumes > 1 ? 4 : 3, grid.size(0), grid.size(1), grid.size(2), volumes, 1, 1, 1};
    for (int size : dim) {
      if (size > Short.MAX_VALUE) {
        throw new BadInputException("NIfTI-1 cannot hold an axis of " + size + "; crop the image");
      }
      header.putShort((short) size);
    }
    header.position(LAYOUT.datatype());
    header.putShort((short) VoxelType.FLOAT32.code).putShort((short) Float.SIZE);
    header.position(LAYOUT.pixdim()).putFloat(1);
    for (int axis = 0; axis < 3; axis++) {
      header.putFloat((float) grid.voxelMillimetres(axis));
    }
    header.putFloat((float) repetitionSeconds);
    header.position(LAYOUT.voxOffset()).putFloat(DATA_OFFSET).putFloat(1);
    header.put(LAYOUT.units(), MILLIMETRES_AND_SECONDS);
    header.putShort(LAYOUT.qformCode() + Short.BYTES, (short) grid.spaceCode());
    header.position(LAYOUT.quaternion() + HeaderLayout.SFORM_AFTER_QUATERNION * Float.BYTES);
    for (int cell = 0; cell < 3 * 4; cell++) {
      header.putFloat((float) grid.affine(cell / 4, cell % 4));
    }
    return header.put(LAYOUT.magic(), "n+1".getBytes(StandardCharsets.US_ASCII));
  }
}
