package dev.trough.analysis.exponent;

/**
 * The three views of a window that coarse-graining compares, each half a window long. A 1/f process
 * looks alike in all three, while a rhythm moves by an octave.
 */
enum Piece {
  /** One half of the window. */
  PLAIN,
  /** Every second sample of the window: the even ones go with the first half. */
  CONTRACTED,
  /** One half with each sample doubled, cut to its former length. */
  DILATED;

  /** Where in the window the piece's sample {@code index} lies, for {@code half} 0 or 1. */
  int source(int index, int half, int pieceSamples) {
    if (this == CONTRACTED) {
      return 2 * index + half;
    }
    return half * pieceSamples + (this == DILATED ? index / 2 : index);
  }
}
