package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;
import dev.trough.core.signal.Channel;
import java.util.List;
import org.agrona.UnsafeApi;

/**
 * The work on each raw frame: residual = input − gain × prediction. A missing value is stood in for
 * by its prediction, so it reaches no sum or template.
 *
 * <p>Everything is judged by "steps": differences of the means of successive 2 ms blocks. They hold
 * a band, about 50-250 Hz, with much artefact and little EEG.
 */
final class Subtractor {
  static final int GAIN = 0;
  static final int LOW_RAIL = 1;
  static final int HIGH_RAIL = 2;
  static final int INPUT_MEAN = 3;
  static final int PREDICTION_MEAN = 4;
  static final int INPUT_STEP = 5;
  static final int TEMPLATE_STEP = 6;
  static final int RESIDUAL_STEP = 7;
  private static final int JUDGED = 8;
  private static final int SUM = 9;

  /** Beyond this a value is garbage, and its square would overflow the sums. */
  private static final float LARGEST_MICROVOLTS = 1e9f;

  private final Rows rows;
  private final Rows zeros;
  private final Arithmetic math;
  private final RawHistory history;
  private final int blockSamples;
  private final Frame repaired;
  private final Frame withHoles;
  private Frame residual;
  private Frame earlierResidual;
  private int samplesInBlock;
  private boolean hasBlock;
  private int missingChannels;
  private long saturatedSamples;

  Subtractor(List<Channel> channels, int[] judged, RawHistory history, int blockSamples) {
    this.history = history;
    this.blockSamples = blockSamples;
    rows = new Rows(SUM + 1, channels.size());
    zeros = new Rows(blockSamples, channels.size());
    math = new Arithmetic(rows.rowBytes());
    repaired = new Frame(channels.size());
    residual = new Frame(channels.size());
    earlierResidual = new Frame(channels.size());
    withHoles = new Frame(channels.size());
    rows.fillWithPadding(LOW_RAIL, -LARGEST_MICROVOLTS);
    rows.fillWithPadding(HIGH_RAIL, LARGEST_MICROVOLTS);
    for (int index : judged) {
      rows.set(JUDGED, index, 1);
      rows.set(LOW_RAIL, index, Math.max(-LARGEST_MICROVOLTS, channels.get(index).railLow()));
      rows.set(HIGH_RAIL, index, Math.min(LARGEST_MICROVOLTS, channels.get(index).railHigh()));
    }
  }

  /** The prediction between scans. */
  long nothing() {
    return zeros.lastAddress();
  }

  void setGains(float[] gains) {
    rows.write(GAIN, gains, 0);
  }

  /**
   * Returns whether this frame completed a block, so that the steps are new. A block's predictions
   * must lie in successive rows.
   */
  boolean push(Frame raw, long prediction) {
    Frame latest = residual;
    residual = earlierResidual;
    earlierResidual = latest;
    missingChannels = 0;
    long kept = history.claim();
    if (!subtract(rows.addressOf(raw), prediction, kept)) {
      repair(raw, prediction);
      subtract(repaired.address(), prediction, kept);
    }
    history.commit();
    if (++samplesInBlock < blockSamples) {
      return false;
    }
    endBlock(prediction - (long) (blockSamples - 1) * rows.rowBytes());
    return true;
  }

  /** Returns whether every value lay between its rails. */
  private boolean subtract(long input, long prediction, long kept) {
    if (Simd.ENABLED) {
      return CancellerVectors.subtract(
          rows.firstAddress(), input, prediction, kept, residual.address(), rows.rowBytes());
    }
    Rows.copy(input, kept, rows.channels());
    math.addProduct(residual.address(), input, -1, rows.address(GAIN), prediction);
    boolean within = true;
    for (int channel = 0; channel < rows.channels(); channel++) {
      float value = history.get(0, channel);
      within &= value > rows.get(LOW_RAIL, channel) && value < rows.get(HIGH_RAIL, channel);
    }
    return within;
  }

  private void repair(Frame raw, long prediction) {
    for (int channel = 0; channel < raw.channels(); channel++) {
      float value = raw.get(channel);
      if (isMissing(value)) {
        missingChannels++;
        float predicted = UnsafeApi.getFloat(prediction + (long) channel * Float.BYTES);
        value = earlierResidual.get(channel) + rows.get(GAIN, channel) * predicted;
      } else if (value <= rows.get(LOW_RAIL, channel) || value >= rows.get(HIGH_RAIL, channel)) {
        saturatedSamples++;
      }
      repaired.set(channel, value);
    }
  }

  /** The very first block has none before it, and so no step. */
  private void endBlock(long predictions) {
    long inputs = history.address(blockSamples - 1);
    float known = hasBlock ? 1 : 0;
    if (Simd.ENABLED) {
      CancellerVectors.steps(
          rows.firstAddress(), inputs, predictions, blockSamples, known, rows.rowBytes());
    } else {
      step(INPUT_STEP, INPUT_MEAN, inputs, known);
      step(TEMPLATE_STEP, PREDICTION_MEAN, predictions, known);
      math.addProduct(
          residualStep(), rows.address(INPUT_STEP), -1, rows.address(GAIN), templateStep());
    }
    hasBlock = true;
    restartBlock();
  }

  private void step(int step, int mean, long block, float known) {
    long sum = rows.address(SUM);
    math.fill(0, sum);
    for (long sample = 0; sample < blockSamples; sample++) {
      math.mix(sum, 1, sum, 1, block + sample * rows.rowBytes());
    }
    math.mix(rows.address(step), known / blockSamples, sum, -known, rows.address(mean));
    math.scale(rows.address(mean), 1f / blockSamples, sum);
  }

  /** Drops what there is of the present block. */
  void restartBlock() {
    samplesInBlock = 0;
  }

  /** The residual of the frame just pushed, NaN wherever that had no value. */
  Frame residual(Frame raw) {
    if (missingChannels == 0) {
      return residual;
    }
    for (int channel = 0; channel < raw.channels(); channel++) {
      withHoles.set(channel, isMissing(raw.get(channel)) ? Float.NaN : residual.get(channel));
    }
    return withHoles;
  }

  private static boolean isMissing(float value) {
    return !(Math.abs(value) < LARGEST_MICROVOLTS);
  }

  int missingChannels() {
    return missingChannels;
  }

  long saturatedSamples() {
    return saturatedSamples;
  }

  long inputMean() {
    return rows.address(INPUT_MEAN);
  }

  long templateStep() {
    return rows.address(TEMPLATE_STEP);
  }

  long residualStep() {
    return rows.address(RESIDUAL_STEP);
  }

  /** The latest squared step, summed over the judged channels. */
  float inputEnergy() {
    return math.energy(rows.address(INPUT_STEP), rows.address(JUDGED));
  }

  float residualEnergy() {
    return math.energy(residualStep(), rows.address(JUDGED));
  }

  void reset() {
    restartBlock();
    residual.fill(0);
    hasBlock = false;
    missingChannels = 0;
    saturatedSamples = 0;
  }
}
