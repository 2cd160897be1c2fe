package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * How much of a channel repeats from volume to volume, and how much does not. The difference of two
 * successive volumes holds twice the EEG's power and hardly any artefact.
 */
final class NoiseSurvey {
  /** Differences over this lag leave out drift, which a template's weights cannot help. */
  private static final double HIGH_PASS_LAG_SECONDS = 0.043;

  private static final double LEAST_EEG_POWER = 1e-6;
  private static final int DETAILED_PAIRS = 16;
  private static final double LEAST_REPEATING_SHARE = 0.15;

  private final List<double[]> sampledDifferences = new ArrayList<>();
  private final double[] eegPowers;
  private final double usualEegPower;
  private final double totalPower;
  private final double detailNoisePower;
  private final double detailPower;

  NoiseSurvey(Epochs epochs, List<Integer> donors) {
    int pairs = donors.size() - 1;
    double[] differences = new double[pairs];
    double[] totals = new double[pairs];
    double[] detailDifferences = ArrayMath.filled(pairs, Double.NaN);
    double[] details = ArrayMath.filled(pairs, Double.NaN);
    eegPowers = ArrayMath.filled(epochs.volumes(), Double.POSITIVE_INFINITY);
    for (int pair = 0; pair < pairs; pair++) {
      Epoch first = epochs.get(donors.get(pair));
      Epoch second = epochs.get(donors.get(pair + 1));
      double[] difference = ArrayMath.difference(first.samples(), second.samples());
      differences[pair] = fastPower(difference, epochs.layout()) / 2;
      totals[pair] = fastPower(first.samples(), epochs.layout());
      for (int volume : donors.subList(pair, pair + 2)) {
        eegPowers[volume] = Math.min(eegPowers[volume], differences[pair]);
      }
      if (pair % Math.ceilDiv(pairs, DETAILED_PAIRS) == 0) {
        detailDifferences[pair] = first.distance(second) / first.detail().length / 2;
        sampledDifferences.add(difference);
        details[pair] = ArrayMath.power(first.detail());
      }
    }
    usualEegPower = Math.max(LEAST_EEG_POWER, Statistics.median(differences));
    totalPower = Statistics.median(totals);
    detailNoisePower = Statistics.median(detailDifferences);
    detailPower = Statistics.median(details);
  }

  boolean hasArtefact() {
    boolean repeats =
        totalPower - usualEegPower > LEAST_REPEATING_SHARE * totalPower
            || detailPower - detailNoisePower > 2 * LEAST_REPEATING_SHARE * detailPower;
    return repeats && totalPower > LEAST_EEG_POWER;
  }

  /** Some differences of successive volumes, from all over the scan. */
  List<double[]> sampledDifferences() {
    return sampledDifferences;
  }

  double usualEegPower() {
    return usualEegPower;
  }

  /** The power of what a donor brings into a template besides the artefact. */
  double eegPower(int donor) {
    return Math.max(usualEegPower, eegPowers[donor] - usualEegPower);
  }

  double detailNoisePower() {
    return detailNoisePower;
  }

  /** The share of the artefact's power that lies in the detail band. */
  double detailShare() {
    return Math.min(1, detailPower / totalPower);
  }

  private static double fastPower(double[] samples, EpochLayout layout) {
    int lag = (int) Math.ceil(HIGH_PASS_LAG_SECONDS * layout.rateHz());
    Span core = layout.core();
    double sum = 0;
    for (int i = core.start() + lag; i < core.end(); i++) {
      double step = samples[i] - samples[i - lag];
      sum += step * step;
    }
    return sum / (core.length() - lag) / 2;
  }
}
