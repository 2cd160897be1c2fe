package dev.trough.analysis.coupling;

/**
 * A slow rhythm's phase at the points of a {@link UsablePoints}: 0 is its peak and π its trough.
 */
public record Phase(float[] cosine, float[] sine) {
  private static final int SIGN_BIT = 31;

  /**
   * The bin of each point, among an even number of equal bins from 0 to 2π. It counts the bin edges
   * that the cosine lies below, by sign bits, so the loops vectorise and no arctangent is needed.
   */
  int[] bins(int count) {
    int[] bins = new int[cosine.length];
    for (int edge = 1; edge < count / 2; edge++) {
      countBelow((float) Math.cos(2 * Math.PI * edge / count), bins);
    }
    for (int i = 0; i < bins.length; i++) {
      int allOnesIfNegative = Float.floatToRawIntBits(sine[i]) >> SIGN_BIT;
      bins[i] = (bins[i] ^ allOnesIfNegative) + (count & allOnesIfNegative);
    }
    return bins;
  }

  /** The nearest of the phases 0, π/2, π and 3π/2, numbered from 0. */
  public int quadrant(int point) {
    if (Math.abs(cosine[point]) >= Math.abs(sine[point])) {
      return cosine[point] >= 0 ? 0 : 2;
    }
    return sine[point] >= 0 ? 1 : 3;
  }

  private void countBelow(float edgeCosine, int[] counts) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += Float.floatToRawIntBits(cosine[i] - edgeCosine) >>> SIGN_BIT;
    }
  }
}
