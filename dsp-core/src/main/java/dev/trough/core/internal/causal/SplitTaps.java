package dev.trough.core.internal.causal;

import dev.trough.core.Band;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.filter.FirDesign;

/**
 * The exact analytic filter of a band, cut at the newest sample.
 *
 * @param firstAge how old the sample under the first of the {@code past} taps is
 * @param past the taps on samples that have arrived, newest first
 * @param ahead the taps on samples yet to come, nearest first
 */
record SplitTaps(int firstAge, ComplexTaps past, ComplexTaps ahead) {
  /** The lag is rounded to this fraction of a sample. */
  private static final int STEPS_PER_SAMPLE = 4;

  /** For an output that describes the instant {@code lagSamples} before the newest sample. */
  static SplitTaps of(double rateHz, Band band, double lagSamples, double gain) {
    double transitionHz = FirDesign.transitionHz(rateHz, band);
    ComplexTaps fine =
        FirDesign.analytic(FirDesign.bandPass(rateHz * STEPS_PER_SAMPLE, band, transitionHz));
    int underNewest = fine.length() / 2 - (int) Math.round(lagSamples * STEPS_PER_SAMPLE);
    int firstAge = Math.max(0, Math.ceilDiv(-underNewest, STEPS_PER_SAMPLE));
    double scale = gain * STEPS_PER_SAMPLE;
    return new SplitTaps(
        firstAge,
        pick(fine, underNewest + firstAge * STEPS_PER_SAMPLE, STEPS_PER_SAMPLE, scale),
        pick(fine, underNewest - STEPS_PER_SAMPLE, -STEPS_PER_SAMPLE, scale));
  }

  /** Every {@code stride}-th tap from {@code first} to the filter's end, and at least one. */
  private static ComplexTaps pick(ComplexTaps fine, int first, int stride, double scale) {
    int last = stride > 0 ? fine.length() - 1 : 0;
    int count = Math.max(1, (last - first) / stride + 1);
    double[] real = new double[count];
    double[] imaginary = new double[count];
    for (int tap = 0; tap < count; tap++) {
      int source = first + tap * stride;
      if (source >= 0 && source < fine.length()) {
        real[tap] = scale * fine.real()[source];
        imaginary[tap] = scale * fine.imaginary()[source];
      }
    }
    return new ComplexTaps(real, imaginary);
  }
}
