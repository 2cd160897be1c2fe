package dev.trough.core.internal.causal;

import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Arithmetic;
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

  /** Fifty samples' worth of belief in white noise. With less, the stages overshoot together. */
  private static final float FIRST_ENERGY = 100;

  /** Fewer may all be near 0 by chance, which would give a sample the weight of many minutes. */
  private static final int TELLING_ERRORS = 3;

  /** Noise 80 dB down keeps a test generator's pure sine from being modelled on rounding errors. */
  private static final float DITHER = 2e-4f;

  private static final long DITHER_MULTIPLIER = 6364136223846793005L;

  private static final int FORWARD = 0;
  private static final int NEXT_BACKWARD = 1;
  private static final int SHARE = 2;
  private static final int KEPT = 3;
  private static final int PREDICTION = 4;
  private static final int VARIANCE = 5;
  private static final int SAMPLES_AVERAGED = 6;
  private static final int TRUSTED_RUN = 7;

  private final int order;
  private final Arithmetic math;
  private final float mostFirstWeight;
  private final float forgetting;
  private final float varianceSamples;

  /** Four blocks of a row per stage: reflections, backward errors, correlations and energies. */
  private final Rows stages;

  /** What passes from stage to stage, and the prediction error's variance. */
  private final Rows passing;

  private long ditherState;

  /** Of the first trusted samples, one that would weigh over {@code mostFirstWeight} is skipped. */
  BurgLattice(int channels, int order, double rateHz, float mostFirstWeight) {
    this.order = order;
    this.mostFirstWeight = mostFirstWeight;
    stages = new Rows(4 * order, channels);
    passing = new Rows(TRUSTED_RUN + 1, channels);
    math = new Arithmetic(stages.rowBytes());
    forgetting = (float) (1 / (MEMORY_SECONDS * rateHz));
    varianceSamples = (float) (VARIANCE_SECONDS * rateHz);
    reset();
  }

  int order() {
    return order;
  }

  int channels() {
    return stages.channels();
  }

  /** The address of the reflection coefficients, a row per stage. */
  long reflections() {
    return stages.address(0);
  }

  /** Of the recent one-step prediction errors, in µV². */
  float variance(int channel) {
    return passing.get(VARIANCE, channel);
  }

  /** Learns from the channels whose {@code trust} is 1, and only filters those where it is 0. */
  void push(Frame input, Frame trust) {
    admit(input, trust);
    math.fill(0, passing.address(PREDICTION));
    for (int stage = 0; stage < order; stage++) {
      if (Simd.ENABLED) {
        BurgLatticeVectors.update(
            stages.address(stage),
            (long) order * math.rowBytes(),
            passing.address(FORWARD),
            math.rowBytes());
      } else {
        update(stage);
      }
    }
  }

  private void admit(Frame input, Frame trust) {
    ditherState = ditherState * DITHER_MULTIPLIER + 1;
    float dither = 1 + DITHER * ditherState / Long.MAX_VALUE;
    for (int channel = 0; channel < input.channels(); channel++) {
      float trusted = trust.get(channel);
      float sample = dither * input.get(channel);
      passing.set(FORWARD, channel, sample);
      passing.set(NEXT_BACKWARD, channel, sample);
      float error = sample - passing.get(PREDICTION, channel);
      float recent = variance(channel);
      float averaged = passing.get(SAMPLES_AVERAGED, channel);
      recent += trusted * (error * error - recent) / (averaged + 1);
      passing.set(SAMPLES_AVERAGED, channel, Math.min(averaged + trusted, varianceSamples));
      passing.set(VARIANCE, channel, recent);
      float run = trusted * Math.min(passing.get(TRUSTED_RUN, channel) + 1, TELLING_ERRORS);
      passing.set(TRUSTED_RUN, channel, run);
      boolean isFluke =
          run > 0 && run < TELLING_ERRORS && recent * mostFirstWeight < heldPower(channel);
      passing.set(SHARE, channel, isFluke ? 0 : trusted / (recent + LEAST_VARIANCE));
      passing.set(KEPT, channel, 1 - trusted * forgetting);
    }
  }

  /** The mean square of the backward errors, in µV². */
  private float heldPower(int channel) {
    float sum = 0;
    for (int stage = 0; stage < order; stage++) {
      float backward = stages.get(order + stage, channel);
      sum += backward * backward;
    }
    return sum / order;
  }

  private void update(int stage) {
    for (int channel = 0; channel < channels(); channel++) {
      float share = passing.get(SHARE, channel);
      float kept = passing.get(KEPT, channel);
      float forward = passing.get(FORWARD, channel);
      float reflection = stages.get(stage, channel);
      float backward = stages.get(order + stage, channel);
      float correlation =
          kept * stages.get(2 * order + stage, channel) + share * forward * backward;
      float energy = kept * stages.get(3 * order + stage, channel);
      energy += share * (forward * forward + backward * backward);
      float learnt = TWICE_MARGIN * correlation / energy;
      float nextBackward = passing.get(NEXT_BACKWARD, channel);
      passing.set(PREDICTION, channel, passing.get(PREDICTION, channel) + learnt * nextBackward);
      stages.set(stage, channel, learnt);
      stages.set(order + stage, channel, nextBackward);
      stages.set(2 * order + stage, channel, correlation);
      stages.set(3 * order + stage, channel, energy);
      passing.set(NEXT_BACKWARD, channel, backward - reflection * forward);
      passing.set(FORWARD, channel, forward - reflection * backward);
    }
  }

  long memoryBytes() {
    return stages.memoryBytes() + passing.memoryBytes();
  }

  void reset() {
    ditherState = 0;
    stages.clear();
    passing.clear();
    // The padding lanes too, so that they never divide 0 by 0.
    passing.fillWithPadding(KEPT, 1);
    for (int stage = 0; stage < order; stage++) {
      math.fill(FIRST_ENERGY, stages.address(3 * order + stage));
    }
  }
}
