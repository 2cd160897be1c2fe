package dev.trough.analysis.mr.gradient;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * A kind of template and its numbers.
 *
 * @param volumes k, how many volumes go into it
 * @param weight w, the ratio of each weight to the one before in a weighted template
 */
public record TemplateChoice(Kind kind, int volumes, double weight) {
  /** How the volumes are chosen and weighed. */
  public enum Kind {
    /** The k nearest in time, with the weights that best predict this volume's artefact. */
    ADAPTIVE,
    /** The mean of the k centred on this one. */
    SEQUENTIAL,
    /** The k most like this one, with weights w^rank. */
    WEIGHTED,
    /** Per channel, the sequential or weighted template with the lowest Q. */
    BEST,
    /** The gradient artefact is left alone. */
    NONE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether a template may draw on the whole scan, so that all of one channel must be at hand. */
  boolean needsWholeScan() {
    return kind == Kind.WEIGHTED || kind == Kind.BEST;
  }

  /** What to use where no search is possible. */
  TemplateChoice unsearched() {
    return kind == Kind.BEST ? new TemplateChoice(Kind.ADAPTIVE, volumes, weight) : this;
  }

  Template build(Epochs epochs, Donors donors) {
    return switch (kind) {
      case ADAPTIVE -> new AdaptiveTemplate(epochs, donors, volumes);
      case SEQUENTIAL -> volume -> fading(donors.around(volume, volumes), 1, epochs);
      case WEIGHTED -> volume -> fading(mostAlike(volume, epochs, donors), weight, epochs);
      case BEST, NONE -> throw new IllegalStateException(kind + " is no template of its own");
    };
  }

  /** The volume itself is left out: with the greatest weight it would cancel its own EEG. */
  private List<Integer> mostAlike(int volume, Epochs epochs, Donors donors) {
    record Ranked(int volume, double distance) {}
    Epoch epoch = epochs.get(volume);
    boolean comparable = donors.includes(volume);
    return donors.all().stream()
        .filter(other -> other != volume)
        .map(
            other ->
                new Ranked(
                    other,
                    comparable ? epoch.distance(epochs.get(other)) : Math.abs(other - volume)))
        .sorted(Comparator.comparingDouble(Ranked::distance))
        .limit(volumes)
        .map(Ranked::volume)
        .toList();
  }

  private static Blend fading(List<Integer> ranked, double ratio, Epochs epochs) {
    double[] weights = new double[ranked.size()];
    Arrays.setAll(weights, rank -> Math.pow(ratio, rank));
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, rank -> weights[rank] / sum);
    return new Blend().add(ranked, weights, epochs.layout().whole());
  }

  /** A way to estimate each volume's artefact from the volumes of the same channel. */
  @FunctionalInterface
  interface Template {
    Blend blendFor(int volume);
  }
}
