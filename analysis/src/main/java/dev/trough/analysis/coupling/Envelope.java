package dev.trough.analysis.coupling;

/**
 * The level of a fast band's amplitude, in µV, gathered piece by piece. Sums over the amplitude
 * stay precise in float32 because a value near its mean is taken out first.
 */
final class Envelope {
  private long points;
  private double sum;
  private double squares;

  void add(float[] amplitude) {
    double pieceSum = 0;
    double pieceSquares = 0;
    for (float value : amplitude) {
      pieceSum += value;
      pieceSquares += (double) value * value;
    }
    sum += pieceSum;
    squares += pieceSquares;
    points += amplitude.length;
  }

  /** Of the pieces so far. */
  float mean() {
    return (float) (sum / points);
  }

  double rms() {
    return Math.sqrt(squares / points);
  }

  /** Takes {@link #mean} out, in place. */
  float[] centre(float[] amplitude) {
    float mean = mean();
    for (int i = 0; i < amplitude.length; i++) {
      amplitude[i] -= mean;
    }
    return amplitude;
  }
}
