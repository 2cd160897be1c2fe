package dev.trough.analysis.bold;

import dev.trough.analysis.coupling.FilterBank;
import dev.trough.analysis.coupling.Phase;
import dev.trough.analysis.coupling.UsablePoints;
import dev.trough.analysis.numeric.Trace;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The BOLD that one channel's band powers predict, in µV². */
final class PowerRegressors {
  private static final double SHORTEST_STRETCH_SECONDS = 1;
  private static final int QUADRANTS = 4;
  private static final int DEGREES_PER_QUADRANT = 90;

  private final Haemodynamics haemodynamics;
  private final UsablePoints timeline;
  private final FilterBank.Bands bands;
  private final List<Span> bins;

  PowerRegressors(Haemodynamics haemodynamics, Trace trace, FilterBank filters) {
    this.haemodynamics = haemodynamics;
    timeline = new UsablePoints(trace, SHORTEST_STRETCH_SECONDS, filters.reach());
    bands = filters.apply(timeline);
    bins =
        IntStream.range(0, haemodynamics.bins())
            .mapToObj(
                bin ->
                    timeline.between(
                        haemodynamics.binStartSeconds(bin), haemodynamics.binStartSeconds(bin + 1)))
            .toList();
  }

  double[] power(int band) {
    float[] amplitude = bands.amplitude(band);
    return haemodynamics.predict(
        bins.stream().mapToDouble(bin -> meanSquare(amplitude, bin)).toArray());
  }

  /**
   * The fast band's power in each volume, while the slow phase is nearest 0°, 90°, 180° or 270°.
   */
  List<Series> powerByPhase(String name, int fastBand, int slowBand) {
    float[] amplitude = bands.amplitude(fastBand);
    Phase phase = bands.phase(slowBand);
    double[][] power = new double[QUADRANTS][haemodynamics.slots()];
    for (int slot = 0; slot < haemodynamics.slots(); slot++) {
      Span points =
          timeline.between(
              haemodynamics.slotStartSeconds(slot), haemodynamics.slotStartSeconds(slot + 1));
      int[] counts = new int[QUADRANTS];
      for (int point = points.start(); point < points.end(); point++) {
        int quadrant = phase.quadrant(point);
        power[quadrant][slot] += amplitude[point] * amplitude[point];
        counts[quadrant]++;
      }
      for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
        power[quadrant][slot] /= counts[quadrant];
      }
    }
    List<Series> regressors = new ArrayList<>();
    for (int quadrant = 0; quadrant < QUADRANTS; quadrant++) {
      double[] predicted = haemodynamics.predictFromSlots(power[quadrant]);
      regressors.add(new Series(name + "_" + quadrant * DEGREES_PER_QUADRANT, predicted));
    }
    return regressors;
  }

  private static double meanSquare(float[] amplitude, Span points) {
    double sum = 0;
    for (int point = points.start(); point < points.end(); point++) {
      sum += amplitude[point] * amplitude[point];
    }
    return sum / points.length();
  }
}
