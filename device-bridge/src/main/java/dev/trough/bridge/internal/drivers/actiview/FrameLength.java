package dev.trough.bridge.internal.drivers.actiview;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds how many channels a stream of bare values interleaves. Each electrode has its own offset,
 * so values differ least from those one frame before.
 */
final class FrameLength {
  private static final int COMPARED_VALUES = 4096;
  private static final double CLEARLY_LESS = 0.25;

  private FrameLength() {}

  /** A length that fits clearly better than the stated one, if there is any. */
  static Optional<Integer> otherThan(int stated, int[] values, int longest) {
    int lengths = Math.min(longest, values.length / 4);
    if (stated > lengths) {
      return Optional.empty();
    }
    double[] differences = new double[lengths + 2];
    int compared = Math.min(COMPARED_VALUES, values.length - differences.length);
    for (int length = 1; length < differences.length; length++) {
      for (int index = 0; index < compared; index++) {
        differences[length] += Math.abs(values[index + length] - values[index]);
      }
    }
    if (stated == 1 || isDip(differences, stated)) {
      return Optional.empty();
    }
    return IntStream.rangeClosed(2, lengths)
        .filter(length -> isDip(differences, length))
        .filter(length -> differences[length] < CLEARLY_LESS * differences[stated])
        .boxed()
        .findFirst();
  }

  private static boolean isDip(double[] differences, int length) {
    return differences[length]
        < CLEARLY_LESS * Math.min(differences[length - 1], differences[length + 1]);
  }
}
