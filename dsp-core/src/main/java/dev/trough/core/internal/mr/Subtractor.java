package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.DelayLine;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.signal.Channel;
import java.util.List;
import org.agrona.UnsafeApi;

/**
 * The work on each raw frame: residual = input − gain × prediction. On the way it stores the input
 * and keeps the sums that others judge by. A missing value is stood in for by its prediction, so it
 * reaches no sum or template.
 */
final class Subtractor {
  static final int PREDICTION = 0;
  static final int GAIN = 1;
  static final int JUDGED = 2;
  static final int LAST_INPUT = 3;
  static final int INPUT_SUM = 4;
  static final int PREDICTION_SUM = 5;
  static final int ENERGIES = 6;
  private static final int LOW_RAIL = 7;
  private static final int HIGH_RAIL = 8;
  private static final int ROWS = 9;

  /** Beyond this a value is garbage, and its square would overflow the sums. */
  private static final float LARGEST_MICROVOLTS = 1e9f;

  private final Rows rows;
  private final long base;
  private final int rowBytes;
  private final float[] zeros;
  private final Frame repaired;
  private final Frame residual;
  private final Frame withHoles;
  private int missingChannels;
  private long saturatedSamples;

  Subtractor(List<Channel> channels, boolean[] judged) {
    rows = new Rows(ROWS, channels.size());
    base = rows.address(0);
    rowBytes = rows.rowBytes();
    zeros = new float[channels.size()];
    repaired = new Frame(channels.size());
    residual = new Frame(channels.size());
    withHoles = new Frame(channels.size());
    for (int lane = 0; lane < rowBytes; lane += Float.BYTES) {
      UnsafeApi.putFloat(rows.address(LOW_RAIL) + lane, -LARGEST_MICROVOLTS);
      UnsafeApi.putFloat(rows.address(HIGH_RAIL) + lane, LARGEST_MICROVOLTS);
    }
    for (int index = 0; index < judged.length; index++) {
      if (judged[index]) {
        rows.set(JUDGED, index, 1);
        rows.set(LOW_RAIL, index, Math.max(-LARGEST_MICROVOLTS, channels.get(index).railLow()));
        rows.set(HIGH_RAIL, index, Math.min(LARGEST_MICROVOLTS, channels.get(index).railHigh()));
      }
    }
  }

  /** The row into which the next frame's prediction goes. */
  long predictionAddress() {
    return base;
  }

  void setGains(float[] gains) {
    rows.write(GAIN, gains, 0);
  }

  void push(Frame raw, DelayLine history) {
    long input = rows.addressOf(raw);
    missingChannels = 0;
    if (!RowMath.allBetween(input, rows.address(LOW_RAIL), rows.address(HIGH_RAIL), rowBytes)) {
      repair(raw);
      input = repaired.address();
    }
    RowMath.subtract(base, input, history.advance(), residual.address(), rowBytes);
  }

  private void repair(Frame raw) {
    for (int channel = 0; channel < zeros.length; channel++) {
      float value = raw.get(channel);
      if (isMissing(value)) {
        missingChannels++;
        value = residual.get(channel) + rows.get(GAIN, channel) * rows.get(PREDICTION, channel);
      } else if (value <= rows.get(LOW_RAIL, channel) || value >= rows.get(HIGH_RAIL, channel)) {
        saturatedSamples++;
      }
      repaired.set(channel, value);
    }
  }

  /** The residual of the frame just pushed, NaN wherever that had no value. */
  Frame residual(Frame raw) {
    if (missingChannels == 0) {
      return residual;
    }
    for (int channel = 0; channel < zeros.length; channel++) {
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

  /** The squared step from the frame before, summed over the judged channels. */
  float inputEnergy() {
    return UnsafeApi.getFloat(rows.address(ENERGIES));
  }

  float residualEnergy() {
    return UnsafeApi.getFloat(rows.address(ENERGIES) + Float.BYTES);
  }

  /** Hands over the sums since the last call, and the latest prediction. */
  void takeSums(float[] inputSum, float[] predictionSum, float[] prediction) {
    rows.read(INPUT_SUM, inputSum, 0);
    rows.read(PREDICTION_SUM, predictionSum, 0);
    rows.read(PREDICTION, prediction, 0);
    clearSums();
  }

  void clearSums() {
    rows.write(INPUT_SUM, zeros, 0);
    rows.write(PREDICTION_SUM, zeros, 0);
  }

  /** From now on nothing is subtracted. */
  void clearPrediction() {
    rows.write(PREDICTION, zeros, 0);
  }

  void reset() {
    clearSums();
    clearPrediction();
    rows.write(LAST_INPUT, zeros, 0);
    residual.copyFrom(zeros, 0);
    missingChannels = 0;
    saturatedSamples = 0;
  }
}
