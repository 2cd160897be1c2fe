package dev.trough.analysis.nifti;

import java.nio.ByteBuffer;

/** Where the two NIfTI versions keep their header fields, in bytes from the start. */
record HeaderLayout(
    int bytes,
    int magic,
    int datatype,
    int dim,
    int pixdim,
    int voxOffset,
    int units,
    int qformCode,
    int quaternion) {
  static final HeaderLayout ONE = new HeaderLayout(348, 344, 70, 40, 76, 108, 123, 252, 256);
  static final HeaderLayout TWO = new HeaderLayout(540, 4, 12, 16, 104, 168, 500, 344, 352);

  /** The sform's twelve numbers follow the quaternion's three and the qform's three offsets. */
  static final int SFORM_AFTER_QUATERNION = 6;

  /** Element {@code index} of the real numbers that start at {@code offset}. */
  double real(ByteBuffer header, int offset, int index) {
    return isWide()
        ? header.getDouble(offset + index * Double.BYTES)
        : header.getFloat(offset + index * Float.BYTES);
  }

  long dimension(ByteBuffer header, int index) {
    return isWide()
        ? header.getLong(dim + index * Long.BYTES)
        : header.getShort(dim + index * Short.BYTES);
  }

  long dataOffset(ByteBuffer header) {
    return isWide() ? header.getLong(voxOffset) : (long) header.getFloat(voxOffset);
  }

  double slope(ByteBuffer header) {
    return real(header, voxOffset, 1);
  }

  double intercept(ByteBuffer header) {
    return real(header, voxOffset, 2);
  }

  int unitCodes(ByteBuffer header) {
    return isWide() ? header.getInt(units) : header.get(units);
  }

  int qformSpace(ByteBuffer header) {
    return isWide() ? header.getInt(qformCode) : header.getShort(qformCode);
  }

  int sformSpace(ByteBuffer header) {
    return isWide()
        ? header.getInt(qformCode + Integer.BYTES)
        : header.getShort(qformCode + Short.BYTES);
  }

  private boolean isWide() {
    return equals(TWO);
  }
}
