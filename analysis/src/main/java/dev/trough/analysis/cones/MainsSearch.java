package dev.trough.analysis.cones;

import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.Band;
import dev.trough.core.signal.Recording;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds mains even where it is weak: every electrode shares its phase, which flattens cones. */
public final class MainsSearch {
  private static final double[] CANDIDATES_HZ = {50, 60};
  private static final double SECONDS = 8;
  private static final int MOST_CHANNELS = 32;
  private static final double LEAST_PEAK_RATIO = 4;
  private static final double PEAK_REACH_HZ = 0.6;
  private static final double FLANK_FROM_HZ = 2;
  private static final double FLANK_TO_HZ = 5;

  /** In a noise-free test signal, rounding alone makes peaks, but none this near its power. */
  private static final double ROUNDING_SHARE = 1e-4;

  private static final Band FAST_RHYTHMS = new Band(30, 150);

  private MainsSearch() {}

  /** 50 or 60 where a quarter of the channels have a peak there, else 0. */
  public static double frequencyHz(Recording recording) {
    double rateHz = recording.info().rateHz();
    int channels = recording.info().channelCount();
    int wanted = (int) Math.min(recording.samples(), Math.round(SECONDS * rateHz));
    float[] middle = new float[wanted * channels];
    recording.seek((recording.samples() - wanted) / 2);
    int frames = recording.read(middle, wanted);
    int sampled = Math.min(channels, MOST_CHANNELS);
    Spectrum[] spectra = new Spectrum[sampled];
    for (int index = 0; index < sampled; index++) {
      int channel = index * channels / sampled;
      double[] signal =
          IntStream.range(0, frames).mapToDouble(at -> middle[at * channels + channel]).toArray();
      spectra[index] = Welch.of(signal, rateHz, (int) Math.ceil(rateHz));
    }
    double foundHz = 0;
    double strongest = LEAST_PEAK_RATIO;
    for (double mainsHz : CANDIDATES_HZ) {
      double[] ratios = Arrays.stream(spectra).mapToDouble(of -> peakRatio(of, mainsHz)).toArray();
      double ratio = Statistics.quantile(ratios, 0.75);
      if (ratio > strongest) {
        strongest = ratio;
        foundHz = mainsHz;
      }
    }
    return foundHz;
  }

  private static double peakRatio(Spectrum spectrum, double hz) {
    double below = spectrum.mean(new Band(hz - FLANK_TO_HZ, hz - FLANK_FROM_HZ));
    double above = spectrum.mean(new Band(hz + FLANK_FROM_HZ, hz + FLANK_TO_HZ));
    double floor = ROUNDING_SHARE * spectrum.mean(FAST_RHYTHMS);
    double peak = spectrum.mean(new Band(hz - PEAK_REACH_HZ, hz + PEAK_REACH_HZ));
    return peak / Math.max(floor, Math.max(below, above));
  }
}
