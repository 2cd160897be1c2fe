package dev.trough.analysis.nifti;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The real number types of NIfTI. */
enum VoxelType {
  UINT8(2, 1),
  INT16(4, 2),
  INT32(8, 4),
  FLOAT32(16, 4),
  FLOAT64(64, 8),
  INT8(256, 1),
  UINT16(512, 2),
  UINT32(768, 4),
  INT64(1024, 8);

  final int code;
  final int bytes;

  VoxelType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  static Optional<VoxelType> of(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  double next(ByteBuffer data) {
    return switch (this) {
      case UINT8 -> Byte.toUnsignedInt(data.get());
      case INT8 -> data.get();
      case INT16 -> data.getShort();
      case UINT16 -> Short.toUnsignedInt(data.getShort());
      case INT32 -> data.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
      case INT64 -> (double) data.getLong();
      case FLOAT32 -> data.getFloat();
      case FLOAT64 -> data.getDouble();
    };
  }
}
