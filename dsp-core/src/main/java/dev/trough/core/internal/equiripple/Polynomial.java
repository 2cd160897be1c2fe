package dev.trough.core.internal.equiripple;

import java.util.Arrays;

/** The polynomial through given points, in barycentric form, which stays exact at high degree. */
final class Polynomial {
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
