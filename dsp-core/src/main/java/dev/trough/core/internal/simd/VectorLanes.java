package dev.trough.core.internal.simd;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The constants of every vector kernel. {@code -Dtrough.vectorBits=128|256} narrows the vectors.
 */
public final class VectorLanes {
  static final int HARDWARE_BITS = FloatVector.SPECIES_PREFERRED.vectorBitSize();

  public static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, shape());
  public static final int BYTES = FLOATS.vectorByteSize();
  public static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /**
   * All memory, so that an offset is an address from {@link Rows}, which has checked it. Being a
   * constant, it spares each load the type, bounds and liveness checks of a segment in a field.
   */
  @SuppressWarnings("restricted")
  public static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  /** Changes no address, but proves to the compiler that loads near it need no bounds check. */
  public static final long ADDRESS_BITS = Long.MAX_VALUE >> 1;

  private VectorLanes() {}

  private static VectorShape shape() {
    int widestBits = Math.min(HARDWARE_BITS, Rows.ALIGNMENT_BYTES * Byte.SIZE);
    int bits = Math.min(widestBits, Integer.getInteger("trough.vectorBits", widestBits));
    return VectorShape.forBitSize(Integer.highestOneBit(bits));
  }
}
