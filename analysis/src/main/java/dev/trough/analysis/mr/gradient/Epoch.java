package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One volume of one channel, aligned to its onset and without offset or drift. */
final class Epoch {
  private final int volume;
  private final double[] samples;
  private final EpochLayout layout;
  private double @Nullable [] detail;
  private double[] productsWithEarlier = new double[0];

  Epoch(int volume, double[] samples, EpochLayout layout) {
    this.volume = volume;
    this.samples = samples;
    this.layout = layout;
  }

  /** With the layout's margins. Shared, not copied. */
  double[] samples() {
    return samples;
  }

  /** The band in which volumes are compared, as {@link EpochLayout#detailOf} gives it. */
  double[] detail() {
    if (detail == null) {
      detail = layout.detailOf(samples);
    }
    return detail;
  }

  /** The inner product of the two epochs' detail, which is computed only once. */
  double product(Epoch other) {
    if (other.volume > volume) {
      return other.product(this);
    }
    int distance = volume - other.volume;
    int known = productsWithEarlier.length;
    if (distance >= known) {
      productsWithEarlier = Arrays.copyOf(productsWithEarlier, 2 * distance + 1);
      Arrays.fill(productsWithEarlier, known, productsWithEarlier.length, Double.NaN);
    }
    if (Double.isNaN(productsWithEarlier[distance])) {
      productsWithEarlier[distance] = ArrayMath.dot(detail(), other.detail());
    }
    return productsWithEarlier[distance];
  }

  /** The energy of the difference between the two epochs' detail. */
  double distance(Epoch other) {
    return product(this) + other.product(other) - 2 * product(other);
  }
}
