package dev.trough.core.internal.equiripple;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Designs the symmetric FIR of odd length whose largest weighted error is least, by the Remez
 * exchange. The response of such a filter is a polynomial in cos ω, and the best one is that whose
 * error alternates between equal extremes at one more frequency than it has coefficients.
 */
public final class ParksMcClellan {
  private static final int GRID_POINTS_PER_COEFFICIENT = 16;
  private static final int MOST_EXCHANGES = 100;

  /** A wanted gain between two frequencies, given in cycles a sample (0 to 0.5). */
  public record Target(double from, double to, double gain, double weight) {}

  private record GridPoint(double cosine, Target target) {}

  private final GridPoint[] grid;
  private final int extremes;

  private ParksMcClellan(int coefficients, List<Target> targets) {
    extremes = coefficients + 1;
    double step = 0.5 / (GRID_POINTS_PER_COEFFICIENT * coefficients);
    grid = targets.stream().flatMap(band -> sample(band, step).stream()).toArray(GridPoint[]::new);
    if (grid.length < extremes) {
      throw new IllegalArgumentException("the targets cover too little of the spectrum");
    }
  }

  /** The taps for {@code targets}, which rise in frequency and do not touch. */
  public static double[] design(int length, List<Target> targets) {
    if (length < 3 || length % 2 == 0) {
      throw new IllegalArgumentException("the length must be odd and 3 or more, not " + length);
    }
    return taps(new ParksMcClellan(length / 2 + 1, targets).bestResponse(), length);
  }

  private static List<GridPoint> sample(Target band, double step) {
    int points = Math.max(2, (int) ((band.to() - band.from()) / step + 1e-9) + 1);
    return IntStream.range(0, points)
        .mapToDouble(point -> point == points - 1 ? band.to() : band.from() + point * step)
        .mapToObj(frequency -> new GridPoint(Math.cos(2 * Math.PI * frequency), band))
        .toList();
  }

  private Polynomial bestResponse() {
    int[] reference = new int[extremes];
    Arrays.setAll(reference, index -> (int) ((long) index * (grid.length - 1) / (extremes - 1)));
    Polynomial response = levelledOn(reference);
    for (int exchange = 0; exchange < MOST_EXCHANGES; exchange++) {
      int[] next = alternatingExtremes(errorOf(response));
      if (next.length < extremes || Arrays.equals(next, reference)) {
        break;
      }
      reference = next;
      response = levelledOn(reference);
    }
    return response;
  }

  /** The response whose error has one size and alternating sign on the reference points. */
  private Polynomial levelledOn(int[] reference) {
    double[] nodes = Arrays.stream(reference).mapToDouble(point -> grid[point].cosine()).toArray();
    double[] weights = Polynomial.barycentricWeights(nodes);
    double wanted = 0;
    double alternating = 0;
    for (int node = 0; node < extremes; node++) {
      Target target = grid[reference[node]].target();
      wanted += weights[node] * target.gain();
      alternating += weights[node] * alternate(node) / target.weight();
    }
    double ripple = wanted / alternating;
    double[] values = new double[extremes];
    for (int node = 0; node < extremes; node++) {
      Target target = grid[reference[node]].target();
      values[node] = target.gain() - alternate(node) * ripple / target.weight();
    }
    return new Polynomial(nodes, weights, values);
  }

  private static int alternate(int index) {
    return index % 2 == 0 ? 1 : -1;
  }

  private double[] errorOf(Polynomial response) {
    return Arrays.stream(grid)
        .mapToDouble(at -> at.target().weight() * (at.target().gain() - response.at(at.cosine())))
        .toArray();
  }

  /** The peak of each run of one sign, less the smallest ones if there are too many. */
  private int[] alternatingExtremes(double[] error) {
    int[] peaks = new int[error.length];
    int count = 1;
    for (int point = 1; point < error.length; point++) {
      double latest = error[peaks[count - 1]];
      if ((error[point] > 0) != (latest > 0)) {
        peaks[count++] = point;
      } else if (Math.abs(error[point]) > Math.abs(latest)) {
        peaks[count - 1] = point;
      }
    }
    int first = 0;
    while (count - first > extremes) {
      if (Math.abs(error[peaks[first]]) < Math.abs(error[peaks[count - 1]])) {
        first++;
      } else {
        count--;
      }
    }
    return Arrays.copyOfRange(peaks, first, count);
  }

  /** The inverse DFT of the response. */
  private static double[] taps(Polynomial response, int length) {
    int middle = length / 2;
    double radiansPerBin = 2 * Math.PI / length;
    double[] gains = new double[middle + 1];
    Arrays.setAll(gains, bin -> response.at(Math.cos(bin * radiansPerBin)));
    double[] taps = new double[length];
    for (int lag = 0; lag <= middle; lag++) {
      double sum = gains[0];
      for (int bin = 1; bin <= middle; bin++) {
        sum += 2 * gains[bin] * Math.cos(bin * lag % length * radiansPerBin);
      }
      taps[middle - lag] = sum / length;
      taps[middle + lag] = sum / length;
    }
    return taps;
  }

  /** The polynomial through given points, in barycentric form, which stays exact at high degree. */
  private static final class Polynomial {
    private final double[] nodes;
    private final double[] weights;
    private final double[] values;

    Polynomial(double[] nodes, double[] weights, double[] values) {
      this.nodes = nodes;
      this.weights = weights;
      this.values = values;
    }

    /** 1 / Π(node − other nodes), up to a common factor. Exponents are kept apart from overflow. */
    static double[] barycentricWeights(double[] nodes) {
      double[] mantissas = new double[nodes.length];
      int[] exponents = new int[nodes.length];
      for (int node = 0; node < nodes.length; node++) {
        double product = 1;
        for (int other = 0; other < nodes.length; other++) {
          if (other != node) {
            product *= nodes[node] - nodes[other];
            int exponent = Math.getExponent(product);
            exponents[node] += exponent;
            product = Math.scalb(product, -exponent);
          }
        }
        mantissas[node] = product;
      }
      int least = Arrays.stream(exponents).min().orElseThrow();
      double[] weights = new double[nodes.length];
      Arrays.setAll(weights, node -> Math.scalb(1 / mantissas[node], least - exponents[node]));
      return weights;
    }

    double at(double argument) {
      double numerator = 0;
      double denominator = 0;
      for (int node = 0; node < nodes.length; node++) {
        if (argument == nodes[node]) {
          return values[node];
        }
        double term = weights[node] / (argument - nodes[node]);
        numerator += term * values[node];
        denominator += term;
      }
      return numerator / denominator;
    }
  }
}
