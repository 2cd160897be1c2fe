package dev.trough.analysis.cones;

import dev.trough.core.Band;
import dev.trough.core.internal.cones.ConeCriteria;
import java.util.List;

/**
 * How cones are mapped.
 *
 * @param broadBand what the preprocessing lets through
 * @param droppedComponents principal components to remove, numbered from 1
 * @param zone the labels to average over; if empty, the busiest electrode and its neighbours
 * @param shuffles how many seconds of shuffled samples make the paper's baseline
 * @param surrogates how many the rates are tested against
 * @param testedSeconds the most that enter that test
 */
public record ConeSettings(
    ConeCriteria criteria,
    List<Band> bands,
    int neighbours,
    Band broadBand,
    List<Integer> droppedComponents,
    List<String> zone,
    int secondsBefore,
    int secondsAfter,
    int shuffles,
    int surrogates,
    int testedSeconds) {
  public static final ConeSettings DEFAULTS =
      new ConeSettings(
          ConeCriteria.PUBLISHED,
          ConeCriteria.PUBLISHED_BANDS,
          ConeCriteria.PUBLISHED_NEIGHBOURS,
          new Band(0.3, 300),
          List.of(),
          List.of(),
          5,
          6,
          100,
          99,
          30);
}
