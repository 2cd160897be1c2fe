package dev.trough.core.internal.spikes;

import java.util.Arrays;

/**
 * Each channel's threshold, from the envelope of the last few seconds. Sums are kept in short
 * blocks that expire whole, so rounding cannot build up and a spike does not raise its own bar.
 */
final class TrailingThreshold {
  private static final int BLOCKS = 20;
  private static final double LEAST_SHARE_OF_WINDOW = 0.4;

  private final SpikeCriteria criteria;
  private final int valuesPerBlock;
  private final int[][] counts;
  private final double[][] sums;
  private final double[][] squares;
  private final double[] thresholds;
  private int block;
  private int valuesInBlock;

  TrailingThreshold(int channels, double valuesPerSecond, SpikeCriteria criteria) {
    this.criteria = criteria;
    valuesPerBlock = (int) Math.round(criteria.windowSeconds() * valuesPerSecond / BLOCKS);
    counts = new int[BLOCKS][channels];
    sums = new double[BLOCKS][channels];
    squares = new double[BLOCKS][channels];
    thresholds = new double[channels];
    reset();
  }

  /** In µV; NaN until enough background has been seen. */
  double of(int channel) {
    return thresholds[channel];
  }

  /** NaN and zero are left out. */
  void add(int channel, double envelope) {
    if (envelope > 0 && envelope < Double.POSITIVE_INFINITY) {
      double logarithm = Math.log(envelope);
      counts[block][channel]++;
      sums[block][channel] += logarithm;
      squares[block][channel] += logarithm * logarithm;
    }
  }

  /** Call once every channel has been added. */
  void advance() {
    valuesInBlock++;
    if (valuesInBlock < valuesPerBlock) {
      return;
    }
    valuesInBlock = 0;
    for (int channel = 0; channel < thresholds.length; channel++) {
      thresholds[channel] = fromBlocks(channel);
    }
    block = (block + 1) % BLOCKS;
    clear(block);
  }

  /** How many values a channel needs before it has a threshold, at most. */
  int valuesNeeded() {
    return leastValues() + valuesPerBlock;
  }

  long memoryBytes() {
    return (long) thresholds.length * (BLOCKS * (Integer.BYTES + 2 * Double.BYTES) + Double.BYTES);
  }

  void reset() {
    for (int each = 0; each < BLOCKS; each++) {
      clear(each);
    }
    Arrays.fill(thresholds, Double.NaN);
    block = 0;
    valuesInBlock = 0;
  }

  private int leastValues() {
    return (int) (LEAST_SHARE_OF_WINDOW * BLOCKS * valuesPerBlock);
  }

  private double fromBlocks(int channel) {
    int count = 0;
    double sum = 0;
    double square = 0;
    for (int each = 0; each < BLOCKS; each++) {
      count += counts[each][channel];
      sum += sums[each][channel];
      square += squares[each][channel];
    }
    double mean = sum / count;
    return count < leastValues()
        ? Double.NaN
        : criteria.threshold(mean, square / count - mean * mean);
  }

  private void clear(int expired) {
    Arrays.fill(counts[expired], 0);
    Arrays.fill(sums[expired], 0);
    Arrays.fill(squares[expired], 0);
  }
}
