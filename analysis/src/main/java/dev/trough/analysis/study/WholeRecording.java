package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.numeric.Samples;
import dev.trough.formats.internal.stretch.Span;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A whole recording in equal steps of time, as in appendix B of the thesis.
 *
 * @param mss the first site's lowest and highest z-score of each step, in turn
 * @param examined for each channel, the steps in which it has an MSS, as the words of a bit set
 */
record WholeRecording(double stepSeconds, float[] mss, float[] gammaPower, long[][] examined) {
  private static final int MOST_STEPS = 800;

  static WholeRecording of(Traces traces) {
    int samples = traces.segments().getLast().end();
    int step = Math.ceilDiv(samples, MOST_STEPS);
    int steps = Math.ceilDiv(samples, step);
    Traces.Derived site = traces.sites().getFirst().derived();
    long[][] examined =
        traces.channels().parallelStream()
            .map(channel -> filled(extremes(channel.mss(), traces, step, steps)))
            .toArray(long[][]::new);
    return new WholeRecording(
        step / traces.rateHz(),
        scores(site.mss(), traces, step, steps),
        scores(site.gammaPower(), traces, step, steps),
        examined);
  }

  int steps() {
    return mss.length / 2;
  }

  /** How many windows are centred in each step; NaN where the channel was not examined. */
  double[] counts(int channel, SpikeWindows windows) {
    double[] counts = ArrayMath.filled(steps(), Double.NaN);
    BitSet.valueOf(examined[channel]).stream().forEach(step -> counts[step] = 0);
    windows
        .windows()
        .forEach(
            it ->
                counts[
                    (int) Math.min(steps() - 1, (it.onset() + it.duration() / 2) / stepSeconds)]++);
    return counts;
  }

  private static float[] scores(Samples signal, Traces traces, int step, int steps) {
    Moments level = Moments.of(signal, traces.stretches());
    double[] extremes = extremes(signal, traces, step, steps);
    float[] scores = new float[extremes.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (float) ((extremes[i] - level.mean()) / level.standardDeviation());
    }
    return scores;
  }

  private static long[] filled(double[] extremes) {
    BitSet steps = new BitSet();
    IntStream.range(0, extremes.length / 2)
        .filter(step -> Double.isFinite(extremes[2 * step]))
        .forEach(steps::set);
    return steps.toLongArray();
  }

  private static double[] extremes(Samples signal, Traces traces, int step, int steps) {
    double[] extremes = ArrayMath.filled(2 * steps, Double.NaN);
    for (Span block :
        traces.stretches().stream().flatMap(it -> Samples.blocks(it).stream()).toList()) {
      double[] values = signal.read(block);
      for (int i = 0; i < values.length; i++) {
        int at = 2 * ((block.start() + i) / step);
        if (values[i] < extremes[at] || Double.isNaN(extremes[at])) {
          extremes[at] = values[i];
        }
        if (values[i] > extremes[at + 1] || Double.isNaN(extremes[at + 1])) {
          extremes[at + 1] = values[i];
        }
      }
    }
    return extremes;
  }
}
