package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The recipe for one volume's template: which volumes go into it, where, and with what weight. */
final class Blend {
  private record Piece(List<Integer> volumes, double[] weights, Span span) {}

  /** Pieces fade into each other over this share of their length, since a step would splatter. */
  private static final double FADE_SHARE = 0.25;

  private final List<Piece> pieces = new ArrayList<>();
  private UnaryOperator<double[]> filter = UnaryOperator.identity();

  /** Adds the volumes, one weight each, over this part of the epoch. */
  Blend add(List<Integer> volumes, double[] weights, Span span) {
    pieces.add(new Piece(List.copyOf(volumes), weights, span));
    return this;
  }

  /** Adds a filter for the weighted sum, suited to what that sum is on these epochs. */
  Blend denoised(TemplateDenoiser denoiser, Epochs epochs) {
    double noiseGain = 0;
    for (Piece piece : pieces) {
      noiseGain += ArrayMath.dot(piece.weights(), piece.weights()) * piece.span().length();
    }
    filter = denoiser.filterFor(of(epochs), noiseGain / epochs.layout().length());
    return this;
  }

  double[] of(Epochs epochs) {
    double[] template = new double[epochs.layout().length()];
    Span whole = epochs.layout().whole();
    int reach = pieces.isEmpty() ? 0 : (int) (FADE_SHARE * pieces.getFirst().span().length() / 2);
    for (Piece piece : pieces) {
      Span span = piece.span();
      Span faded = new Span(span.start() - reach, span.end() + reach).common(whole);
      double[] sum = new double[template.length];
      for (int i = 0; i < piece.weights().length; i++) {
        double[] samples = epochs.get(piece.volumes().get(i)).samples();
        ArrayMath.addScaled(sum, piece.weights()[i], samples, faded.start(), faded.end());
      }
      for (int i = faded.start(); i < faded.end(); i++) {
        double in = span.start() == whole.start() ? 1 : rise(i - span.start(), reach);
        double out = span.end() == whole.end() ? 0 : rise(i - span.end(), reach);
        template[i] += (in - out) * sum[i];
      }
    }
    return filter.apply(template);
  }

  /** From 0 to 1, over {@code reach} samples either side of an edge. */
  private static double rise(int fromEdge, int reach) {
    if (fromEdge >= reach || fromEdge < -reach) {
      return fromEdge < 0 ? 0 : 1;
    }
    return (1 + Math.sin(Math.PI * (fromEdge + 0.5) / (2 * reach))) / 2;
  }

  /** What is left of a volume once this template is taken from it. */
  double[] residual(Epochs epochs, int volume) {
    return ArrayMath.difference(epochs.get(volume).samples(), of(epochs));
  }
}
