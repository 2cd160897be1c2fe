package dev.trough.core.internal.cones;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.filter.ComplexFir;
import dev.trough.core.filter.Decimator;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.equiripple.EquirippleBandPass;
import java.util.Locale;

/**
 * Counts the phase cones of one band (Ramon et al. 2018), for files and devices alike. A value that
 * is not finite suspends its electrode, and those next to it, for the length of the filter.
 *
 * <p>Frames are counted at the input's rate, or at a whole fraction of it near the paper's 1 kHz
 * where the input is twice as fast or more.
 */
public final class ConeCounter implements Stage {
  private static final double PUBLISHED_RATE_HZ = 1000;

  /** Slower bands are counted at a lower rate, which keeps the filter's length in bounds. */
  private static final double RATE_PER_LOW_EDGE = 1000.0 / 30;

  private static final double LEAST_RATE_PER_HIGH_EDGE = 3;
  private static final double WIDEST_EDGE_RATIO = 10;
  private static final double ALIAS_ATTENUATION_DB = 80;

  /** An electrode's offset would come through the 60 dB of the stop band. */
  private static final double OFFSET_CORNER_PER_LOW_EDGE = 0.1;

  private final ElectrodeMesh mesh;
  private final ConeCriteria criteria;
  private final double frameRateHz;
  private final Band band;
  private final int factor;
  private final Decimator decimator;
  private final BiquadCascade highPass;
  private final ComplexFir analytic;
  private final ApexFinder apexes;
  private final ConeCounts counts;
  private int framesToWarm;

  public ConeCounter(ElectrodeMesh mesh, Band band, double rateHz, ConeCriteria criteria) {
    if (!fits(band, rateHz)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "cones cannot be counted in %s-%s Hz at a rate of %s Hz; choose a band well below"
                  + " half the rate whose high edge is at most ten times its low one",
              band.lowHz(),
              band.highHz(),
              rateHz));
    }
    this.mesh = mesh;
    this.criteria = criteria;
    this.band = band;
    int channels = mesh.channels().size();
    double wantedHz =
        Math.max(
            Math.min(PUBLISHED_RATE_HZ, RATE_PER_LOW_EDGE * band.lowHz()),
            LEAST_RATE_PER_HIGH_EDGE * band.highHz());
    factor = Math.max(1, (int) (rateHz / wantedHz));
    frameRateHz = rateHz / factor;
    double[] antiAlias =
        factor == 1
            ? new double[] {1}
            : FirDesign.lowPass(rateHz, band.highHz(), frameRateHz / 2, ALIAS_ATTENUATION_DB);
    decimator = new Decimator(channels, factor, antiAlias);
    double cornerHz = OFFSET_CORNER_PER_LOW_EDGE * band.lowHz();
    highPass = new BiquadCascade(channels, Biquad.butterworthHighPass(frameRateHz, cornerHz, 1));
    analytic =
        new ComplexFir(
            channels, new EquirippleBandPass(band, frameRateHz, criteria.rippleDb()).taps());
    apexes = newFinder();
    counts = new ConeCounts(channels);
    reset();
  }

  public static boolean fits(Band band, double rateHz) {
    return EquirippleBandPass.fits(band, rateHz)
        && band.highHz() <= WIDEST_EDGE_RATIO * band.lowHz();
  }

  public Band band() {
    return band;
  }

  /** Returns whether a frame was counted, which {@link #real} and {@link #imaginary} then hold. */
  public boolean push(Frame microvolts) {
    if (!decimator.push(microvolts)) {
      return false;
    }
    analytic.push(highPass.push(decimator.output()));
    apexes.load(analytic.real(), analytic.imaginary());
    if (framesToWarm > 0) {
      framesToWarm--;
      return false;
    }
    apexes.count(counts);
    return true;
  }

  public Frame real() {
    return analytic.real();
  }

  public Frame imaginary() {
    return analytic.imaginary();
  }

  public double frameRateHz() {
    return frameRateHz;
  }

  /** Counts by the same rules in an analytic signal of the caller's, at {@link #frameRateHz}. */
  public ApexFinder newFinder() {
    return new ApexFinder(mesh, band, frameRateHz, criteria);
  }

  /** The totals since the caller last cleared them. */
  public ConeCounts counts() {
    return counts;
  }

  @Override
  public int delaySamples() {
    return decimator.delaySamples() + factor * analytic.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return factor * warmUpFrames();
  }

  @Override
  public long memoryBytes() {
    return decimator.memoryBytes()
        + highPass.memoryBytes()
        + analytic.memoryBytes()
        + apexes.memoryBytes();
  }

  @Override
  public void reset() {
    decimator.reset();
    highPass.reset();
    analytic.reset();
    apexes.reset();
    counts.clear();
    framesToWarm = warmUpFrames();
  }

  private int warmUpFrames() {
    return Math.ceilDiv(decimator.warmUpSamples(), factor) + analytic.warmUpSamples();
  }
}
