package dev.trough.core.internal.warmup;

import dev.trough.core.Band;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What every warm-up plays: a rhythm that comes and goes, with gamma in its troughs, under noise. A
 * cycle is clean at first, then has each kind of fault, and is clean again.
 */
public final class FaultySignal {
  private enum Fault {
    NOT_A_NUMBER,
    INFINITY,
    RAIL,
    STUCK,
    LONE_JUMP,
    COMMON_JUMP,
    FLAT,
    GAP
  }

  private static final Fault[] FAULTS = Fault.values();
  private static final double FAULT_SECONDS = 0.12;
  private static final double RHYTHM_MICROVOLTS = 40;
  private static final double GAMMA_MICROVOLTS = 10;
  private static final float NOISE_MICROVOLTS = 5;
  private static final double SWELL_HZ = 0.37;
  private static final double SWELL_DEPTH = 0.6;

  /** Channels differ, so that an average reference leaves some of the rhythm. */
  private static final int GAIN_STEPS = 7;

  private static final float LARGE_MICROVOLTS = 5_000;

  /** Frames are overlapping slices of one table of noise, each this far from the last. */
  private static final int NOISE_STRIDE = 1_031;

  private static final int NOISE_VALUES = 16_381;

  private final SignalInfo info;
  private final double rhythmHz;
  private final float[] gains;
  private final float[] noise;
  private final int cleanSamples;
  private final int faultSamples;
  private final int cycleSamples;
  private int sample;
  private int cycle;

  public FaultySignal(SignalInfo info, double rhythmHz, double cleanSeconds) {
    this.info = info;
    this.rhythmHz = rhythmHz;
    gains = new float[info.channelCount()];
    for (int channel = 0; channel < gains.length; channel++) {
      gains[channel] = 1 + (float) (channel % GAIN_STEPS) / 2;
    }
    noise = new float[NOISE_VALUES + info.channelCount()];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextFloat(-NOISE_MICROVOLTS, NOISE_MICROVOLTS);
    }
    cleanSamples = (int) (cleanSeconds * info.rateHz());
    faultSamples = (int) (FAULT_SECONDS * info.rateHz());
    cycleSamples = 2 * cleanSamples + 2 * FAULTS.length * faultSamples;
  }

  int cycleSamples() {
    return cycleSamples;
  }

  /** Fills the frame, and returns false if it begins a new cycle. */
  public boolean next(float[] frame) {
    boolean continues = sample < cycleSamples;
    if (!continues) {
      sample = 0;
      cycle++;
    }
    double rhythm = wave(rhythmHz) * (1 + SWELL_DEPTH * wave(SWELL_HZ));
    double gamma = wave(Band.GAMMA.centreHz()) * Math.max(0, -rhythm);
    float shared = (float) (RHYTHM_MICROVOLTS * rhythm + GAMMA_MICROVOLTS * gamma);
    int noiseAt = (int) ((long) sample * NOISE_STRIDE % NOISE_VALUES);
    for (int channel = 0; channel < frame.length; channel++) {
      frame[channel] = gains[channel] * shared + noise[noiseAt + channel];
    }
    int slot = Math.floorDiv(sample - cleanSamples, faultSamples);
    if (slot >= 0 && slot < 2 * FAULTS.length && slot % 2 == 0) {
      inject(FAULTS[slot / 2], frame, (cycle + slot / 2) % frame.length);
    }
    sample++;
    return continues;
  }

  private double wave(double hz) {
    return Math.cos(Math.TAU * hz * sample / info.rateHz());
  }

  private void inject(Fault fault, float[] frame, int index) {
    switch (fault) {
      case NOT_A_NUMBER -> frame[index] = Float.NaN;
      case INFINITY -> frame[index] = Float.NEGATIVE_INFINITY;
      case RAIL -> frame[index] = info.channels().get(index).railHigh();
      case STUCK -> frame[index] = LARGE_MICROVOLTS;
      case LONE_JUMP -> frame[index] -= LARGE_MICROVOLTS;
      case COMMON_JUMP -> Arrays.fill(frame, frame[index] + LARGE_MICROVOLTS);
      case FLAT -> Arrays.fill(frame, 0);
      case GAP -> Arrays.fill(frame, Float.NaN);
    }
  }
}
