package dev.trough.core.internal.mss;

import dev.trough.core.Frame;
import dev.trough.core.Weights;
import dev.trough.core.internal.simd.Simd;

/** MSS = gamma power · weight(delta phase), from the analytic delta signal. It has no state. */
public final class PhaseWeighting {
  /** The weights mirror about the trough, so the cosine of the phase picks one of six. */
  private static final int HALF_BINS = MssModel.BINS / 2;

  private final MssModel model;
  private final float[] binWeights = new float[HALF_BINS];
  private final float[] binEdges = new float[HALF_BINS];
  private final float peakWeight;
  private final float decay;

  public PhaseWeighting(MssModel model) {
    this.model = model;
    peakWeight = (float) model.gaussian(Math.PI);
    decay = (float) (1 / (2 * model.sigmaSquared()));
    for (int bin = 0; bin < HALF_BINS; bin++) {
      double cosine = Math.cos(bin * MssModel.BIN_RADIANS);
      binWeights[bin] = (float) model.binWeight(bin);
      // Comparing signed squares needs neither an arctangent nor a square root.
      binEdges[bin] = (float) (cosine * Math.abs(cosine));
    }
  }

  /** The output must be none of the inputs. */
  public void apply(Frame real, Frame imaginary, Frame power, Frame out) {
    if (model.weights() == Weights.SMOOTH) {
      Polar.phase(real, imaginary, out);
      smooth(power, out);
    } else {
      steps(real, imaginary, power, out);
    }
  }

  private void smooth(Frame power, Frame phaseThenOut) {
    if (Simd.ENABLED) {
      long powerAddress = phaseThenOut.addressOf(power);
      WeightingVectors.smooth(
          peakWeight, decay, powerAddress, phaseThenOut.address(), power.memoryBytes());
      return;
    }
    for (int channel = 0; channel < power.channels(); channel++) {
      double weight = model.gaussian(phaseThenOut.get(channel));
      phaseThenOut.set(channel, (float) (weight * power.get(channel)));
    }
  }

  private void steps(Frame real, Frame imaginary, Frame power, Frame out) {
    if (Simd.ENABLED) {
      WeightingVectors.steps(
          binEdges,
          binWeights,
          out.addressOf(real),
          out.addressOf(imaginary),
          out.addressOf(power),
          out.address(),
          out.memoryBytes());
      return;
    }
    for (int channel = 0; channel < out.channels(); channel++) {
      float inPhase = real.get(channel);
      float quadrature = imaginary.get(channel);
      float signedSquare = inPhase * Math.abs(inPhase);
      float norm = inPhase * inPhase + quadrature * quadrature;
      int bin = 0;
      for (int edge = 1; edge < HALF_BINS; edge++) {
        bin += signedSquare < norm * binEdges[edge] ? 1 : 0;
      }
      out.set(channel, binWeights[bin] * power.get(channel));
    }
  }
}
