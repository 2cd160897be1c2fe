package dev.trough.analysis.numeric;

import dev.trough.analysis.report.Text;
import dev.trough.core.internal.spectral.LowPassEdge;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Span;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A low-pass filter that shows in a recording's spectrum, whatever its header says.
 *
 * @param cornerHz about where the spectrum falls away
 * @param stated whether the header gives a filter near it
 */
public record ObservedLowPass(double cornerHz, boolean stated) {
  private static final double PIECE_SECONDS = 2;
  private static final double SHORTEST_PIECE_SECONDS = 0.5;
  private static final int SHORTEST_PIECE_SAMPLES = 16;
  private static final int MOST_PIECES = 32;
  private static final int MOST_CHANNELS = 16;
  private static final double SPREAD_HZ = 1;

  /** Every amplifier filters against aliasing above this share of its rate. */
  private static final double HIGHEST_SHARE_OF_RATE = 0.38;

  /** A stated corner lies up to this far above the observed one. */
  private static final double STATED_PER_OBSERVED = 1.4;

  /**
   * Judges the median of some of the channels, which should all be brain signals. It reads about a
   * minute, in pieces from all over the recording, and leaves the recording at its start.
   */
  public static Optional<ObservedLowPass> in(Recording recording) {
    double rateHz = recording.info().rateHz();
    List<Stretch> stretches = Stretch.allOf(recording);
    long longest = stretches.stream().mapToLong(it -> it.end() - it.start()).max().orElse(0);
    int length = (int) Math.min(longest, Math.round(PIECE_SECONDS * rateHz));
    if (length < Math.max(SHORTEST_PIECE_SAMPLES, SHORTEST_PIECE_SECONDS * rateHz)) {
      return Optional.empty();
    }
    LevelSpectrum spectrum = new LevelSpectrum(length, rateHz, SPREAD_HZ, rateHz / 2);
    List<CurveMean> channels = measure(recording, starts(stretches, length), length, spectrum);
    if (channels.isEmpty()) {
      return Optional.empty();
    }
    List<double[]> shapes = channels.stream().map(CurveMean::mean).map(ArrayMath::centred).toList();
    double[] median = new double[spectrum.frequenciesHz().length];
    Arrays.setAll(
        median, i -> Statistics.median(shapes.stream().mapToDouble(it -> it[i]).toArray()));
    int pieces = channels.stream().mapToInt(CurveMean::count).max().orElseThrow();
    double cornerHz =
        Math.rint(
            new LowPassEdge(spectrum.frequenciesHz()).find(median, spectrum.noiseDecibels(pieces)));
    double statedHz = Bands.passBand(recording).highHz();
    return cornerHz < HIGHEST_SHARE_OF_RATE * rateHz
        ? Optional.of(
            new ObservedLowPass(
                cornerHz, statedHz < rateHz / 2 && statedHz <= STATED_PER_OBSERVED * cornerHz))
        : Optional.empty();
  }

  /** Up to here it leaves the spectrum alone. */
  public double edgeHz() {
    return LowPassEdge.flatUpToHz(cornerHz);
  }

  /** The start of a warning, to which the caller adds what follows from it. */
  public String cause() {
    return "the spectrum shows a low-pass filter at about "
        + Text.number(cornerHz)
        + (stated ? " Hz" : " Hz that the file does not state");
  }

  private static List<Long> starts(List<Stretch> stretches, int length) {
    List<Long> all = new ArrayList<>();
    for (Stretch stretch : stretches) {
      for (long start = stretch.start(); start + length <= stretch.end(); start += length) {
        all.add(start);
      }
    }
    return spread(all.size(), MOST_PIECES).mapToObj(all::get).toList();
  }

  private static IntStream spread(int available, int most) {
    int count = Math.min(available, most);
    return IntStream.range(0, count).map(i -> (int) ((2L * i + 1) * available / (2L * count)));
  }

  /** The mean levels of each channel that has a piece without gaps and flat runs. */
  private static List<CurveMean> measure(
      Recording recording, List<Long> starts, int length, LevelSpectrum spectrum) {
    int width = recording.info().channelCount();
    int[] chosen = spread(width, MOST_CHANNELS).toArray();
    int cells = spectrum.frequenciesHz().length;
    List<CurveMean> means =
        Stream.generate(() -> new CurveMean(cells)).limit(chosen.length).toList();
    float[] frame = new float[width];
    double[][] pieces = new double[chosen.length][length];
    for (long start : starts) {
      recording.seek(start);
      for (int sample = 0; sample < length; sample++) {
        boolean present = recording.read(frame, 1) == 1;
        for (int i = 0; i < chosen.length; i++) {
          pieces[i][sample] = present ? frame[chosen[i]] : Double.NaN;
        }
      }
      for (int i = 0; i < chosen.length; i++) {
        if (Trace.of("", recording.info().rateHz(), pieces[i]).covers(new Span(0, length))
            && Double.isFinite(Statistics.mean(pieces[i]))) {
          means.get(i).add(spectrum.levels(pieces[i]));
        }
      }
    }
    recording.seek(0);
    return means.stream().filter(mean -> mean.count() > 0).toList();
  }
}
