package dev.trough.bridge.internal.warmup;

import dev.trough.core.Band;
import java.util.SplittableRandom;

/**
 * One channel to rehearse on: a rhythm that comes and goes, with gamma in its troughs, and noise.
 */
public final class MadeUpEeg {
  private static final double RHYTHM_MICROVOLTS = 40;
  private static final double GAMMA_MICROVOLTS = 10;
  private static final double NOISE_MICROVOLTS = 5;
  private static final double SWELL_HZ = 0.37;
  private static final double SWELL_DEPTH = 0.6;

  private final double rateHz;
  private final double rhythmHz;
  private final SplittableRandom random;
  private double seconds;

  public MadeUpEeg(double rateHz, double rhythmHz, long seed) {
    this.rateHz = rateHz;
    this.rhythmHz = rhythmHz;
    random = new SplittableRandom(seed);
    seconds = random.nextDouble(1 / SWELL_HZ);
  }

  public float next() {
    seconds += 1 / rateHz;
    double rhythm = wave(rhythmHz) * (1 + SWELL_DEPTH * wave(SWELL_HZ));
    double gamma = wave(Band.GAMMA.centreHz()) * Math.max(0, -rhythm);
    return (float) (RHYTHM_MICROVOLTS * rhythm + GAMMA_MICROVOLTS * gamma + noise());
  }

  public float noise() {
    return (float) random.nextDouble(-NOISE_MICROVOLTS, NOISE_MICROVOLTS);
  }

  private double wave(double frequencyHz) {
    return Math.cos(Math.TAU * frequencyHz * seconds);
  }
}
