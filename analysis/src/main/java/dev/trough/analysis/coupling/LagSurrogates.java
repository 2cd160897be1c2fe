package dev.trough.analysis.coupling;

import dev.trough.analysis.coupling.Cell.Score;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Canolty's and Özkurt's values, scored against the amplitude shifted in time by random lags. */
final class LagSurrogates {
  private static final double SHORTEST_LAG_SECONDS = 1;
  private static final double SHORTEST_LAG_SHARE = 0.1;

  /** Lags closer than the time that a slow rhythm holds its phase give much the same surrogate. */
  private static final double INDEPENDENT_LAGS_PER_SECOND = 1;

  private final int points;
  private final LagCorrelator correlator;
  private final int[] lags;
  private final double[] lagScales;
  private final double independent;
  private final List<Envelope> envelopes;
  private final List<ColumnSpectra> amplitudes;

  /** One frequency pair. The preferred phase is where the amplitude is highest, from 0 to 2π. */
  record Vector(Score canolty, Score ozkurt, double preferredPhase) {}

  /**
   * One phase band against every amplitude band.
   *
   * @param regularity how well the phase predicts itself over the lags: near 1 for a sine
   */
  record Row(List<Vector> vectors, double regularity) {}

  LagSurrogates(UsablePoints timeline, List<Envelope> envelopes, int surrogates, long seed) {
    points = timeline.points();
    double shortestLag =
        Math.min(SHORTEST_LAG_SECONDS * timeline.pointsPerSecond(), SHORTEST_LAG_SHARE * points);
    int needed = (int) Math.ceil(surrogates / (1 - 2 * shortestLag / points)) + 2;
    int grid = Math.min(2 * Integer.highestOneBit(needed - 1), Integer.highestOneBit(points));
    correlator = new LagCorrelator(points, grid);
    int firstLag = (int) Math.ceil(shortestLag / correlator.spacing());
    List<Integer> allowed =
        new ArrayList<>(IntStream.rangeClosed(firstLag, grid - firstLag).boxed().toList());
    Collections.shuffle(allowed, new Random(seed));
    lags = allowed.stream().limit(surrogates).mapToInt(Integer::intValue).toArray();
    lagScales = IntStream.of(lags).mapToDouble(lag -> scale(lag, grid)).toArray();
    independent =
        Math.clamp(INDEPENDENT_LAGS_PER_SECOND * timeline.usableSeconds(), 1, lags.length);
    this.envelopes = envelopes;
    amplitudes =
        envelopes.parallelStream().map(Envelope::deviations).map(correlator::transform).toList();
  }

  List<Row> score(List<Phase> phases) {
    List<ColumnSpectra> cosinesAndSines =
        phases.stream()
            .flatMap(phase -> Stream.of(phase.cosine(), phase.sine()))
            .map(correlator::transform)
            .toList();
    double[][][] sums = correlator.correlate(amplitudes, cosinesAndSines);
    List<Row> rows = new ArrayList<>();
    for (int at = 0; at < cosinesAndSines.size(); at += 2) {
      ColumnSpectra cosine = cosinesAndSines.get(at);
      ColumnSpectra sine = cosinesAndSines.get(at + 1);
      double meanCosine = cosine.sum() / points;
      double meanSine = sine.sum() / points;
      List<Vector> vectors = new ArrayList<>();
      for (int band = 0; band < sums.length; band++) {
        vectors.add(
            score(envelopes.get(band), sums[band][at], sums[band][at + 1], meanCosine, meanSine));
      }
      rows.add(new Row(vectors, regularity(cosine, sine)));
    }
    return rows;
  }

  /** An uneven spread of phases adds the same to every lag, so p is found without that part. */
  private Vector score(
      Envelope amplitude, double[] along, double[] across, double meanCosine, double meanSine) {
    double biasAlong = amplitude.mean() * meanCosine;
    double biasAcross = amplitude.mean() * meanSine;
    double[] surrogates = new double[lags.length];
    double chancePower = 0;
    for (int i = 0; i < lags.length; i++) {
      double real = along[lags[i]] * lagScales[i];
      double imaginary = across[lags[i]] * lagScales[i];
      surrogates[i] = Math.sqrt(power(real + biasAlong, imaginary + biasAcross));
      chancePower += power(real, imaginary) / lags.length;
    }
    double real = along[0] / points;
    double imaginary = across[0] / points;
    double value = Math.sqrt(power(real + biasAlong, imaginary + biasAcross));
    Score canolty = Score.of(value, surrogates, power(real, imaginary) / chancePower, independent);
    // A lag leaves the amplitude's RMS alone, so Özkurt's surrogates are Canolty's, scaled.
    Score ozkurt = new Score(value / amplitude.rms(), canolty.z(), canolty.p());
    double angle = Math.atan2(imaginary, real);
    return new Vector(canolty, ozkurt, angle < 0 ? angle + 2 * Math.PI : angle);
  }

  private double regularity(ColumnSpectra cosine, ColumnSpectra sine) {
    double[][] sums = correlator.correlate(List.of(cosine), List.of(cosine, sine))[0];
    return IntStream.of(lags)
        .mapToDouble(lag -> Math.sqrt(power(sums[0][lag], sums[1][lag])) / sums[0][0])
        .average()
        .orElse(Double.NaN);
  }

  /** Turns a sum into a mean, and makes up for the terms that met the zero padding. */
  private double scale(int lag, int grid) {
    int shift = lag * correlator.spacing();
    int wrappedShift = (grid - lag) * correlator.spacing();
    double terms = Math.max(0, points - shift) + Math.max(0, points - wrappedShift);
    return 1 / Math.sqrt(terms * points);
  }

  private static double power(double real, double imaginary) {
    return real * real + imaginary * imaginary;
  }
}
