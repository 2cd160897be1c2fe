package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;

/** Pearson's r between all channels, over the samples that both of a pair have. */
final class CorrelationMatrix {
  /** A block of every channel stays in the cache while all its pairs are summed. */
  private static final int BLOCK_SAMPLES = 512;

  private final double[] means;
  private final Sums[][] sums;

  private CorrelationMatrix(double[] means) {
    this.means = means;
    sums = new Sums[means.length][];
    for (int a = 0; a < sums.length; a++) {
      sums[a] = new Sums[a + 1];
      Arrays.setAll(sums[a], _ -> new Sums());
    }
  }

  /** The {@code means} need only be near the true ones: they keep the sums well conditioned. */
  static double[][] of(List<Samples> signals, double[] means, List<Span> stretches) {
    CorrelationMatrix matrix = new CorrelationMatrix(means);
    for (Span stretch : stretches) {
      for (Span part : Samples.blocks(stretch)) {
        double[][] values = signals.stream().map(it -> it.read(part)).toArray(double[][]::new);
        new Span(0, part.length()).split(BLOCK_SAMPLES).forEach(span -> matrix.add(values, span));
      }
    }
    double[][] r = new double[means.length][means.length];
    for (int a = 0; a < r.length; a++) {
      for (int b = 0; b <= a; b++) {
        r[a][b] = matrix.sums[a][b].pearson();
        r[b][a] = r[a][b];
      }
    }
    return r;
  }

  private void add(double[][] signals, Span span) {
    Block[] blocks = new Block[signals.length];
    for (int a = 0; a < blocks.length; a++) {
      blocks[a] = Block.of(signals[a], means[a], span);
      for (int b = 0; b <= a; b++) {
        sums[a][b].add(blocks[a], blocks[b]);
      }
    }
  }

  private record Block(double[] values, double sum, double squares) {
    static Block of(double[] signal, double mean, Span span) {
      double[] values = new double[span.length()];
      Arrays.setAll(values, i -> signal[span.start() + i] - mean);
      return new Block(
          values, Statistics.mean(values) * values.length, ArrayMath.dot(values, values));
    }
  }

  private static final class Sums {
    private double count;
    private double sumA;
    private double sumB;
    private double squaresA;
    private double squaresB;
    private double products;

    void add(Block a, Block b) {
      if (Double.isNaN(a.squares() + b.squares())) {
        addWhereBothExist(a.values(), b.values());
        return;
      }
      count += a.values().length;
      sumA += a.sum();
      sumB += b.sum();
      squaresA += a.squares();
      squaresB += b.squares();
      products += ArrayMath.dot(a.values(), b.values());
    }

    private void addWhereBothExist(double[] a, double[] b) {
      for (int i = 0; i < a.length; i++) {
        if (!Double.isNaN(a[i] + b[i])) {
          count++;
          sumA += a[i];
          sumB += b[i];
          squaresA += a[i] * a[i];
          squaresB += b[i] * b[i];
          products += a[i] * b[i];
        }
      }
    }

    double pearson() {
      double spreadA = squaresA - sumA * sumA / count;
      double spreadB = squaresB - sumB * sumB / count;
      return Math.clamp((products - sumA * sumB / count) / Math.sqrt(spreadA * spreadB), -1, 1);
    }
  }
}
