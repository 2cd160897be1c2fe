package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Welch;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.spectral.ExponentMethod;
import dev.trough.core.internal.spectral.Slepian;
import java.util.Arrays;

/** The windows applied to each piece of signal before its transform. */
public sealed interface Tapers {
  Tapers PUBLISHED = new Multitaper(ExponentMethod.TAPERS, ExponentMethod.TIME_BANDWIDTH);

  /** Each of unit energy. */
  double[][] values(int samples);

  /** How far a tone spreads to each side, in cycles per piece. */
  double timeBandwidth();

  /** Slepian's tapers. */
  record Multitaper(int count, double timeBandwidth) implements Tapers {
    private static final int LARGEST_TIME_BANDWIDTH = 16;

    public Multitaper {
      if (count < 1 || !(count <= 2 * timeBandwidth && timeBandwidth <= LARGEST_TIME_BANDWIDTH)) {
        throw new BadInputException(
            count
                + " tapers do not fit a time-bandwidth product of "
                + timeBandwidth
                + "; use a product up to 16, and from one taper to twice the product");
      }
    }

    @Override
    public double[][] values(int samples) {
      return Slepian.tapers(samples, timeBandwidth, count);
    }
  }

  /** One Hann window: noisier, but sharp enough to place a peak. */
  record Hann() implements Tapers {
    @Override
    public double[][] values(int samples) {
      double[] window = Welch.hann(samples);
      double norm = Math.sqrt(Arrays.stream(window).map(value -> value * value).sum());
      return new double[][] {Arrays.stream(window).map(value -> value / norm).toArray()};
    }

    @Override
    public double timeBandwidth() {
      return 1;
    }
  }
}
