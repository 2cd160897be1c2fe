package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.gradient.TemplateChoice.Kind;
import dev.trough.analysis.mr.gradient.TemplateChoice.Template;
import dev.trough.core.Band;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tries sequential and weighted templates on one channel, and keeps the one with the lowest Q. */
final class TemplateSearch {
  private static final int FEWEST_VOLUMES = 11;
  private static final int VOLUMES_STEP = 10;
  private static final int MOST_SEQUENTIAL = 61;
  private static final int MOST_WEIGHTED = 201;
  private static final double[] WEIGHTS = {0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};
  private static final double NEGLIGIBLE_WEIGHT = 0.01;
  private static final int MOST_JUDGED_VOLUMES = 32;

  private TemplateSearch() {}

  /** Empty if Q is undefined, as on a flat channel. */
  static Optional<TemplateChoice> best(
      Epochs inside, Epochs outside, Donors donors, Band band, double topHz) {
    record Scored(TemplateChoice choice, double q) {}
    return candidates(donors.all().size()).stream()
        .map(
            choice ->
                new Scored(choice, judge(choice, inside, outside, donors, topHz).in(band).q()))
        .filter(scored -> Double.isFinite(scored.q()))
        .min(Comparator.comparingDouble(Scored::q))
        .map(Scored::choice);
  }

  private static List<TemplateChoice> candidates(int donors) {
    List<TemplateChoice> candidates = new ArrayList<>();
    for (int k = FEWEST_VOLUMES; k <= MOST_WEIGHTED; k += VOLUMES_STEP) {
      int before = k == FEWEST_VOLUMES ? 0 : k - VOLUMES_STEP;
      if (before < donors && k <= MOST_SEQUENTIAL) {
        candidates.add(new TemplateChoice(Kind.SEQUENTIAL, Math.min(k, donors), 1));
      }
      for (double weight : WEIGHTS) {
        if (before < donors - 1 && Math.pow(weight, before) > NEGLIGIBLE_WEIGHT) {
          candidates.add(new TemplateChoice(Kind.WEIGHTED, Math.min(k, donors - 1), weight));
        }
      }
    }
    return candidates;
  }

  private static BandQualityMeter judge(
      TemplateChoice choice, Epochs inside, Epochs outside, Donors donors, double topHz) {
    Template template = choice.build(inside, donors);
    BandQualityMeter meter = new BandQualityMeter(inside.layout(), topHz);
    List<Integer> volumes = donors.all();
    for (int i = 0; i < volumes.size(); i += Math.ceilDiv(volumes.size(), MOST_JUDGED_VOLUMES)) {
      int volume = volumes.get(i);
      Blend blend = template.blendFor(volume);
      meter.add(
          blend.residual(inside, volume),
          blend.residual(outside, volume),
          outside.get(volume).samples());
    }
    return meter;
  }
}
