package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The frequency of the fast activity that a slow phase modulates, with its 95 % interval.
 *
 * <p>A comodulogram's maximum is no estimate of it: on a 1/f background the best band is the
 * highest one that still holds the side bands. This is the mean instantaneous frequency of the
 * modulated part of the power. The background adds nothing to that part, and the two side bands
 * weigh alike once the band has been centred on the estimate.
 */
public record Carrier(double hz, double lowHz, double highHz) {
  private static final int ROUNDS = 3;
  private static final int BLOCKS = 20;
  private static final int POINTS_AT_ONCE = 1 << 19;

  /** Student's t for 95 % and the blocks' degrees of freedom. */
  private static final double COVERAGE = 2.093;

  /** A band that starts at this multiple of the phase frequency keeps the slow rhythm out. */
  private static final double CLEARANCE = 4 / 3.0;

  /** No more than the band itself says. */
  static Carrier within(Band band) {
    return new Carrier(band.centreHz(), band.lowHz(), band.highHz());
  }

  /**
   * Where the estimate is no sharper than the cell's band, or leaves it, that band: the cell's test
   * says nothing of other frequencies. No band ends above {@code topHz}.
   */
  static Carrier of(CouplingAnalysis.Signals signals, CouplingGrid grid, Cell cell, double topHz) {
    Band start = grid.amplitudeBands().get(cell.pair().amplitude());
    double lowestHz =
        Math.min(start.lowHz(), CLEARANCE * grid.phaseHz(cell.pair()) + start.widthHz() / 6);
    Carrier found = within(start);
    for (int round = 0; round < ROUNDS; round++) {
      double halfHz = start.widthHz() / 2;
      Band band =
          new Band(
              Math.max(lowestHz, found.hz - halfHz),
              Math.min(Math.max(topHz, start.highHz()), found.hz + halfHz));
      found = measure(signals, cell, band);
      if (!(found.hz > band.lowHz()
          && found.hz < band.highHz()
          && found.highHz - found.lowHz < start.widthHz())) {
        return within(start);
      }
    }
    return found.hz >= start.lowHz() && found.hz <= start.highHz() ? found : within(start);
  }

  /** The interval is by the jackknife, over equal blocks of the channel. */
  private static Carrier measure(CouplingAnalysis.Signals signals, Cell cell, Band band) {
    UsablePoints timeline = signals.timeline();
    FilterBank filter = new FilterBank(timeline.trace().rateHz(), List.of(band));
    Turns[] blocks = Stream.generate(Turns::new).limit(BLOCKS).toArray(Turns[]::new);
    double cosine = Math.cos(cell.preferredPhase());
    double sine = Math.sin(cell.preferredPhase());
    for (Span part : new Span(0, timeline.points()).split(POINTS_AT_ONCE)) {
      Phase slow = signals.phase(cell.pair().phase(), part);
      float[][] fast = filter.apply(timeline, List.of(part)).analytic(0);
      for (int i = 1; i < part.length(); i++) {
        double nearness =
            cosine * (slow.cosine()[i - 1] + slow.cosine()[i])
                + sine * (slow.sine()[i - 1] + slow.sine()[i]);
        blocks[(int) ((long) BLOCKS * (part.start() + i) / timeline.points())].add(
            fast[0][i] * fast[0][i - 1] + fast[1][i] * fast[1][i - 1],
            fast[1][i] * fast[0][i - 1] - fast[0][i] * fast[1][i - 1],
            nearness);
      }
    }
    double[] without = new double[BLOCKS];
    Arrays.setAll(without, left -> frequencyHz(blocks, left, band, timeline.pointsPerSecond()));
    double hz = frequencyHz(blocks, -1, band, timeline.pointsPerSecond());
    double margin =
        COVERAGE * Statistics.standardDeviation(without) * (BLOCKS - 1) / Math.sqrt(BLOCKS);
    return new Carrier(hz, hz - margin, hz + margin);
  }

  private static double frequencyHz(
      Turns[] blocks, int leftOut, Band band, double pointsPerSecond) {
    double real = 0;
    double imaginary = 0;
    for (int block = 0; block < blocks.length; block++) {
      if (block != leftOut) {
        real += blocks[block].covariance(0);
        imaginary += blocks[block].covariance(1);
      }
    }
    double aliasedHz = Math.atan2(imaginary, real) / (2 * Math.PI) * pointsPerSecond;
    return band.centreHz() + Math.IEEEremainder(aliasedHz - band.centreHz(), pointsPerSecond);
  }

  /** The fast band's turn from point to point, times its power, against the slow phase. */
  private static final class Turns {
    private final double[] sums = new double[2];
    private final double[] products = new double[2];
    private double nearnessSum;
    private int count;

    void add(double real, double imaginary, double nearness) {
      sums[0] += real;
      sums[1] += imaginary;
      products[0] += real * nearness;
      products[1] += imaginary * nearness;
      nearnessSum += nearness;
      count++;
    }

    double covariance(int part) {
      return products[part] - sums[part] * nearnessSum / Math.max(1, count);
    }
  }
}
