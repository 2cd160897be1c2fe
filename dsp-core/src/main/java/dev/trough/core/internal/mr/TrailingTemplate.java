package dev.trough.core.internal.mr;

import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.simd.DelayLine;
import dev.trough.core.internal.simd.Rows;

/**
 * The mean of the latest volumes, each aligned to a fraction of a sample and without its offset and
 * drift. A volume is admitted once it is over and has been judged, but it is folded in during the
 * next one, a row at a time and just ahead of use, so that no sample waits for a whole volume's
 * work.
 */
final class TrailingTemplate {
  private static final int ALIGNED = 0;
  private static final int LEVEL = 1;
  private static final int SLOPE = 2;

  /** Room for the onset to be corrected near a volume's ends. */
  private static final int SPARE_ROWS = 4;

  private final DelayLine raw;
  private final Rows[] slots;
  private final DelayLine sum;
  private final Rows work;
  private final int rowBytes;
  private final int margin;
  private final double[] weights;
  private final float[] foldTaps;
  private final float[] predictTaps;
  private double predictFraction;
  private int rowsInUse;
  private int count;
  private int slot;
  private float evict;
  private float keep;
  private int nextRow;
  private long firstSampleOfFold;

  /** {@code raw} must reach back a period and two {@link #marginFor margins} more. */
  TrailingTemplate(DelayLine raw, int volumes, int longestPeriod, int taps) {
    this.raw = raw;
    int channels = raw.rows().channels();
    margin = marginFor(taps);
    sum = new DelayLine(longestPeriod + 2 * margin, channels);
    slots = new Rows[volumes];
    for (int i = 0; i < volumes; i++) {
      slots[i] = new Rows(sum.length(), channels);
    }
    work = new Rows(3, channels);
    rowBytes = work.rowBytes();
    weights = new double[taps];
    foldTaps = new float[taps];
    predictTaps = new float[taps];
  }

  static int marginFor(int taps) {
    return taps + SPARE_ROWS;
  }

  int count() {
    return count;
  }

  /** Starts again with the period that has just gone by. */
  void begin(long now, double period) {
    rowsInUse = Math.min(sum.length(), (int) Math.ceil(period) + 2 * margin);
    forget();
    int samples = (int) Math.round(period);
    work.fill(LEVEL, 0);
    for (int age = 0; age < samples; age++) {
      RowMath.addScaled(work.address(LEVEL), 1f / samples, raw.address(age), rowBytes);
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
    work.write(LEVEL, levels, 0);
    startFold(now, onset, nextOnset);
  }

  private void startFold(long now, double onset, double nextOnset) {
    // A period apart the artefact is the same, so what differs is drift.
    work.fill(SLOPE, 0);
    float perSample = (float) (1 / (nextOnset - onset));
    readRaw(now, aimAt(nextOnset - margin));
    RowMath.addScaled(work.address(SLOPE), perSample, work.address(ALIGNED), rowBytes);
    firstSampleOfFold = aimAt(onset - margin);
    readRaw(now, firstSampleOfFold);
    RowMath.addScaled(work.address(SLOPE), -perSample, work.address(ALIGNED), rowBytes);
    keep = count == 0 ? 0 : 1;
    evict = count == slots.length ? 1 : 0;
    slot = count == 0 ? 0 : (slot + 1) % slots.length;
    count = Math.min(count + 1, slots.length);
    predictFraction = Double.NaN;
    nextRow = 0;
  }

  /** Sets the taps for reading raw frames this far between samples, and returns the whole part. */
  private long aimAt(double position) {
    Lagrange.fill(weights, position - Math.floor(position));
    for (int tap = 0; tap < weights.length; tap++) {
      foldTaps[weights.length - 1 - tap] = (float) weights[tap];
    }
    return (long) Math.floor(position);
  }

  private void readRaw(long now, long sample) {
    int age = (int) (now - sample) - foldTaps.length / 2;
    Convolution.real(raw, age, foldTaps, work.address(ALIGNED));
  }

  /** Folds in all that is left. The volume must have ended at least two margins ago. */
  void finishFold(long now) {
    foldUpTo(now, rowsInUse);
  }

  private void foldUpTo(long now, int endRow) {
    for (; nextRow < endRow; nextRow++) {
      readRaw(now, firstSampleOfFold + nextRow);
      RowMath.fold(
          work.address(ALIGNED),
          nextRow - rowsInUse / 2f,
          slots[slot].address(nextRow),
          evict,
          sum.address(nextRow),
          keep,
          rowBytes);
    }
  }

  /**
   * Writes the artefact expected {@code whole + fraction} samples into the volume.
   *
   * @param now the sample of the newest raw frame
   */
  void predict(long now, int whole, double fraction, long out) {
    int taps = predictTaps.length;
    int first = Math.clamp(margin + whole - taps / 2 + 1, 0, rowsInUse - taps);
    foldUpTo(now, first + taps);
    if (fraction != predictFraction) {
      predictFraction = fraction;
      Lagrange.fill(weights, fraction);
      for (int tap = 0; tap < taps; tap++) {
        predictTaps[tap] = (float) (weights[tap] / count);
      }
    }
    Convolution.real(sum, first, predictTaps, out);
  }

  /** One channel at a whole position, up to scale. */
  float get(int position, int channel) {
    return sum.get(margin + position, channel);
  }

  long memoryBytes() {
    return (slots.length + 1) * sum.memoryBytes();
  }
}
