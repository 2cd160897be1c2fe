package dev.trough.analysis.nifti;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** A checked NIfTI-1 or NIfTI-2 header. Its complaints do not name the file. */
final class NiftiHeader {
  private static final long MOST_VOXELS = 1L << 30;
  private static final long MOST_VOLUMES = 1 << 20;
  private static final int MOST_DIMENSIONS = 7;
  private static final int TIME_AXIS = 4;
  private static final int EXTENSION_FLAG_BYTES = 4;
  private static final int SPACE_UNIT_BITS = 0x07;
  private static final int TIME_UNIT_BITS = 0x38;
  private static final int METRES = 1;
  private static final int MICROMETRES = 3;
  private static final int MILLISECONDS = 16;
  private static final int MICROSECONDS = 24;

  private final ByteBuffer bytes;
  private final HeaderLayout layout;

  private NiftiHeader(ByteBuffer bytes, HeaderLayout layout) {
    this.bytes = bytes;
    this.layout = layout;
  }

  /** Leaves the stream at the first voxel. */
  static NiftiHeader read(InputStream stream) throws IOException {
    byte[] start = Arrays.copyOf(stream.readNBytes(Integer.BYTES), HeaderLayout.TWO.bytes());
    for (HeaderLayout layout : List.of(HeaderLayout.ONE, HeaderLayout.TWO)) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        ByteBuffer bytes = ByteBuffer.wrap(start).order(order);
        if (bytes.getInt(0) == layout.bytes()) {
          stream.readNBytes(start, Integer.BYTES, layout.bytes() - Integer.BYTES);
          NiftiHeader header = new NiftiHeader(bytes, layout);
          header.check();
          stream.skipNBytes(header.dataOffset() - layout.bytes());
          return header;
        }
      }
    }
    throw new BadInputException("not a NIfTI image; give a .nii or .nii.gz file");
  }

  ByteOrder order() {
    return bytes.order();
  }

  VoxelType type() {
    int code = bytes.getShort(layout.datatype());
    return VoxelType.of(code)
        .orElseThrow(
            () ->
                new BadInputException(
                    "voxels of NIfTI type " + code + " are not read; save it as float32"));
  }

  long dataOffset() {
    return Math.max(layout.dataOffset(bytes), layout.bytes() + EXTENSION_FLAG_BYTES);
  }

  /** A slope of 0 or NaN means that the values are stored as they are. */
  double slope() {
    return isScaled() ? layout.slope(bytes) : 1;
  }

  double intercept() {
    return isScaled() && Double.isFinite(layout.intercept(bytes)) ? layout.intercept(bytes) : 0;
  }

  int volumes() {
    return (int) product(TIME_AXIS, MOST_DIMENSIONS);
  }

  OptionalDouble repetitionSeconds() {
    double secondsPerUnit =
        switch (layout.unitCodes(bytes) & TIME_UNIT_BITS) {
          case MILLISECONDS -> 1e-3;
          case MICROSECONDS -> 1e-6;
          default -> 1;
        };
    double seconds = step(TIME_AXIS) * secondsPerUnit;
    boolean stated = volumes() > 1 && seconds > 0 && Double.isFinite(seconds);
    return stated ? OptionalDouble.of(seconds) : OptionalDouble.empty();
  }

  /** The sform where there is one, else the qform, else a grid centred on the origin. */
  VoxelGrid grid() {
    int[] shape = {(int) size(1), (int) size(2), (int) size(3)};
    int sformSpace = layout.sformSpace(bytes);
    int qformSpace = layout.qformSpace(bytes);
    double[][] affine = sformSpace > 0 ? sform() : qformSpace > 0 ? qform() : centred(shape);
    double millimetresPerUnit =
        switch (layout.unitCodes(bytes) & SPACE_UNIT_BITS) {
          case METRES -> 1e3;
          case MICROMETRES -> 1e-3;
          default -> 1;
        };
    for (double[] row : affine) {
      Arrays.setAll(row, column -> row[column] * millimetresPerUnit);
    }
    if (!isUsable(affine)) {
      throw new BadInputException("its header gives the voxels no size or place; export it again");
    }
    return new VoxelGrid(shape, affine, Math.max(0, sformSpace > 0 ? sformSpace : qformSpace));
  }

  private static boolean isUsable(double[][] affine) {
    return Arrays.stream(affine).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
        && new LUDecomposition(MatrixUtils.createRealMatrix(affine).getSubMatrix(0, 2, 0, 2))
            .getSolver()
            .isNonSingular();
  }

  private void check() {
    if (bytes.get(layout.magic()) != 'n' || bytes.get(layout.magic() + 1) != '+') {
      throw new BadInputException(
          "not a whole NIfTI image (cut short, or half of a .hdr and .img pair); save it as .nii");
    }
    long dimensions = layout.dimension(bytes, 0);
    if (dimensions < 1 || dimensions > MOST_DIMENSIONS) {
      throw new BadInputException("its header claims " + dimensions + " axes; export it again");
    }
    for (int axis = 1; axis <= dimensions; axis++) {
      if (size(axis) < 1) {
        throw new BadInputException("axis " + axis + " has no voxels; export it again");
      }
    }
    if (product(1, 3) > MOST_VOXELS || product(TIME_AXIS, MOST_DIMENSIONS) > MOST_VOLUMES) {
      throw new BadInputException(
          "its header claims over 2³⁰ voxels a volume or 2²⁰ volumes; crop it or export it again");
    }
  }

  private boolean isScaled() {
    return layout.slope(bytes) != 0 && Double.isFinite(layout.slope(bytes));
  }

  private long size(int axis) {
    return axis <= layout.dimension(bytes, 0) ? layout.dimension(bytes, axis) : 1;
  }

  private double product(int firstAxis, int lastAxis) {
    double product = 1;
    for (int axis = firstAxis; axis <= lastAxis; axis++) {
      product *= (double) size(axis);
    }
    return product;
  }

  private double step(int axis) {
    return layout.real(bytes, layout.pixdim(), axis);
  }

  private double voxelSize(int axis) {
    return step(axis + 1) == 0 ? 1 : Math.abs(step(axis + 1));
  }

  private double placement(int index) {
    return layout.real(bytes, layout.quaternion(), index);
  }

  private double[][] sform() {
    double[][] affine = new double[3][4];
    for (int cell = 0; cell < 3 * 4; cell++) {
      affine[cell / 4][cell % 4] = placement(HeaderLayout.SFORM_AFTER_QUATERNION + cell);
    }
    return affine;
  }

  private double[][] qform() {
    double x = placement(0);
    double y = placement(1);
    double z = placement(2);
    double w = Math.sqrt(Math.max(0, 1 - x * x - y * y - z * z));
    double[][] affine = {
      {w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y), placement(3)},
      {2 * (x * y + w * z), w * w + y * y - x * x - z * z, 2 * (y * z - w * x), placement(4)},
      {2 * (x * z - w * y), 2 * (y * z + w * x), w * w + z * z - x * x - y * y, placement(5)}
    };
    double handedness = step(0) < 0 ? -1 : 1;
    for (double[] row : affine) {
      row[0] *= voxelSize(0);
      row[1] *= voxelSize(1);
      row[2] *= voxelSize(2) * handedness;
    }
    return affine;
  }

  /** As nibabel and SPM place an image that has no transform: x runs from right to left. */
  private double[][] centred(int[] shape) {
    double[][] affine = new double[3][4];
    for (int axis = 0; axis < 3; axis++) {
      affine[axis][axis] = axis == 0 ? -voxelSize(axis) : voxelSize(axis);
      affine[axis][3] = -affine[axis][axis] * (shape[axis] - 1) / 2;
    }
    return affine;
  }
}
