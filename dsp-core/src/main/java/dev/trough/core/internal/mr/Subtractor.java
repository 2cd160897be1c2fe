package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.Rows;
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
  private static final int GAIN = 0;
  private static final int INPUT_SUM = 1;
  private static final int PREDICTION_SUM = 2;
  private static final int INPUT_MEAN = 3;
  private static final int PREDICTION_MEAN = 4;
  private static final int INPUT_STEP = 5;
  private static final int TEMPLATE_STEP = 6;
  private static final int RESIDUAL_STEP = 7;
  private static final int JUDGED = 8;
  private static final int LOW_RAIL = 9;
  private static final int HIGH_RAIL = 10;
  private static final int ZERO = 11;

  /** Beyond this a value is garbage, and its square would overflow the sums. */
  private static final float LARGEST_MICROVOLTS = 1e9f;

  private final Rows rows;
  private final Arithmetic math;
  private final RawHistory history;
  private final int blockSamples;
  private final Frame repaired;
  private final Frame residual;
  private final Frame withHoles;
  private int samplesInBlock;
  private boolean hasBlock;
  private int missingChannels;
  private long saturatedSamples;

  Subtractor(List<Channel> channels, int[] judged, RawHistory history, int blockSamples) {
    this.history = history;
    this.blockSamples = blockSamples;
    rows = new Rows(ZERO + 1, channels.size());
    math = new Arithmetic(rows.rowBytes());
    repaired = new Frame(channels.size());
    residual = new Frame(channels.size());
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
    return rows.address(ZERO);
  }

  void setGains(float[] gains) {
    rows.write(GAIN, gains, 0);
  }

  /** Returns whether this frame completed a block, so that the steps are new. */
  boolean push(Frame raw, long prediction) {
    long input = rows.addressOf(raw);
    missingChannels = 0;
    if (!math.allBetween(input, rows.address(LOW_RAIL), rows.address(HIGH_RAIL))) {
      repair(raw, prediction);
      input = repaired.address();
    }
    math.subtract(rows.address(GAIN), input, prediction, history.claim(), residual.address());
    history.commit();
    if (++samplesInBlock < blockSamples) {
      return false;
    }
    endBlock();
    return true;
  }

  private void repair(Frame raw, long prediction) {
    for (int channel = 0; channel < raw.channels(); channel++) {
      float value = raw.get(channel);
      if (isMissing(value)) {
        missingChannels++;
        float predicted = UnsafeApi.getFloat(prediction + (long) channel * Float.BYTES);
        value = residual.get(channel) + rows.get(GAIN, channel) * predicted;
      } else if (value <= rows.get(LOW_RAIL, channel) || value >= rows.get(HIGH_RAIL, channel)) {
        saturatedSamples++;
      }
      repaired.set(channel, value);
    }
  }

  private void endBlock() {
    step(INPUT_STEP, INPUT_SUM, INPUT_MEAN);
    step(TEMPLATE_STEP, PREDICTION_SUM, PREDICTION_MEAN);
    math.addProduct(
        residualStep(), rows.address(INPUT_STEP), -1, rows.address(GAIN), templateStep());
    hasBlock = true;
    restartBlock();
  }

  /** The very first block has none before it, and so no step. */
  private void step(int step, int sum, int mean) {
    float known = hasBlock ? 1 : 0;
    math.mix(
        rows.address(step), known / blockSamples, rows.address(sum), -known, rows.address(mean));
    math.scale(rows.address(mean), 1f / blockSamples, rows.address(sum));
  }

  /** Drops what there is of the present block. */
  void restartBlock() {
    math.scale(rows.address(INPUT_SUM), 1, nothing());
    math.scale(rows.address(PREDICTION_SUM), 1, nothing());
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
