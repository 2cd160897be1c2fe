package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.Chance;
import dev.trough.analysis.numeric.Fft;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.Frame;
import dev.trough.core.internal.cones.ApexFinder;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets each electrode's stable frames against those of surrogates of the same seconds. */
final class SurrogateTest {
  static final int PIECE_SECONDS = 2;
  private static final long SEED = 2018;

  private final Preprocessor source;
  private final ConeCounter counter;
  private final int channels;
  private final double rateHz;

  SurrogateTest(Preprocessor source, ConeCounter counter, int channels, double rateHz) {
    this.source = source;
    this.counter = counter;
    this.channels = channels;
    this.rateHz = rateHz;
  }

  /** Up to {@code mostSeconds} of the mapped samples, in pieces spread evenly over them. */
  Chance run(List<Stretch> mapped, List<Stretch> unbroken, int draws, int mostSeconds) {
    List<ConeCounts> counts =
        Stream.generate(() -> new ConeCounts(channels)).limit(draws + 1L).toList();
    SplittableRandom seeds = new SplittableRandom(SEED);
    List<Stretch> intact = draws == 0 ? List.of() : intact(mapped, unbroken);
    long testedSamples = 0;
    for (Stretch piece : pieces(mapped, intact, mostSeconds)) {
      double[][] analytic = read(piece, intact);
      testedSamples += piece.length();
      count(analytic, counts.getFirst());
      LagFreeSurrogates surrogates =
          new LagFreeSurrogates(analytic, counter.band(), counter.frameRateHz());
      long[] seed = seeds.longs(draws + 1L).toArray();
      int workers = Runtime.getRuntime().availableProcessors();
      IntStream.range(0, workers)
          .parallel()
          .forEach(
              worker -> {
                double[][] copy = new double[channels][analytic[0].length];
                for (int draw = 1 + worker; draw <= draws; draw += workers) {
                  surrogates.draw(new SplittableRandom(seed[draw]), copy);
                  count(copy, counts.get(draw));
                }
              });
    }
    return compare(
        counts.stream()
            .map(each -> IntStream.range(0, channels).mapToDouble(each::framesPerSecond).toArray())
            .toArray(double[][]::new),
        testedSamples / rateHz);
  }

  /**
   * The unbroken stretches, broken further wherever half of the channels that have had a value lack
   * one. A piece across such a loss would test nothing.
   */
  private List<Stretch> intact(List<Stretch> mapped, List<Stretch> unbroken) {
    List<Stretch> intact = new ArrayList<>();
    for (Stretch whole : unbroken) {
      Losses losses = new Losses(whole.start(), intact);
      for (Stretch part : mapped) {
        long from = Math.max(losses.sample, whole.nearest(part.start() - counter.warmUpSamples()));
        long to = whole.nearest(part.end() + counter.delaySamples());
        if (from < to) {
          losses.sample = from;
          source.restartAt(from);
          source.readUpTo(to, losses::push);
        }
      }
      losses.endAt(whole.end());
    }
    return intact;
  }

  private final class Losses {
    private final List<Stretch> intact;
    private long start;
    private long sample;
    private int mostPresent;

    Losses(long start, List<Stretch> intact) {
      this.start = start;
      this.intact = intact;
      sample = start;
    }

    void push(Frame frame) {
      int present = 0;
      for (int channel = 0; channel < channels; channel++) {
        present += Float.isFinite(frame.get(channel)) ? 1 : 0;
      }
      mostPresent = Math.max(mostPresent, present);
      if (2 * present <= mostPresent) {
        endAt(sample);
      }
      sample++;
    }

    void endAt(long end) {
      if (end > start) {
        intact.add(new Stretch(start, end));
      }
      start = end + 1;
    }
  }

  private List<Stretch> pieces(List<Stretch> mapped, List<Stretch> unbroken, int mostSeconds) {
    long length = Math.round(PIECE_SECONDS * rateHz);
    List<Stretch> all = new ArrayList<>();
    for (Stretch whole : unbroken) {
      long from = whole.start() + counter.warmUpSamples();
      for (Stretch part : mapped) {
        long end = Math.min(part.end(), whole.end() - counter.delaySamples());
        for (long start = Math.max(from, part.start()); start + length <= end; start += length) {
          all.add(new Stretch(start, start + length));
          from = start + length;
        }
      }
    }
    int count = Math.min(all.size(), mostSeconds / PIECE_SECONDS);
    return IntStream.range(0, count).mapToObj(at -> all.get(at * all.size() / count)).toList();
  }

  /** A channel with a lost value is lost throughout, as it will be in the surrogates. */
  private double[][] read(Stretch piece, List<Stretch> unbroken) {
    Stretch whole =
        unbroken.stream()
            .filter(each -> each.covers(piece.start(), piece.end()))
            .findFirst()
            .orElseThrow();
    source.restartAt(whole.nearest(piece.start() - counter.warmUpSamples() - Math.round(rateHz)));
    counter.reset();
    source.readUpTo(piece.start() + counter.delaySamples(), counter::push);
    List<float[]> frames = new ArrayList<>();
    source.readUpTo(
        piece.end() + counter.delaySamples(),
        frame -> {
          if (counter.push(frame)) {
            float[] both = new float[2 * channels];
            counter.real().copyTo(both, 0);
            counter.imaginary().copyTo(both, channels);
            frames.add(both);
          }
        });
    int length = frames.size();
    while (Fft.fastLength(length) != length) {
      length--;
    }
    double[][] analytic = new double[channels][2 * length];
    for (int index = 0; index < channels; index++) {
      int channel = index;
      Arrays.setAll(analytic[channel], at -> frames.get(at / 2)[channel + at % 2 * channels]);
      if (!Arrays.stream(analytic[channel]).allMatch(Double::isFinite)) {
        Arrays.fill(analytic[channel], Double.NaN);
      }
    }
    return analytic;
  }

  private void count(double[][] analytic, ConeCounts counts) {
    ApexFinder finder = counter.newFinder();
    Frame real = new Frame(channels);
    Frame imaginary = new Frame(channels);
    for (int index = 0; index < analytic[0].length; index += 2) {
      for (int channel = 0; channel < channels; channel++) {
        real.set(channel, (float) analytic[channel][index]);
        imaginary.set(channel, (float) analytic[channel][index + 1]);
      }
      finder.load(real, imaginary);
      finder.count(counts);
    }
  }

  /**
   * The first row is the recording's. An electrode's excess over its own mean is set against the
   * largest excess of any electrode in each row, which corrects for their number. Square roots give
   * busy and quiet electrodes about the same spread; the net's mean is added so that nearly silent
   * ones do not decide.
   */
  private Chance compare(double[][] rates, double seconds) {
    double floor =
        Statistics.mean(
            Statistics.finite(Arrays.stream(rates).flatMapToDouble(Arrays::stream).toArray()));
    double[] roots = new double[channels];
    double[] expected = new double[channels];
    Arrays.setAll(
        roots,
        at ->
            Arrays.stream(rates).mapToDouble(row -> Math.sqrt(row[at] + floor)).sum()
                / rates.length);
    Arrays.setAll(
        expected,
        at -> Statistics.mean(Arrays.stream(rates).skip(1).mapToDouble(row -> row[at]).toArray()));
    double[][] excess = new double[rates.length][channels];
    for (int index = 0; index < rates.length; index++) {
      double[] row = rates[index];
      Arrays.setAll(excess[index], at -> Math.sqrt(row[at] + floor) - roots[at]);
    }
    double[] largest = Arrays.stream(excess).mapToDouble(SurrogateTest::highest).toArray();
    double[] correctedP =
        Arrays.stream(excess[0])
            .map(
                own ->
                    Double.isNaN(own)
                        ? own
                        : Arrays.stream(largest).filter(other -> other >= own).count()
                            / (double) rates.length)
            .toArray();
    double[] busiest = Arrays.stream(rates).skip(1).mapToDouble(SurrogateTest::highest).toArray();
    return new Chance(
        rates.length - 1,
        seconds,
        rates[0],
        expected,
        correctedP,
        Statistics.mean(busiest),
        Statistics.standardDeviation(busiest));
  }

  private static double highest(double[] values) {
    return values[Statistics.indexOfLargest(values)];
  }
}
