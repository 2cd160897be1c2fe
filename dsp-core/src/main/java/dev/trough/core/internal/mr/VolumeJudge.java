package dev.trough.core.internal.mr;

import java.util.Arrays;

/**
 * Decides what becomes of each volume, by a vote of the channels. A residual far above the usual is
 * a disturbance. If it also repeats from one volume to the next it is artefact: the head has moved,
 * and a template of one new volume is better than one of many old ones.
 */
final class VolumeJudge {
  private static final double VOTING_SHARE = 0.25;
  private static final double VOLUME_OVER_USUAL = 2;
  private static final double CHUNK_OVER_USUAL = 5;

  /** Below this share of the EEG's power, a residual costs less than starting again would. */
  private static final double HARMLESS_SHARE_OF_EEG = 0.3;

  private static final double USUAL_RATE = 0.3;
  private static final int MOST_DISTURBED_IN_A_ROW = 3;

  /** What to do with a volume. */
  enum Verdict {
    ADMIT,
    LEAVE_OUT,
    START_AGAIN
  }

  private final int[] judged;
  private final double[] residual;
  private final double[] repeating;
  private final double[] broad;
  private final double[] level;
  private final double[] usualResidual;
  private final double[] usualBroad;
  private final float[] levels;
  private final float[] residualMicrovolts;
  private int blocks;
  private int volumesKnown;
  private int disturbedInARow;

  VolumeJudge(int channels, int[] judged) {
    this.judged = judged;
    residual = new double[channels];
    repeating = new double[channels];
    broad = new double[channels];
    level = new double[channels];
    usualResidual = new double[channels];
    usualBroad = new double[channels];
    levels = new float[channels];
    residualMicrovolts = new float[channels];
  }

  /** Adds a chunk to the volume, and returns whether it was disturbed. */
  boolean add(BlockSums sums, int chunkBlocks) {
    blocks += chunkBlocks;
    for (int channel = 0; channel < level.length; channel++) {
      residual[channel] += sums.residualEnergy[channel];
      repeating[channel] += sums.repeatingEnergy[channel];
      broad[channel] += sums.broadEnergy[channel];
      level[channel] += sums.level[channel];
    }
    int votes = 0;
    for (int channel : judged) {
      double limit = CHUNK_OVER_USUAL * usualResidual[channel] + usualBroad[channel];
      votes += sums.residualEnergy[channel] > chunkBlocks * limit ? 1 : 0;
    }
    return carries(votes);
  }

  Verdict endVolume() {
    int disturbed = 0;
    int moved = 0;
    for (int channel : judged) {
      double harmless = HARMLESS_SHARE_OF_EEG * usualBroad[channel];
      double limit = VOLUME_OVER_USUAL * usualResidual[channel] + harmless;
      disturbed += residual[channel] > blocks * limit ? 1 : 0;
      moved += repeating[channel] > blocks * limit ? 1 : 0;
    }
    for (int channel = 0; channel < level.length; channel++) {
      levels[channel] = (float) (level[channel] / blocks);
      double repeatingPower = volumesKnown > 0 ? repeating[channel] / blocks : Double.NaN;
      residualMicrovolts[channel] = (float) Math.sqrt(Math.max(0, repeatingPower));
    }
    Verdict verdict = decide(carries(disturbed), carries(moved));
    clearVolume();
    return verdict;
  }

  private Verdict decide(boolean disturbed, boolean moved) {
    if (moved && disturbedInARow > 0) {
      disturbedInARow = 0;
      volumesKnown = 0;
      return Verdict.START_AGAIN;
    }
    if (disturbed && ++disturbedInARow <= MOST_DISTURBED_IN_A_ROW) {
      return Verdict.LEAVE_OUT;
    }
    double rate = disturbed || volumesKnown == 0 ? 1 : USUAL_RATE;
    for (int channel : judged) {
      usualResidual[channel] += rate * (residual[channel] / blocks - usualResidual[channel]);
      usualBroad[channel] += rate * (broad[channel] / blocks - usualBroad[channel]);
    }
    disturbedInARow = 0;
    volumesKnown++;
    return Verdict.ADMIT;
  }

  private boolean carries(int votes) {
    return volumesKnown > 0 && votes >= VOTING_SHARE * judged.length;
  }

  /** Whether the latest volume was left out. */
  boolean isDisturbed() {
    return disturbedInARow > 0;
  }

  /** The latest volume's mean. */
  float[] levels() {
    return levels;
  }

  /** The RMS of the part of the residual that the last two volumes share. */
  float residualMicrovolts(int channel) {
    return residualMicrovolts[channel];
  }

  void clearVolume() {
    Arrays.fill(residual, 0);
    Arrays.fill(repeating, 0);
    Arrays.fill(broad, 0);
    Arrays.fill(level, 0);
    blocks = 0;
  }

  void reset() {
    clearVolume();
    Arrays.fill(residualMicrovolts, Float.NaN);
    volumesKnown = 0;
    disturbedInARow = 0;
  }
}
