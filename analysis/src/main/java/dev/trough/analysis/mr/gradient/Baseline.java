package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.residual.HeldBand;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One channel's EEG without the gradient artefact, at the working rate.
 *
 * @param topHz the highest frequency that its recording holds
 */
public record Baseline(DiskTrace trace, List<Span> spans, double topHz) {
  private static final double BLOCK_SECONDS = 1;
  private static final double REACH_SECONDS = 0.5;
  private static final double BURST_OVER_USUAL_POWER = 25;
  private static final double FAST_BURST_OVER_USUAL_POWER = 10;

  /**
   * Without the seconds that are far louder than the usual one, in all or at high frequencies: a
   * single burst can outweigh minutes of EEG. Pieces under {@code shortest} samples go too.
   */
  public static Baseline calmPartOf(DiskTrace trace, Span span, double topHz, int shortest) {
    List<Span> blocks = span.split(trace.samples(BLOCK_SECONDS));
    double[] powers = new double[blocks.size()];
    double[] fastPowers = new double[blocks.size()];
    for (int i = 0; i < blocks.size(); i++) {
      double[] values = ArrayMath.centred(trace.read(blocks.get(i)));
      powers[i] = ArrayMath.power(values);
      fastPowers[i] = ArrayMath.power(Seams.curvature(values));
    }
    double limit = BURST_OVER_USUAL_POWER * Statistics.median(powers);
    double fastLimit = FAST_BURST_OVER_USUAL_POWER * Statistics.median(fastPowers);
    int reach = trace.samples(REACH_SECONDS);
    List<Span> bursts =
        IntStream.range(0, blocks.size())
            .filter(i -> powers[i] > limit || fastPowers[i] > fastLimit)
            .mapToObj(i -> new Span(blocks.get(i).start() - reach, blocks.get(i).end() + reach))
            .toList();
    int needed = shortest + 2 * EpochLayout.MARGIN + 1;
    List<Span> calm = span.without(bursts).stream().filter(each -> each.length() > needed).toList();
    double heldHz = calm.isEmpty() ? topHz : HeldBand.topHz(List.of(trace), Span.longest(calm));
    return new Baseline(trace, calm, Math.min(topHz, heldHz));
  }

  public double seconds() {
    return Spans.length(spans) / trace.rateHz();
  }
}
