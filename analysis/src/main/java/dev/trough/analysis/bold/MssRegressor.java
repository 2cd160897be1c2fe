package dev.trough.analysis.bold;

import dev.trough.core.Pipeline;
import dev.trough.core.PipelineReader;
import java.util.Arrays;

/** The BOLD that the modeled spike signal predicts, in µV². */
public final class MssRegressor {
  public static final String NAME = "mss";

  private MssRegressor() {}

  /** Averages all channels of the pipeline, leaving out what a missing sample has reached. */
  public static Series of(PipelineReader reader, ScanTiming scan) {
    Haemodynamics haemodynamics = new Haemodynamics(scan);
    Pipeline pipeline = reader.pipeline();
    double rateHz = pipeline.channels().rateHz();
    double[] sums = new double[haemodynamics.bins()];
    long[] counts = new long[sums.length];
    while (reader.next()) {
      int bin = (int) Math.floor(haemodynamics.binAt(reader.sample() / rateHz));
      if (bin >= sums.length) {
        break;
      }
      for (int channel = 0; bin >= 0 && channel < pipeline.mss().channels(); channel++) {
        if (!pipeline.isSpoiled(channel)) {
          sums[bin] += pipeline.mss().get(channel);
          counts[bin]++;
        }
      }
    }
    Arrays.setAll(sums, bin -> sums[bin] / counts[bin]);
    return new Series(NAME, haemodynamics.predict(sums));
  }
}
