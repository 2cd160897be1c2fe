package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.report.plot.ChannelLayout;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.core.signal.Position;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the study keeps of one recording: enough to draw its figures and to join a group.
 *
 * @param seconds the time analysed, after trimming
 * @param correlation Pearson's r of the MSS, by channel and channel
 * @param gammaCorrelation the same of gamma power alone
 * @param overview null in stored results of the first release, whose controls are all NaN
 * @param sites the labels that the spectra and the event-locked MSS are averaged over
 */
public record RecordingResult(
    double rateHz,
    double seconds,
    List<ChannelResult> channels,
    double[][] correlation,
    double[][] gammaCorrelation,
    List<String> sites,
    Excerpt excerpt,
    @Nullable WholeRecording overview,
    Spectra spectra,
    List<EventAverage> events) {
  private static final double DISTANCE_STEP_MILLIMETRES = 20;
  private static final int DISTANCE_STEPS = 12;

  public RecordingResult {
    gammaCorrelation =
        Objects.requireNonNullElse(
            gammaCorrelation,
            Collections.nCopies(channels.size(), ArrayMath.filled(channels.size(), Double.NaN))
                .toArray(double[][]::new));
  }

  /** A channel without signal has a mean of NaN. */
  record ChannelResult(
      String label,
      @Nullable Position position,
      double meanMss,
      SpikeWindows windows,
      Controls controls) {
    ChannelResult {
      controls = Objects.requireNonNullElse(controls, Controls.UNKNOWN);
    }

    double windowsPerMinute() {
      return SpikeWindows.perMinute(windows.count(), windows.seconds());
    }
  }

  public boolean lacksControls() {
    return overview == null;
  }

  ChannelLayout layout() {
    Map<String, Position> positions = new HashMap<>();
    channels.forEach(
        channel ->
            Optional.ofNullable(channel.position())
                .ifPresent(at -> positions.put(channel.label(), at)));
    return new ChannelLayout(labels(), positions);
  }

  double[] byChannel(ToDoubleFunction<ChannelResult> value) {
    return channels.stream().mapToDouble(value).toArray();
  }

  /** One line on all the recordings together. */
  public static String headline(List<RecordingResult> results) {
    List<ChannelResult> all = results.stream().flatMap(it -> it.channels.stream()).toList();
    return Text.format(
        "Mean MSS %s µV², with %d spike windows on %d channel%s.",
        Text.number(
            all.stream()
                .mapToDouble(ChannelResult::meanMss)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN)),
        all.stream().mapToInt(it -> it.windows().count()).sum(),
        all.size(),
        all.size() == 1 ? "" : "s");
  }

  List<String> labels() {
    return channels.stream().map(ChannelResult::label).toList();
  }

  /** NaN if the recording lacks a channel of the pair. */
  double correlationOf(ChannelPair pair) {
    return ofPair(pair, (a, b) -> correlation[a][b]);
  }

  double gammaCorrelationOf(ChannelPair pair) {
    return ofPair(pair, (a, b) -> gammaCorrelation[a][b]);
  }

  double millimetresOf(ChannelPair pair) {
    return ofPair(pair, this::millimetresBetween);
  }

  private double ofPair(ChannelPair pair, ToDoubleBiFunction<Integer, Integer> value) {
    return pair.locate(labels())
        .map(at -> value.applyAsDouble(at.indexA(), at.indexB()))
        .orElse(Double.NaN);
  }

  /** In a straight line. NaN without both positions. */
  double millimetresBetween(int a, int b) {
    Position first = channels.get(a).position();
    Position second = channels.get(b).position();
    return first == null || second == null ? Double.NaN : first.millimetresTo(second);
  }

  /** The centres of the steps of {@link #byDistance}. */
  static double[] distancesMillimetres() {
    return XyPlot.steps(DISTANCE_STEP_MILLIMETRES / 2, DISTANCE_STEP_MILLIMETRES, DISTANCE_STEPS);
  }

  /** The mean of a matrix over the pairs of channels in each step of distance. */
  double[] byDistance(double[][] matrix) {
    List<Moments> steps = Stream.generate(Moments::new).limit(DISTANCE_STEPS).toList();
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < a; b++) {
        double step = millimetresBetween(a, b) / DISTANCE_STEP_MILLIMETRES;
        if (step < DISTANCE_STEPS) {
          steps.get((int) step).add(matrix[a][b]);
        }
      }
    }
    return steps.stream().mapToDouble(Moments::mean).toArray();
  }

  /** Per channel. */
  double windowsPerMinute() {
    double channelSeconds = channels.stream().mapToDouble(it -> it.windows().seconds()).sum();
    return SpikeWindows.perMinute(agreement().windows(), channelSeconds);
  }

  Agreement agreement() {
    return total(it -> it.windows().agreement());
  }

  Agreement gammaAgreement() {
    return total(it -> it.controls().gamma());
  }

  Agreement chanceAgreement() {
    return total(it -> it.controls().surrogate());
  }

  private Agreement total(Function<ChannelResult, Agreement> agreement) {
    return channels.stream().map(agreement).reduce(Agreement.NONE, Agreement::plus);
  }
}
