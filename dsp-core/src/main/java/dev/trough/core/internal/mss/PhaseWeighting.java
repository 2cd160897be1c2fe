package dev.trough.core.internal.mss;

import static org.agrona.UnsafeApi.getFloat;
import static org.agrona.UnsafeApi.putFloat;

import dev.trough.core.Weights;
import dev.trough.core.internal.simd.Simd;

/** MSS = gamma power · weight(delta phase), from the two analytic signals. It has no state. */
final class PhaseWeighting {
  /** The weights mirror about the trough, so six serve. */
  private static final int HALF_BINS = MssModel.BINS / 2;

  /** Comparing sides with this tangent finds a bin without an arctangent or a square root. */
  static final float TAN_60_DEGREES = (float) Math.sqrt(3);

  private final MssModel model;
  private final float[] binWeights = new float[HALF_BINS];
  private final float peakWeight;
  private final float decay;

  PhaseWeighting(MssModel model) {
    this.model = model;
    peakWeight = (float) model.gaussian(Math.PI);
    decay = (float) (1 / (2 * model.sigmaSquared()));
    for (int bin = 0; bin < HALF_BINS; bin++) {
      binWeights[bin] = (float) model.binWeight(bin);
    }
  }

  /** Takes addresses of whole cache lines. The output must be none of the inputs. */
  void apply(
      long deltaReal,
      long deltaImaginary,
      long gammaReal,
      long gammaImaginary,
      long out,
      int bytes) {
    if (model.weights() == Weights.SMOOTH) {
      Polar.phase(deltaReal, deltaImaginary, out, bytes);
      smooth(gammaReal, gammaImaginary, out, bytes);
    } else if (Simd.ENABLED) {
      WeightingVectors.steps(
          binWeights, deltaReal, deltaImaginary, gammaReal, gammaImaginary, out, bytes);
    } else {
      for (int lane = 0; lane < bytes; lane += Float.BYTES) {
        float power = Polar.power(getFloat(gammaReal + lane), getFloat(gammaImaginary + lane));
        int bin = bin(getFloat(deltaReal + lane), getFloat(deltaImaginary + lane));
        putFloat(out + lane, binWeights[bin] * power);
      }
    }
  }

  private void smooth(long gammaReal, long gammaImaginary, long phaseThenOut, int bytes) {
    if (Simd.ENABLED) {
      WeightingVectors.smooth(peakWeight, decay, gammaReal, gammaImaginary, phaseThenOut, bytes);
      return;
    }
    for (int lane = 0; lane < bytes; lane += Float.BYTES) {
      float power = Polar.power(getFloat(gammaReal + lane), getFloat(gammaImaginary + lane));
      double weight = model.gaussian(getFloat(phaseThenOut + lane));
      putFloat(phaseThenOut + lane, (float) (weight * power));
    }
  }

  private static int bin(float inPhase, float quadrature) {
    float across = Math.abs(inPhase);
    float up = Math.abs(quadrature);
    int fromAxis = (across < up * TAN_60_DEGREES ? 1 : 0) + (across * TAN_60_DEGREES < up ? 1 : 0);
    return inPhase < 0 ? HALF_BINS - 1 - fromAxis : fromAxis;
  }
}
