package dev.trough.analysis.mr.residual;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.ComplexSeries;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;

/**
 * A narrow band of one stretch as a slow complex envelope, and back. Value j describes the window
 * centred {@link #centre} samples into the trace; a steady tone at the carrier gives a constant.
 */
final class Narrowband {
  private static final int HOPS_PER_READ = 64;

  private final Span span;
  private final int hop;
  private final int reachHops;
  private final double radiansPerSample;
  private final double[] cosines;
  private final double[] sines;

  /**
   * @param window an odd number of weights that sum to 1 and, moved on by the hop, to a constant
   */
  Narrowband(Span span, double cyclesPerSample, double[] window, int hop) {
    this.span = span;
    this.hop = hop;
    int half = window.length / 2;
    reachHops = half / hop;
    radiansPerSample = 2 * Math.PI * cyclesPerSample;
    cosines = new double[window.length];
    sines = new double[window.length];
    Arrays.setAll(cosines, i -> window[i] * Math.cos(radiansPerSample * (i - half)));
    Arrays.setAll(sines, i -> window[i] * Math.sin(radiansPerSample * (i - half)));
  }

  /** The number of values: one for every window that touches the stretch. */
  int length() {
    return Math.ceilDiv(span.length(), hop) + 1 + 2 * reachHops;
  }

  /** Whether this value's window lies wholly within the stretch. */
  boolean isInside(int index) {
    return span.contains(covered(new Span(index, index + 1)));
  }

  ComplexSeries envelope(DiskTrace trace) {
    double[] real = new double[length()];
    double[] imaginary = new double[length()];
    for (Span hops : new Span(0, length()).split(HOPS_PER_READ)) {
      double[] signal = ArrayMath.centred(trace.read(covered(hops)));
      for (int index = hops.start(); index < hops.end(); index++) {
        int start = (index - hops.start()) * hop;
        double even = ArrayMath.dot(cosines, 0, signal, start, cosines.length);
        double odd = ArrayMath.dot(sines, 0, signal, start, sines.length);
        double phase = radiansPerSample * centre(index);
        real[index] = even * Math.cos(phase) - odd * Math.sin(phase);
        imaginary[index] = -odd * Math.cos(phase) - even * Math.sin(phase);
      }
    }
    return new ComplexSeries(real, imaginary);
  }

  /** Takes the signal that has this envelope out of the stretch. */
  void subtract(DiskTrace trace, ComplexSeries envelope) {
    for (Span hops : new Span(0, length()).split(HOPS_PER_READ)) {
      Span covered = covered(hops);
      double[] signal = new double[covered.length()];
      for (int index = hops.start(); index < hops.end(); index++) {
        double phase = radiansPerSample * centre(index);
        double real = 2 * hop * envelope.real()[index];
        double imaginary = 2 * hop * envelope.imaginary()[index];
        double even = real * Math.cos(phase) - imaginary * Math.sin(phase);
        double odd = -imaginary * Math.cos(phase) - real * Math.sin(phase);
        int start = (index - hops.start()) * hop;
        for (int i = 0; i < cosines.length; i++) {
          signal[start + i] += even * cosines[i] + odd * sines[i];
        }
      }
      Span within = covered.common(span);
      int skipped = Math.min(signal.length, within.start() - covered.start());
      trace.subtract(
          within.start(), Arrays.copyOfRange(signal, skipped, skipped + within.length()));
    }
  }

  private int centre(int index) {
    return span.start() + (index - reachHops) * hop;
  }

  private Span covered(Span hops) {
    int half = cosines.length / 2;
    return new Span(centre(hops.start()) - half, centre(hops.end() - 1) + half + 1);
  }
}
