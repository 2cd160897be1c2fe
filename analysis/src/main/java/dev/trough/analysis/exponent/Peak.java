package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A rhythm that the event strengthened or weakened.
 *
 * @param widthHz its own width, less what the tapers add
 * @param powerChange activation less baseline, in µV²
 */
public record Peak(double centreHz, double widthHz, double powerChange) {
  private static final int SINES_IN_A_BROAD_PEAK = 7;
  private static final double FOOT_SHARE = 0.15;

  /**
   * Local maxima of a condition's trial-mean oscillatory spectrum, in bins where that condition has
   * significantly more power than the other.
   */
  static List<Peak> find(
      SplitSpectrum baseline,
      SplitSpectrum activation,
      int trials,
      PowerChange change,
      double spreadHz) {
    List<Peak> peaks = new ArrayList<>(findIn(activation, baseline, trials, change, spreadHz));
    for (Peak lost : findIn(baseline, activation, trials, change, spreadHz)) {
      peaks.add(new Peak(lost.centreHz, lost.widthHz, -lost.powerChange));
    }
    return peaks;
  }

  /** Adds sines of random phase that together have this peak's place, width and power. */
  void addTo(double[] window, double rateHz, RandomGenerator random) {
    // Sines closer than this would beat rather than add their powers.
    double leastSpacingHz = rateHz / window.length;
    int sines = (int) Math.min(SINES_IN_A_BROAD_PEAK, 1 + widthHz / leastSpacingHz / 2);
    double amplitude = Math.sqrt(2 * Math.abs(powerChange) / sines);
    for (int sine = 0; sine < sines; sine++) {
      double hz = centreHz + widthHz * ((sine + 0.5) / sines - 0.5);
      double phase = random.nextDouble(2 * Math.PI);
      for (int i = 0; i < window.length; i++) {
        window[i] += amplitude * Math.cos(2 * Math.PI * hz * i / rateHz + phase);
      }
    }
  }

  private static List<Peak> findIn(
      SplitSpectrum stronger,
      SplitSpectrum weaker,
      int trials,
      PowerChange change,
      double spreadHz) {
    double[] gained = ArrayMath.difference(stronger.excess(), weaker.excess());
    List<Peak> peaks = new ArrayList<>();
    int firstFreeBin = 1;
    int spreadBins = (int) (spreadHz / stronger.binHz());
    for (int bin : stronger.peakBins(trials).toArray()) {
      boolean grew = stronger.raw()[bin] > weaker.raw()[bin] && gained[bin] > 0;
      if (bin >= firstFreeBin && grew && change.significantNear(bin, spreadBins)) {
        int[] bins = aboveFoot(gained, bin);
        peaks.add(over(bins, gained, stronger.binHz(), spreadHz));
        firstFreeBin = bins[bins.length - 1] + 1;
      }
    }
    return peaks;
  }

  /** The centre of mass places a peak between bins. */
  private static Peak over(int[] bins, double[] gained, double binHz, double spreadHz) {
    double sum = IntStream.of(bins).mapToDouble(bin -> gained[bin]).sum();
    double centreBin = IntStream.of(bins).mapToDouble(bin -> bin * gained[bin]).sum() / sum;
    return new Peak(
        centreBin * binHz, Math.max(0, (bins.length - 1) * binHz - 2 * spreadHz), sum * binHz);
  }

  private static int[] aboveFoot(double[] density, int peakBin) {
    int first = peakBin;
    int last = peakBin;
    while (first > 1 && density[first - 1] > FOOT_SHARE * density[peakBin]) {
      first--;
    }
    while (last < density.length - 1 && density[last + 1] > FOOT_SHARE * density[peakBin]) {
      last++;
    }
    return IntStream.rangeClosed(first, last).toArray();
  }
}
