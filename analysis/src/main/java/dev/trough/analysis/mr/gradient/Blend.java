package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The recipe for one volume's template: which volumes go into it, where, and with what weight. */
final class Blend {
  private record Share(int volume, double weight, Span span) {}

  private final List<Share> shares = new ArrayList<>();
  private UnaryOperator<double[]> filter = UnaryOperator.identity();

  /** Adds the volumes, one weight each, over this part of the epoch. */
  Blend add(List<Integer> volumes, double[] weights, Span span) {
    for (int i = 0; i < weights.length; i++) {
      shares.add(new Share(volumes.get(i), weights[i], span));
    }
    return this;
  }

  /** Adds a filter for the weighted sum, suited to what that sum is on these epochs. */
  Blend denoised(TemplateDenoiser denoiser, Epochs epochs) {
    double noiseGain = 0;
    for (Share share : shares) {
      noiseGain += share.weight() * share.weight() * share.span().length();
    }
    filter = denoiser.filterFor(of(epochs), noiseGain / epochs.layout().length());
    return this;
  }

  double[] of(Epochs epochs) {
    double[] template = new double[epochs.layout().length()];
    for (Share share : shares) {
      double[] samples = epochs.get(share.volume()).samples();
      ArrayMath.addScaled(
          template, share.weight(), samples, share.span().start(), share.span().end());
    }
    return filter.apply(template);
  }

  /** What is left of a volume once this template is taken from it. */
  double[] residual(Epochs epochs, int volume) {
    return ArrayMath.difference(epochs.get(volume).samples(), of(epochs));
  }
}
