package dev.trough.core.filter;

import dev.trough.core.BadInputException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One second-order section of a {@link BiquadCascade}, designed by the bilinear transform. */
public final class Biquad {
  // The section is (high·s² + band·s + low) / (s² + damping·s + 1), with s = j at the corner.
  final double warpedCorner;
  final double damping;
  final double high;
  final double band;
  final double low;

  private Biquad(double warpedCorner, double damping, double high, double band, double low) {
    if (!(damping > 0 && Double.isFinite(damping))) {
      throw new BadInputException(
          "a filter's quality cannot be " + 1 / damping + "; give one above 0");
    }
    this.warpedCorner = warpedCorner;
    this.damping = damping;
    this.high = high;
    this.band = band;
    this.low = low;
  }

  /** The quality is the gain at the corner: √½ for a flat pass band. */
  public static Biquad lowPass(double rateHz, double cornerHz, double quality) {
    return new Biquad(warp(rateHz, cornerHz), 1 / quality, 0, 0, 1);
  }

  /** The quality is as for {@link #lowPass}. */
  public static Biquad highPass(double rateHz, double cornerHz, double quality) {
    return new Biquad(warp(rateHz, cornerHz), 1 / quality, 1, 0, 0);
  }

  /** Unit gain at the centre; the width lies between the 3 dB points. */
  public static Biquad bandPass(double rateHz, double centreHz, double widthHz) {
    double damping = damping(rateHz, centreHz, widthHz);
    return new Biquad(warp(rateHz, centreHz), damping, 0, damping, 0);
  }

  /** No gain at the centre; the width lies between the 3 dB points. */
  public static Biquad notch(double rateHz, double centreHz, double widthHz) {
    return new Biquad(warp(rateHz, centreHz), damping(rateHz, centreHz, widthHz), 1, 0, 1);
  }

  /** A Butterworth low-pass of order 2 · sections. */
  public static List<Biquad> butterworthLowPass(double rateHz, double cornerHz, int sections) {
    return butterworthQualities(sections)
        .mapToObj(quality -> lowPass(rateHz, cornerHz, quality))
        .toList();
  }

  /** A Butterworth high-pass of order 2 · sections. */
  public static List<Biquad> butterworthHighPass(double rateHz, double cornerHz, int sections) {
    return butterworthQualities(sections)
        .mapToObj(quality -> highPass(rateHz, cornerHz, quality))
        .toList();
  }

  /** The samples in which the slowest pole decays by a factor of e. */
  double timeConstantSamples() {
    double half = damping / 2;
    double squared = warpedCorner * warpedCorner;
    if (half < 1) {
      double decay = damping * warpedCorner;
      return -2 / Math.log((1 - decay + squared) / (1 + decay + squared));
    }
    double spread = half + Math.sqrt(half * half - 1);
    double slowest = Math.min(warpedCorner, 1 / warpedCorner) / spread;
    return -1 / Math.log((1 - slowest) / (1 + slowest));
  }

  private static DoubleStream butterworthQualities(int sections) {
    if (sections < 1) {
      throw new BadInputException("a filter cannot have " + sections + " sections; give 1 or more");
    }
    return IntStream.range(0, sections)
        .mapToDouble(index -> 1 / (2 * Math.cos(Math.PI * (2 * index + 1) / (4 * sections))));
  }

  private static double damping(double rateHz, double centreHz, double widthHz) {
    double centre = warp(rateHz, centreHz);
    return warp(rateHz, widthHz) * (1 + centre * centre) / centre;
  }

  private static double warp(double rateHz, double frequencyHz) {
    if (!(frequencyHz > 0 && frequencyHz < rateHz / 2)) {
      throw new BadInputException(
          "cannot filter at " + frequencyHz + " Hz; keep above 0 and below " + rateHz / 2 + " Hz");
    }
    return Math.tan(Math.PI * frequencyHz / rateHz);
  }
}
