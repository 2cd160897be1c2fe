package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.Second;
import java.util.Arrays;
import java.util.List;

/** A zone's mean rate from second to second, and its period. */
public final class ZoneCourse {
  private ZoneCourse() {}

  /** Stable frames a second, for each map. */
  public static double[] of(List<Second> seconds, int[] zone) {
    return seconds.stream().mapToDouble(map -> mean(map.rates().framesPerSecond(), zone)).toArray();
  }

  /** Over those of the electrodes that were examined; NaN if none was. */
  static double mean(float[] rates, int[] electrodes) {
    return Arrays.stream(electrodes)
        .mapToDouble(electrode -> rates[electrode])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** The mean time between peaks, as in the paper; NaN with fewer than two. */
  public static double periodSeconds(double[] course) {
    double first = Double.NaN;
    double last = Double.NaN;
    int peaks = 0;
    for (int second = 1; second < course.length - 1; second++) {
      double rise = course[second] - course[second - 1];
      double fall = course[second] - course[second + 1];
      if (rise > 0 && fall >= 0) {
        // The top of the parabola through the three values.
        last = second + (rise - fall) / (2 * (rise + fall));
        first = peaks == 0 ? last : first;
        peaks++;
      }
    }
    return peaks < 2 ? Double.NaN : (last - first) / (peaks - 1);
  }
}
