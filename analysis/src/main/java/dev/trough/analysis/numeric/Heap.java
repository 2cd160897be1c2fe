package dev.trough.analysis.numeric;

import dev.trough.core.BadInputException;

/** Refusals for lack of memory, which all name the flag that allows more. */
public final class Heap {
  private static final double BYTES_PER_GIGABYTE = 1 << 30;

  private Heap() {}

  /**
   * Refuses work that would fill more than a share of the Java heap.
   *
   * @param what the subject of "would not fit"
   * @param otherCure a way to need less, such as "give a --mask"
   */
  public static void require(double bytes, double share, String what, String otherCure) {
    if (bytes > share * (double) Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          what + " would not fit in memory; " + cure(bytes / share) + ", or " + otherCure);
    }
  }

  /** For when memory has run out, and the need is not known. */
  public static String cure() {
    return cure(4.0 * Runtime.getRuntime().maxMemory());
  }

  /** Some collectors keep a tenth of the heap to themselves. */
  private static String cure(double heapBytes) {
    long gigabytes = (long) Math.ceil(heapBytes / 0.85 / BYTES_PER_GIGABYTE);
    return "allow more with TROUGH_OPTS=-Xmx" + gigabytes + "g";
  }
}
