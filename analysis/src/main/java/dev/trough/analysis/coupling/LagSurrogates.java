package dev.trough.analysis.coupling;

import dev.trough.analysis.coupling.Cell.Score;
import dev.trough.analysis.numeric.ArrayMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Canolty's and Özkurt's values, scored against the amplitude shifted in time by random lags. */
final class LagSurrogates {
  private static final double SHORTEST_LAG_SECONDS = 1;
  private static final double SHORTEST_LAG_SHARE = 0.1;

  /** Lags closer than the time that a slow rhythm holds its phase give much the same surrogate. */
  private static final double INDEPENDENT_LAGS_PER_SECOND = 1;

  private final int points;
  private final Fold fold;
  private final int[] lags;
  private final double[] lagScales;
  private final double independent;
  private final PhaseSums[] sums;

  /** One frequency pair. The preferred phase is where the amplitude is highest, from 0 to 2π. */
  record Vector(Score canolty, Score ozkurt, double preferredPhase) {}

  /**
   * One phase band against every amplitude band.
   *
   * @param regularity how well the phase predicts itself over the lags: near 1 for a sine
   */
  record Row(List<Vector> vectors, double regularity) {}

  /** One phase band's sums at every lag of the grid. */
  private static final class PhaseSums {
    /** By amplitude band. */
    private final double[][] along;

    private final double[][] across;

    /** The cosine against itself and against the sine. */
    private final double[][] own;

    private double cosine;
    private double sine;

    PhaseSums(int amplitudes, int grid) {
      along = new double[amplitudes][grid];
      across = new double[amplitudes][grid];
      own = new double[2][grid];
    }
  }

  LagSurrogates(UsablePoints timeline, CouplingGrid bands, int surrogates, long seed) {
    points = timeline.points();
    double shortestLag =
        Math.min(SHORTEST_LAG_SECONDS * timeline.pointsPerSecond(), SHORTEST_LAG_SHARE * points);
    int needed = (int) Math.ceil(surrogates / (1 - 2 * shortestLag / points)) + 2;
    int grid = Math.min(2 * Integer.highestOneBit(needed - 1), Integer.highestOneBit(points));
    fold = new Fold(points, grid, Math.ceilDiv(points, grid));
    int firstLag = (int) Math.ceil(shortestLag / fold.columns());
    List<Integer> allowed =
        new ArrayList<>(IntStream.rangeClosed(firstLag, grid - firstLag).boxed().toList());
    Collections.shuffle(allowed, new Random(seed));
    lags = allowed.stream().limit(surrogates).mapToInt(Integer::intValue).toArray();
    lagScales = IntStream.of(lags).mapToDouble(lag -> scale(lag, grid)).toArray();
    independent =
        Math.clamp(INDEPENDENT_LAGS_PER_SECOND * timeline.usableSeconds(), 1, lags.length);
    sums = new PhaseSums[bands.phaseBands().size()];
    Arrays.setAll(sums, _ -> new PhaseSums(bands.amplitudeBands().size(), grid));
  }

  Fold fold() {
    return fold;
  }

  /** Begins a slice of the {@link #fold}, given each amplitude band less its overall mean. */
  PhaseSink slice(int width, IntFunction<float[]> deviations) {
    LagCorrelator correlator = new LagCorrelator(fold.rows(), width);
    List<ColumnSpectra> amplitudes =
        IntStream.range(0, sums[0].along.length)
            .parallel()
            .mapToObj(band -> correlator.transform(deviations.apply(band)))
            .toList();
    return (bands, phases) -> add(correlator, amplitudes, bands, phases);
  }

  private void add(
      LagCorrelator correlator,
      List<ColumnSpectra> amplitudes,
      List<Integer> bands,
      IntFunction<Phase> phases) {
    List<ColumnSpectra> cosinesAndSines = new ArrayList<>();
    for (int band : bands) {
      Phase phase = phases.apply(band);
      cosinesAndSines.add(correlator.transform(phase.cosine()));
      cosinesAndSines.add(correlator.transform(phase.sine()));
    }
    double[][][] found = correlator.correlate(amplitudes, cosinesAndSines);
    for (int i = 0; i < bands.size(); i++) {
      PhaseSums total = sums[bands.get(i)];
      for (int amplitude = 0; amplitude < found.length; amplitude++) {
        ArrayMath.addScaled(total.along[amplitude], 1, found[amplitude][2 * i]);
        ArrayMath.addScaled(total.across[amplitude], 1, found[amplitude][2 * i + 1]);
      }
      ColumnSpectra cosine = cosinesAndSines.get(2 * i);
      ColumnSpectra sine = cosinesAndSines.get(2 * i + 1);
      double[][] own = correlator.correlate(List.of(cosine), List.of(cosine, sine))[0];
      ArrayMath.addScaled(total.own[0], 1, own[0]);
      ArrayMath.addScaled(total.own[1], 1, own[1]);
      total.cosine += cosine.sum();
      total.sine += sine.sum();
    }
  }

  /** After the last slice. */
  Row score(int phaseBand, List<Envelope> envelopes) {
    PhaseSums total = sums[phaseBand];
    List<Vector> vectors = new ArrayList<>();
    for (int band = 0; band < envelopes.size(); band++) {
      vectors.add(
          score(
              envelopes.get(band),
              total.along[band],
              total.across[band],
              total.cosine / points,
              total.sine / points));
    }
    return new Row(vectors, regularity(total.own));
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

  private double regularity(double[][] own) {
    return IntStream.of(lags)
        .mapToDouble(lag -> Math.sqrt(power(own[0][lag], own[1][lag])) / own[0][0])
        .average()
        .orElse(Double.NaN);
  }

  /** Turns a sum into a mean, and makes up for the terms that met the zero padding. */
  private double scale(int lag, int grid) {
    int shift = lag * fold.columns();
    int wrappedShift = (grid - lag) * fold.columns();
    double terms = Math.max(0, points - shift) + Math.max(0, points - wrappedShift);
    return 1 / Math.sqrt(terms * points);
  }

  private static double power(double real, double imaginary) {
    return real * real + imaginary * imaginary;
  }
}
