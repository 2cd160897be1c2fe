package dev.trough.core.internal.causal;

import static org.agrona.UnsafeApi.getDouble;
import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.getInt;
import static org.agrona.UnsafeApi.putDouble;
import static org.agrona.UnsafeApi.putFloat;
import static org.agrona.UnsafeApi.putInt;

import dev.trough.core.Frame;
import java.util.Objects;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Takes out each channel's offset and drift, as a straight line fitted over up to a minute, and
 * says which channels can be learnt from. A high-pass would do less well: the slowest waves help to
 * forecast delta. The fit stands still through an artefact, and starts afresh after a lasting jump
 * or a flat stretch.
 */
final class Detrender {
  private static final double LONGEST_FIT_SECONDS = 60;
  private static final double SHORTEST_FIT_SECONDS = 1;
  private static final double TYPICAL_SIZE_SECONDS = 10;
  private static final double LONGEST_ARTEFACT_SECONDS = 0.5;

  /** In mean absolute deviations: 8 standard deviations of a Gaussian. */
  private static final double ARTEFACT_SIZE = 10;

  /** The same during the first second of a fit, when the typical size is barely known. */
  private static final double FALSE_START_SIZE = 100;

  /** So that a signal which has grown for good is soon believed. */
  private static final float GROWTH_PER_FALSE_START = 1.1f;

  /** A jump takes this long to pass the decimator, so a fit begins only after it. */
  private static final int EDGE_SAMPLES = 4;

  /** Its square, summed, still fits a float. */
  private static final double LARGEST_OUTPUT = 1e10;

  private static final int LEVEL = 0;
  private static final int SLOPE = 8;
  private static final int TYPICAL_SIZE = 16;
  private static final int LAST_INPUT = 24;
  private static final int FITTED_SAMPLES = 28;
  private static final int FLAT_SAMPLES = 32;
  private static final int ARTEFACT_SAMPLES = 36;
  private static final int SAMPLES_UNTIL_TRUSTED = 40;
  private static final int FORMER_SIZE = 44;
  private static final int CHANNEL_BYTES = 48;

  private final UnsafeBuffer state;
  private final Frame output;
  private final Frame trust;
  private final int recoverySamples;
  private final int longestFit;
  private final int shortestFit;
  private final int typicalSizeSamples;
  private final int longestArtefact;

  Detrender(int channels, double rateHz, int recoverySamples) {
    state =
        new UnsafeBuffer(BufferUtil.allocateDirectAligned(channels * CHANNEL_BYTES, Double.BYTES));
    output = new Frame(channels);
    trust = new Frame(channels);
    this.recoverySamples = recoverySamples;
    longestFit = (int) (LONGEST_FIT_SECONDS * rateHz);
    shortestFit = (int) (SHORTEST_FIT_SECONDS * rateHz);
    typicalSizeSamples = (int) (TYPICAL_SIZE_SECONDS * rateHz);
    longestArtefact = (int) (LONGEST_ARTEFACT_SECONDS * rateHz);
  }

  void push(Frame input) {
    for (int channel = 0; channel < input.channels(); channel++) {
      long at = stateOf(channel);
      double residual = residual(at, input.get(channel));
      output.set(channel, (float) Math.min(Math.max(residual, -LARGEST_OUTPUT), LARGEST_OUTPUT));
      int untilTrusted = getInt(at + SAMPLES_UNTIL_TRUSTED);
      putInt(at + SAMPLES_UNTIL_TRUSTED, Math.max(0, untilTrusted - 1));
      trust.set(channel, untilTrusted == 0 ? 1 : 0);
    }
  }

  Frame output() {
    return output;
  }

  /** 0 while an artefact or a stand-in is still inside the filter, otherwise 1. */
  Frame trust() {
    return trust;
  }

  void distrust(int channel) {
    putInt(stateOf(channel) + SAMPLES_UNTIL_TRUSTED, recoverySamples);
  }

  private long stateOf(int channel) {
    Objects.checkIndex(channel, output.channels());
    return state.addressOffset() + (long) channel * CHANNEL_BYTES;
  }

  private double residual(long at, float input) {
    int fitted = getInt(at + FITTED_SAMPLES);
    double expected = getDouble(at + LEVEL) + getDouble(at + SLOPE);
    double residual = input - expected;
    double typicalSize = getDouble(at + TYPICAL_SIZE);
    double size = Math.abs(residual);
    boolean artefact = fitted > shortestFit && size > ARTEFACT_SIZE * typicalSize;
    boolean falseStart = fitted <= shortestFit && isFalseStart(at, fitted, size);
    int artefactRun = countRun(at + ARTEFACT_SAMPLES, artefact);
    int flatRun = countRun(at + FLAT_SAMPLES, input == getFloat(at + LAST_INPUT));
    putFloat(at + LAST_INPUT, input);
    if (falseStart || Math.max(artefactRun, flatRun) > longestArtefact) {

      float formerSize = getFloat(at + FORMER_SIZE) * (falseStart ? GROWTH_PER_FALSE_START : 1);
      putFloat(at + FORMER_SIZE, fitted > shortestFit ? (float) typicalSize : formerSize);
      fitted = 0;
    }
    if (fitted < EDGE_SAMPLES) {
      restart(at, input, fitted);
      return 0;
    }
    if (artefact) {
      size = ARTEFACT_SIZE * typicalSize;
      putInt(at + SAMPLES_UNTIL_TRUSTED, recoverySamples);
    }
    putDouble(
        at + TYPICAL_SIZE,
        typicalSize + (size - typicalSize) / Math.min(fitted, typicalSizeSamples));
    fit(at, fitted, expected, artefact ? 0 : residual);
    return residual;
  }

  /** A fit that began on an artefact must not take the artefact's end for signal. */
  private static boolean isFalseStart(long at, int fitted, double size) {
    float formerSize = getFloat(at + FORMER_SIZE);
    return (fitted >= EDGE_SAMPLES && formerSize > 0 && size > ARTEFACT_SIZE * formerSize)
        || (fitted > 2 * EDGE_SAMPLES && size > FALSE_START_SIZE * getDouble(at + TYPICAL_SIZE));
  }

  /** The gains of a least-squares line through n points, updated by one more. */
  private void fit(long at, int fitted, double expected, double residual) {
    double points = fitted + shortestFit;
    double share = residual / (points * (points + 1));
    putDouble(at + LEVEL, expected + 2 * (2 * points - 1) * share);
    putDouble(at + SLOPE, getDouble(at + SLOPE) + 6 * share);
    putInt(at + FITTED_SAMPLES, Math.min(fitted + 1, longestFit));
  }

  private int countRun(long index, boolean goesOn) {
    int run = goesOn ? Math.min(getInt(index), longestArtefact) + 1 : 0;
    putInt(index, run);
    return run;
  }

  private void restart(long at, float input, int fitted) {
    putDouble(at + LEVEL, input);
    putDouble(at + SLOPE, 0);
    putDouble(at + TYPICAL_SIZE, 0);
    putInt(at + FITTED_SAMPLES, fitted + 1);
    putInt(at + SAMPLES_UNTIL_TRUSTED, recoverySamples);
  }

  long memoryBytes() {
    return (long) state.capacity() + output.memoryBytes() + trust.memoryBytes();
  }

  void reset() {
    state.setMemory(0, state.capacity(), (byte) 0);
  }
}
