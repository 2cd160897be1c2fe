package dev.trough.core.internal.warmup;

import dev.trough.core.Frame;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.SplittableRandom;

/** Noise on a slow wave, in a cycle: clean past a warm-up, then each fault, then clean again. */
final class FaultySignal {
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
  private static final double CLEAN_SECONDS = 1;
  private static final double WAVE_HZ = 3;
  private static final float WAVE_MICROVOLTS = 30;
  private static final float NOISE_MICROVOLTS = 20;
  private static final float LARGE_MICROVOLTS = 5_000;

  /** Frames are overlapping slices of one table of noise, each this far from the last. */
  private static final int NOISE_STRIDE = 1_031;

  private static final int NOISE_VALUES = 16_381;

  private final SignalInfo info;
  private final float[] noise;
  private final int cleanSamples;
  private final int faultSamples;
  private final int cycleSamples;
  private int sample;
  private int cycle;

  FaultySignal(SignalInfo info, int warmUpSamples) {
    this.info = info;
    noise = new float[NOISE_VALUES + info.channelCount()];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextFloat(-NOISE_MICROVOLTS, NOISE_MICROVOLTS);
    }
    cleanSamples = warmUpSamples + (int) (CLEAN_SECONDS * info.rateHz());
    faultSamples = (int) (FAULT_SECONDS * info.rateHz());
    cycleSamples = 2 * cleanSamples + 2 * FAULTS.length * faultSamples;
  }

  boolean hasShownEverything() {
    return cycle > 0;
  }

  /** Fills the frame, and returns false if it begins a new cycle. */
  boolean next(Frame frame) {
    boolean continues = sample < cycleSamples;
    if (!continues) {
      sample = 0;
      cycle++;
    }
    frame.copyFrom(noise, (int) ((long) sample * NOISE_STRIDE % NOISE_VALUES));
    double wave = WAVE_MICROVOLTS * Math.sin(2 * Math.PI * WAVE_HZ * sample / info.rateHz());
    frame.set(0, frame.get(0) + (float) wave);
    int slot = Math.floorDiv(sample - cleanSamples, faultSamples);
    if (slot >= 0 && slot < 2 * FAULTS.length && slot % 2 == 0) {
      inject(FAULTS[slot / 2], frame, (cycle + slot / 2) % frame.channels());
    }
    sample++;
    return continues;
  }

  private void inject(Fault fault, Frame frame, int index) {
    Channel channel = info.channels().get(index);
    switch (fault) {
      case NOT_A_NUMBER -> frame.set(index, Float.NaN);
      case INFINITY -> frame.set(index, Float.NEGATIVE_INFINITY);
      case RAIL -> frame.set(index, channel.railHigh());
      case STUCK -> frame.set(index, LARGE_MICROVOLTS);
      case LONE_JUMP -> frame.set(index, frame.get(index) - LARGE_MICROVOLTS);
      case COMMON_JUMP -> frame.fill(frame.get(index) + LARGE_MICROVOLTS);
      case FLAT -> frame.fill(0);
      case GAP -> frame.fill(Float.NaN);
    }
  }
}
