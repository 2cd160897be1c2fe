package dev.trough.core.internal.mr;

import dev.trough.core.internal.filter.Lagrange;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;

/**
 * The mean of the latest volumes, each aligned to a fraction of a sample and without its offset and
 * drift. A volume is admitted once it is over and has been judged, but it is folded in during the
 * next one, a block at a time and just ahead of use, so that no sample waits for a volume's work.
 */
final class TrailingTemplate {
  private static final int LEVEL = 0;
  private static final int SLOPE = 1;

  /** Room for the onset to be corrected near a volume's ends. */
  private static final int SPARE_ROWS = 4;

  /** Enough to spread the cost of a call, and few enough to take about a microsecond. */
  static final int FOLD_ROWS = 16;

  /** The factors of the slope at the first row, of the slot's old volume, and of the sum so far. */
  static final class FoldWeights {
    float firstTime;
    float evict;
    float keep;
  }

  private final FoldWeights fold = new FoldWeights();
  private final RawHistory raw;
  private final Rows[] slots;
  private final Rows sum;
  private final Rows line;
  private final Rows aligned;
  private final Rows predicted;
  private final Arithmetic math;
  private final int margin;
  private final double[] weights;
  private final float[] foldTaps;
  private final float[] predictTaps;
  private double predictFraction;
  private int rowsInUse;
  private int count;
  private int slot;
  private int nextRow;
  private long firstSampleOfFold;

  /** {@code raw} must reach back a period and two margins more, in runs of a margin and a fold. */
  TrailingTemplate(RawHistory raw, int volumes, int longestPeriod, int taps, int blockSamples) {
    this.raw = raw;
    int channels = raw.channels();
    margin = marginFor(taps, blockSamples);
    sum = new Rows(longestPeriod + 2 * margin, channels);
    slots = new Rows[volumes];
    for (int i = 0; i < volumes; i++) {
      slots[i] = new Rows(sum.count(), channels);
    }
    line = new Rows(2, channels);
    aligned = new Rows(FOLD_ROWS, channels);
    predicted = new Rows(blockSamples, channels);
    math = new Arithmetic(sum.rowBytes());
    weights = new double[taps];
    foldTaps = new float[taps];
    predictTaps = new float[taps];
  }

  static int marginFor(int taps, int blockSamples) {
    return taps + blockSamples + SPARE_ROWS;
  }

  int count() {
    return count;
  }

  /** Starts again with the period that has just gone by. */
  void begin(long now, double period) {
    rowsInUse = Math.min(sum.count(), (int) Math.ceil(period) + 2 * margin);
    forget();
    int samples = (int) Math.round(period);
    line.clear();
    for (int age = samples - 1; age >= 0; age--) {
      math.mix(line.address(LEVEL), 1, line.address(LEVEL), 1f / samples, raw.address(age));
    }
    startFold(now, now + 1 - period, now + 1.0);
  }

  /** The next volume admitted will be the only one. */
  void forget() {
    count = 0;
    nextRow = rowsInUse;
  }

  /** Takes in the volume between two onsets, whose mean is {@code levels}. */
  void admit(long now, double onset, double nextOnset, float[] levels) {
    line.write(LEVEL, levels, 0);
    startFold(now, onset, nextOnset);
  }

  private void startFold(long now, double onset, double nextOnset) {
    // A period apart the artefact is the same, so what differs is drift.
    long slope = line.address(SLOPE);
    float perSample = (float) (1 / (nextOnset - onset));
    readRaw(now, aimAt(nextOnset - margin));
    math.scale(slope, 1, aligned.address(0));
    firstSampleOfFold = aimAt(onset - margin);
    readRaw(now, firstSampleOfFold);
    math.mix(slope, perSample, slope, -perSample, aligned.address(0));
    fold.keep = count == 0 ? 0 : 1;
    fold.evict = count == slots.length ? 1 : 0;
    slot = count == 0 ? 0 : (slot + 1) % slots.length;
    count = Math.min(count + 1, slots.length);
    predictFraction = Double.NaN;
    nextRow = 0;
  }

  /** Sets the taps for reading raw frames this far between samples, and returns the whole part. */
  private long aimAt(double position) {
    setTaps(foldTaps, position - Math.floor(position), 1);
    return (long) Math.floor(position);
  }

  private void setTaps(float[] taps, double fraction, double scale) {
    Lagrange.fill(weights, fraction);
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] = (float) (scale * weights[tap]);
    }
  }

  private void readRaw(long now, long sample) {
    math.interpolate(aligned.address(0), rawAt(now, sample), foldTaps, 1);
  }

  /** The oldest raw frame that the taps reach from this sample. */
  private long rawAt(long now, long sample) {
    return raw.address((int) (now - sample) + foldTaps.length / 2 - 1);
  }

  /** Folds in all that is left. The volume must have ended at least two margins ago. */
  void finishFold(long now) {
    foldUpTo(now, rowsInUse);
  }

  private void foldUpTo(long now, int endRow) {
    while (nextRow < endRow) {
      int rows = Math.min(FOLD_ROWS, rowsInUse - nextRow);
      long oldest = rawAt(now, firstSampleOfFold + nextRow);
      long level = line.address(LEVEL);
      fold.firstTime = nextRow - rowsInUse / 2f;
      long stored = slots[slot].address(nextRow);
      long total = sum.address(nextRow);
      if (Simd.ENABLED && foldTaps.length == Arithmetic.TAP_GROUP) {
        CancellerVectors.fold(oldest, foldTaps, level, fold, stored, total, rows, sum.rowBytes());
      } else {
        long fresh = aligned.address(0);
        math.interpolate(fresh, oldest, foldTaps, rows);
        math.detrend(fresh, level, fold.firstTime, rows);
        math.fold(fresh, stored, fold.evict, total, fold.keep, rows);
      }
      nextRow += rows;
    }
  }

  /**
   * Predicts the artefact of the block that begins {@code whole + fraction} samples into a volume.
   *
   * @param now the sample of the newest raw frame
   */
  void predict(long now, int whole, double fraction) {
    int span = predictTaps.length + predicted.count() - 1;
    int first = Math.clamp(margin + whole - predictTaps.length / 2 + 1, 0, rowsInUse - span);
    foldUpTo(now, first + span);
    if (fraction != predictFraction) {
      predictFraction = fraction;
      setTaps(predictTaps, fraction, 1.0 / count);
    }
    math.interpolate(predicted.address(0), sum.address(first), predictTaps, predicted.count());
  }

  /** The address of one frame of the block last predicted. */
  long prediction(int sampleInBlock) {
    return predicted.address(sampleInBlock);
  }

  /** One channel at a whole position, up to scale. */
  float get(int position, int channel) {
    return sum.get(margin + position, channel);
  }

  long memoryBytes() {
    return (slots.length + 1) * sum.memoryBytes();
  }
}
