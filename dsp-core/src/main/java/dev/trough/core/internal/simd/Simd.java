package dev.trough.core.internal.simd;

import java.util.Optional;
import java.util.Set;

/**
 * Chooses, once, between vector kernels and their scalar twins.
 *
 * <p>A vector kernel is a static method of a class named {@code ...Vectors}, the only kind of class
 * that may import {@code jdk.incubator.vector}. Its caller tests {@link #ENABLED} and otherwise
 * runs the scalar twin. A kernel never passes a vector to a method of ours: where the compiler does
 * not inline that call, the vector is boxed on the heap. Its loop over a row ends on {@code !=},
 * which keeps the compiler from unrolling a loop that seldom has more than a few turns.
 */
public final class Simd {
  private static final String MODULE_NAME = "jdk.incubator.vector";
  private static final Set<String> X86 = Set.of("amd64", "x86_64");
  private static final int AVX2_BITS = 256;
  private static final boolean SWITCHED_OFF = "0".equals(System.getProperty("trough.vectorBits"));
  private static final boolean HAS_MODULE = !SWITCHED_OFF && hasVectorModule();

  public static final boolean ENABLED = HAS_MODULE && hasFusedMultiplyAdd();

  private Simd() {}

  /** Such as {@code 512-bit vectors}, or {@code scalar code}. */
  public static String description() {
    return ENABLED ? VectorLanes.BYTES * Byte.SIZE + "-bit vectors" : "scalar code";
  }

  /** What to tell the user when the slow path is in use. */
  public static Optional<String> warning() {
    if (ENABLED) {
      return Optional.empty();
    }
    if (SWITCHED_OFF) {
      return Optional.of("-Dtrough.vectorBits=0 is set, so slower scalar code is running");
    }
    return Optional.of(
        HAS_MODULE
            ? "this processor has no AVX2, so slower scalar code is running"
            : "Java's vector module is absent, so slower scalar code is running;"
                + " start Java with --add-modules jdk.incubator.vector");
  }

  /** Before AVX2 the JDK emulates it, far more slowly than scalar code runs. */
  private static boolean hasFusedMultiplyAdd() {
    return !X86.contains(System.getProperty("os.arch")) || VectorLanes.HARDWARE_BITS >= AVX2_BITS;
  }

  private static boolean hasVectorModule() {
    return ModuleLayer.boot().findModule(MODULE_NAME).isPresent() || loadLate();
  }

  /**
   * Naming the module on the command line prints a warning at every start, and stops a runtime that
   * lacks it from starting at all. So {@code packaging/jvm.options} lets us load it here instead.
   */
  private static boolean loadLate() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE_NAME);
      return true;
    } catch (ReflectiveOperationException absentOrNotAllowed) {
      return false;
    }
  }
}
