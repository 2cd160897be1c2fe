package dev.trough.analysis.bold;

import dev.trough.analysis.numeric.ArrayMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Events of one kind. One with a duration is a block of height 1, and one without is an impulse of
 * area 1 s.
 *
 * @param modulators for each feature, one value per event; NaN where it is unknown
 */
public record EventTrain(
    String name,
    double[] onsetSeconds,
    double[] durationSeconds,
    Map<String, double[]> modulators) {

  /** The onsets, then each modulator about its mean and orthogonalised to the onsets. */
  public List<Series> regressors(ScanTiming scan) {
    Haemodynamics haemodynamics = new Haemodynamics(scan);
    double[] ones = ArrayMath.filled(onsetSeconds.length, 1);
    double[] onsets = haemodynamics.predict(activity(haemodynamics, ones));
    List<Series> regressors = new ArrayList<>(List.of(new Series(name, onsets)));
    modulators.forEach(
        (feature, values) -> {
          double[] heights = ArrayMath.centredFinite(values);
          double[] modulated = haemodynamics.predict(activity(haemodynamics, heights));
          double[] own = new ColumnSpace(List.of(onsets), scan.volumes()).residual(modulated);
          regressors.add(new Series(name + "_x_" + feature, own));
        });
    return regressors;
  }

  /** An impulse is spread over one bin's time, so that it keeps its place between two bins. */
  private double[] activity(Haemodynamics haemodynamics, double[] heights) {
    double[] activity = new double[haemodynamics.bins()];
    for (int event = 0; event < heights.length; event++) {
      boolean isBlock = durationSeconds[event] > 0;
      double onset = haemodynamics.binAt(onsetSeconds[event]);
      double from = isBlock ? onset : onset - 0.5;
      double to = from + (isBlock ? durationSeconds[event] / haemodynamics.binSeconds() : 1);
      double height = isBlock ? heights[event] : heights[event] / haemodynamics.binSeconds();
      for (int bin = (int) Math.max(0, from); bin < Math.min(to, activity.length); bin++) {
        activity[bin] += height * (Math.min(to, bin + 1) - Math.max(from, bin));
      }
    }
    return activity;
  }
}
