package dev.trough.core.internal.causal;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;

/**
 * Each channel's spectrum, as an autoregressive model that Burg's rule updates on every sample. A
 * lattice is stable whatever it is fed, and copes with float32. Samples count in inverse proportion
 * to the recent prediction error, so a loud stretch does not outvote a quiet one.
 */
final class BurgLattice {
  /** Keeps each reflection coefficient strictly inside ±1. */
  static final float TWICE_MARGIN = 2 * (1 - 1e-5f);

  private static final float LEAST_VARIANCE = 1e-12f;

  private static final double MEMORY_SECONDS = 30;
  private static final double VARIANCE_SECONDS = 0.5;
  private static final float FIRST_VARIANCE = 100;

  /** A few samples' worth of belief in white noise, to steady the first estimates. */
  private static final float FIRST_ENERGY = 5;

  final Rows reflections;
  final Rows backwardErrors;
  final Rows correlations;
  final Rows energies;

  /** Of the one-step prediction error, in µV². */
  final Rows variance;

  final float forgetting;

  private final float varianceGain;
  private final Rows prediction;
  private final Rows weight;

  BurgLattice(int channels, int order, double rateHz) {
    reflections = new Rows(order, channels);
    backwardErrors = new Rows(order, channels);
    correlations = new Rows(order, channels);
    energies = new Rows(order, channels);
    variance = new Rows(1, channels);
    prediction = new Rows(1, channels);
    weight = new Rows(1, channels);
    forgetting = (float) (1 / (MEMORY_SECONDS * rateHz));
    varianceGain = (float) (1 / (VARIANCE_SECONDS * rateHz));
    reset();
  }

  int order() {
    return reflections.count();
  }

  /** Learns from the channels whose {@code trust} is 1, and only filters those where it is 0. */
  void push(Frame input, Frame trust) {
    int rowBytes = variance.rowBytes();
    RowMath.fill(0, rowBytes, prediction.address(0));
    RowMath.addDot(
        reflections.address(0),
        backwardErrors.address(0),
        order(),
        rowBytes,
        prediction.address(0));
    weigh(input, trust);
    if (Simd.ENABLED) {
      BurgLatticeVectors.update(this, input.address(), trust.address(), weight.address(0));
    } else {
      update(input.address(), trust.address(), weight.address(0));
    }
  }

  private void weigh(Frame input, Frame trust) {
    for (int channel = 0; channel < input.channels(); channel++) {
      float error = input.get(channel) - prediction.get(0, channel);
      float recent = variance.get(0, channel);
      recent += trust.get(channel) * varianceGain * (error * error + LEAST_VARIANCE - recent);
      variance.set(0, channel, recent);
      weight.set(0, channel, trust.get(channel) / recent);
    }
  }

  private void update(long input, long trust, long weights) {
    for (int lane = 0; lane < variance.channels() * Float.BYTES; lane += Float.BYTES) {
      float share = getFloat(weights + lane);
      float kept = 1 - forgetting * getFloat(trust + lane);
      float forward = getFloat(input + lane);
      float nextBackward = forward;
      for (int stage = 0; stage < order(); stage++) {
        long reflectionAt = reflections.address(stage) + lane;
        long backwardAt = backwardErrors.address(stage) + lane;
        long correlationAt = correlations.address(stage) + lane;
        long energyAt = energies.address(stage) + lane;
        float reflection = getFloat(reflectionAt);
        float backward = getFloat(backwardAt);
        float correlation = kept * getFloat(correlationAt) + share * forward * backward;
        float energy =
            kept * getFloat(energyAt) + share * (forward * forward + backward * backward);
        putFloat(correlationAt, correlation);
        putFloat(energyAt, energy);
        putFloat(reflectionAt, TWICE_MARGIN * correlation / energy);
        putFloat(backwardAt, nextBackward);
        nextBackward = backward - reflection * forward;
        forward -= reflection * backward;
      }
    }
  }

  long memoryBytes() {
    return 4 * reflections.memoryBytes() + 3 * variance.memoryBytes();
  }

  void reset() {
    reflections.clear();
    backwardErrors.clear();
    correlations.clear();
    variance.fill(0, FIRST_VARIANCE);
    for (int stage = 0; stage < order(); stage++) {
      RowMath.fill(FIRST_ENERGY, energies.rowBytes(), energies.address(stage));
    }
  }
}
