package dev.trough.bench.epilepsy;

import dev.trough.analysis.numeric.ComplexSeries;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.Band;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.filter.FirDesign;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** One channel of real EEG, into which spikes of a chosen size can be planted. */
final class DetectionTrial {
  /** Both detectors are warm by then, and neither skips it. */
  static final double MARGIN_SECONDS = 4;

  /** With this transition the filter is 6 dB down at 10 and 60 Hz. It is not the detector's. */
  private static final Band BAND = new Band(11, 59);

  private static final double TRANSITION_HZ = 2;

  private final double[] background;
  private final double rateHz;
  private final List<PlantedSpike> unitSpikes = new ArrayList<>();

  /** A spike every 3 to 7 s, of one polarity, and within a fifth of a width of 20 to 50 ms. */
  DetectionTrial(double[] background, double rateHz, SplittableRandom random) {
    this.background = background;
    this.rateHz = rateHz;
    double median = Statistics.median(envelope(background));
    double typicalMillis = random.nextDouble(20, 50);
    int sign = random.nextBoolean() ? 1 : -1;
    for (double seconds = MARGIN_SECONDS + random.nextDouble(1, 3);
        seconds < endSeconds() - 1;
        seconds += random.nextDouble(3, 7)) {
      double widthMillis = typicalMillis * random.nextDouble(0.8, 1.2);
      double microvolts = sign * median / envelopePeak(widthMillis);
      unitSpikes.add(new PlantedSpike(seconds, 0, microvolts, widthMillis, 0));
    }
  }

  double rateHz() {
    return rateHz;
  }

  double endSeconds() {
    return background.length / rateHz - MARGIN_SECONDS;
  }

  /** Spikes whose 10-60 Hz envelope peaks at {@code size} times the background's median. */
  List<PlantedSpike> spikes(double size) {
    return unitSpikes.stream()
        .filter(_ -> size > 0)
        .map(
            unit ->
                new PlantedSpike(
                    unit.seconds(), 0, size * unit.microvolts(), unit.widthMillis(), 0))
        .toList();
  }

  float[] signal(double size) {
    float[] signal = new float[background.length];
    for (int sample = 0; sample < signal.length; sample++) {
      signal[sample] = (float) background[sample];
    }
    spikes(size).forEach(spike -> spike.addTo(signal, 1, rateHz));
    return signal;
  }

  private double envelopePeak(double widthMillis) {
    double[] alone = new double[(int) (2 * rateHz)];
    Arrays.setAll(alone, sample -> PlantedSpike.shape(1000 * (sample / rateHz - 1), widthMillis));
    return Arrays.stream(envelope(alone)).max().orElseThrow();
  }

  private double[] envelope(double[] signal) {
    ComplexTaps taps = FirDesign.analytic(FirDesign.bandPass(rateHz, BAND, TRANSITION_HZ));
    ComplexSeries analytic =
        new ComplexSeries(
            Filtering.zeroPhase(signal, taps.real()),
            Filtering.zeroPhase(signal, taps.imaginary()));
    return Arrays.stream(analytic.power()).map(Math::sqrt).toArray();
  }
}
