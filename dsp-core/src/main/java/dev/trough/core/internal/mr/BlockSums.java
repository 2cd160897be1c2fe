package dev.trough.core.internal.mr;

import java.util.Arrays;

/**
 * Per channel, the sums of products by which the template is fitted and judged. They are taken over
 * differences of successive 2 ms means: a band, about 50-250 Hz, with much artefact and little EEG.
 * The loops are kept simple enough for the compiler to vectorise.
 */
final class BlockSums {
  private static final float SLOW_RATE = 0.025f;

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

  private final float perSample;
  private final float[][] earlierResiduals;
  private final float[] input;
  private final float[] template;
  private final float[] prediction;
  private final float[] lastInput;
  private final float[] lastTemplate;
  private final float[] lastPrediction;
  private final float[] lastSlope;
  private final float[] templateStep;
  private final float[] slopeStep;
  private final float[] residual;
  private final float[] broad;

  BlockSums(int channels, int blockSamples, int mostBlocks) {
    perSample = 1f / blockSamples;
    earlierResiduals = new float[mostBlocks][channels];
    residualByTemplate = new float[channels];
    templateEnergy = new float[channels];
    residualBySlope = new float[channels];
    slopeEnergy = new float[channels];
    residualEnergy = new float[channels];
    repeatingEnergy = new float[channels];
    broadEnergy = new float[channels];
    level = new float[channels];
    input = new float[channels];
    template = new float[channels];
    prediction = new float[channels];
    lastInput = new float[channels];
    lastTemplate = new float[channels];
    lastPrediction = new float[channels];
    lastSlope = new float[channels];
    templateStep = new float[channels];
    slopeStep = new float[channels];
    residual = new float[channels];
    broad = new float[channels];
  }

  /** Takes a block that only serves as the one before the next. */
  void skip(Subtractor subtractor, float[] gains) {
    differentiate(subtractor, gains);
    Arrays.fill(broad, 0);
  }

  void add(Subtractor subtractor, float[] gains, int block) {
    differentiate(subtractor, gains);
    float[] earlier = earlierResiduals[Math.min(block, earlierResiduals.length - 1)];
    for (int c = 0; c < broad.length; c++) {
      broad[c] = broad[c] * (1 - SLOW_RATE) + residual[c];
    }
    accumulate(residualByTemplate, residual, templateStep);
    accumulate(templateEnergy, templateStep, templateStep);
    accumulate(residualBySlope, residual, slopeStep);
    accumulate(slopeEnergy, slopeStep, slopeStep);
    accumulate(residualEnergy, residual, residual);
    accumulate(repeatingEnergy, residual, earlier);
    accumulate(broadEnergy, broad, broad);
    System.arraycopy(residual, 0, earlier, 0, earlier.length);
    for (int c = 0; c < level.length; c++) {
      level[c] += input[c] * perSample;
    }
  }

  private void differentiate(Subtractor subtractor, float[] gains) {
    subtractor.takeSums(input, template, prediction);
    step(templateStep, template, lastTemplate, perSample);
    step(residual, input, lastInput, perSample);
    for (int c = 0; c < residual.length; c++) {
      residual[c] -= gains[c] * templateStep[c];
    }
    step(template, prediction, lastPrediction, perSample);
    step(slopeStep, template, lastSlope, 1);
  }

  /** out = scale × (now − last), and then last = now. */
  private static void step(float[] out, float[] now, float[] last, float scale) {
    for (int c = 0; c < out.length; c++) {
      out[c] = scale * (now[c] - last[c]);
    }
    System.arraycopy(now, 0, last, 0, last.length);
  }

  private static void accumulate(float[] sum, float[] first, float[] second) {
    for (int c = 0; c < sum.length; c++) {
      sum[c] += first[c] * second[c];
    }
  }

  void clear() {
    Arrays.fill(residualByTemplate, 0);
    Arrays.fill(templateEnergy, 0);
    Arrays.fill(residualBySlope, 0);
    Arrays.fill(slopeEnergy, 0);
    Arrays.fill(residualEnergy, 0);
    Arrays.fill(repeatingEnergy, 0);
    Arrays.fill(broadEnergy, 0);
    Arrays.fill(level, 0);
  }
}
