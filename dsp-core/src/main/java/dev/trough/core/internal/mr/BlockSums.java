package dev.trough.core.internal.mr;

import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.Rows;
import dev.trough.core.internal.simd.Simd;

/** Per channel, the sums of products of steps by which the template is fitted and judged. */
final class BlockSums {
  static final float BROAD_DECAY = 0.975f;
  static final int RESIDUAL_BY_TEMPLATE = 0;
  static final int TEMPLATE_ENERGY = 1;
  static final int RESIDUAL_BY_SLOPE = 2;
  static final int SLOPE_ENERGY = 3;
  static final int RESIDUAL_ENERGY = 4;
  static final int REPEATING_ENERGY = 5;
  static final int BROAD_ENERGY = 6;
  static final int LEVEL = 7;
  static final int LAST_PREDICTION = 0;
  private static final int SLOPE = 1;
  static final int LAST_SLOPE = 2;
  private static final int SLOPE_STEP = 3;
  private static final int BROAD = 4;

  /** Residual × template, which a wrong gain makes large. */
  final float[] residualByTemplate;

  final float[] templateEnergy;

  /** Residual × the template's slope, which a wrong onset makes large. */
  final float[] residualBySlope;

  final float[] slopeEnergy;
  final float[] residualEnergy;

  /** Residual × the residual one volume earlier: EEG averages out of it, and artefact does not. */
  final float[] repeatingEnergy;

  /** Of the residual above 2 Hz, which is mostly EEG. */
  final float[] broadEnergy;

  final float[] level;

  private final Subtractor subtractor;
  private final Rows sums;
  private final Rows work;
  private final Rows earlierResiduals;
  private final Arithmetic math;
  private final float perSample;

  BlockSums(Subtractor subtractor, int channels, int blockSamples, int mostBlocks) {
    this.subtractor = subtractor;
    perSample = 1f / blockSamples;
    sums = new Rows(LEVEL + 1, channels);
    work = new Rows(BROAD + 1, channels);
    earlierResiduals = new Rows(mostBlocks, channels);
    math = new Arithmetic(sums.rowBytes());
    residualByTemplate = new float[channels];
    templateEnergy = new float[channels];
    residualBySlope = new float[channels];
    slopeEnergy = new float[channels];
    residualEnergy = new float[channels];
    repeatingEnergy = new float[channels];
    broadEnergy = new float[channels];
    level = new float[channels];
  }

  /** Takes a block, by its last prediction, that only serves as the one before the next. */
  void skip(long prediction) {
    math.mix(work.address(SLOPE), perSample, prediction, -perSample, work.address(LAST_PREDICTION));
    math.mix(work.address(SLOPE_STEP), 1, work.address(SLOPE), -1, work.address(LAST_SLOPE));
    math.scale(work.address(LAST_PREDICTION), 1, prediction);
    math.scale(work.address(LAST_SLOPE), 1, work.address(SLOPE));
  }

  void add(long prediction, int block) {
    long residual = subtractor.residualStep();
    long template = subtractor.templateStep();
    long slope = work.address(SLOPE_STEP);
    long broad = work.address(BROAD);
    long earlier = earlierResiduals.address(Math.min(block, earlierResiduals.count() - 1));
    if (Simd.ENABLED) {
      long first = sums.firstAddress();
      int rowBytes = sums.rowBytes();
      CancellerVectors.addFitSums(
          first, work.firstAddress(), prediction, perSample, residual, template, rowBytes);
      CancellerVectors.addJudgingSums(
          first, broad, earlier, residual, subtractor.inputMean(), rowBytes);
      return;
    }
    skip(prediction);
    math.mix(broad, BROAD_DECAY, broad, 1, residual);
    math.accumulate(sums.address(RESIDUAL_BY_TEMPLATE), residual, template);
    math.accumulate(sums.address(TEMPLATE_ENERGY), template, template);
    math.accumulate(sums.address(RESIDUAL_BY_SLOPE), residual, slope);
    math.accumulate(sums.address(SLOPE_ENERGY), slope, slope);
    math.accumulate(sums.address(RESIDUAL_ENERGY), residual, residual);
    math.accumulate(sums.address(REPEATING_ENERGY), residual, earlier);
    math.accumulate(sums.address(BROAD_ENERGY), broad, broad);
    math.mix(sums.address(LEVEL), 1, sums.address(LEVEL), 1, subtractor.inputMean());
    math.scale(earlier, 1, residual);
  }

  /** Moves the sums so far into the arrays, and starts new ones. */
  void collect() {
    sums.read(RESIDUAL_BY_TEMPLATE, residualByTemplate, 0);
    sums.read(TEMPLATE_ENERGY, templateEnergy, 0);
    sums.read(RESIDUAL_BY_SLOPE, residualBySlope, 0);
    sums.read(SLOPE_ENERGY, slopeEnergy, 0);
    sums.read(RESIDUAL_ENERGY, residualEnergy, 0);
    sums.read(REPEATING_ENERGY, repeatingEnergy, 0);
    sums.read(BROAD_ENERGY, broadEnergy, 0);
    sums.read(LEVEL, level, 0);
    sums.clear();
  }

  void clear() {
    sums.clear();
    work.clear();
  }
}
