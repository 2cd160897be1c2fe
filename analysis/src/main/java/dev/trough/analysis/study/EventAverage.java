package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The sites' mean MSS and gamma power around one kind of marker, in µV², with standard errors over
 * events.
 */
record EventAverage(
    String marker,
    int events,
    double[] seconds,
    double[] mean,
    double[] error,
    double[] gammaMean,
    double[] gammaError) {
  static final double STEP_SECONDS = 0.02;
  private static final int MOST_KINDS = 8;
  private static final Set<String> BREAKS = Set.of("New Segment", "boundary");

  EventAverage {
    // Stored results of the first release have none.
    gammaMean = Objects.requireNonNullElse(gammaMean, ArrayMath.filled(seconds.length, Double.NaN));
    gammaError = Objects.requireNonNullElse(gammaError, gammaMean);
  }

  static List<EventAverage> of(
      Traces traces, List<Marker> markers, StudySettings settings, Consumer<String> warn) {
    double[] seconds =
        IntStream.rangeClosed(-steps(settings.beforeSeconds()), steps(settings.afterSeconds()))
            .mapToDouble(step -> step * STEP_SECONDS)
            .toArray();
    Samples mss = overSites(traces, Traces.Derived::mss);
    Samples gamma = overSites(traces, Traces.Derived::gammaPower);
    Map<String, CurveMean> gammaEpochs = new TreeMap<>();
    Map<String, CurveMean> epochs = new TreeMap<>();
    for (Marker marker : markers) {
      if (isWanted(marker, traces.info(), settings.events())) {
        double[] epoch = epoch(traces, mss, traces.keptSample(marker.sample()), seconds);
        if (Statistics.finite(epoch).length > 0) {
          epochs.computeIfAbsent(marker.text(), _ -> new CurveMean(seconds.length)).add(epoch);
          gammaEpochs
              .computeIfAbsent(marker.text(), _ -> new CurveMean(seconds.length))
              .add(epoch(traces, gamma, traces.keptSample(marker.sample()), seconds));
        }
      }
    }
    boolean chosen = !settings.events().isEmpty();
    if (chosen && epochs.isEmpty()) {
      warn.accept("no usable marker matches --event; 'trough info' lists the markers");
    }
    if (!chosen && epochs.size() > MOST_KINDS) {
      warn.accept(
          "only the %s most frequent of %s kinds of marker are averaged; choose with --event"
              .formatted(MOST_KINDS, epochs.size()));
    }
    return epochs.entrySet().stream()
        .sorted(Comparator.comparingInt(kind -> -kind.getValue().count()))
        .limit(chosen ? epochs.size() : MOST_KINDS)
        .map(
            kind ->
                average(
                    kind.getKey(),
                    seconds,
                    kind.getValue(),
                    Objects.requireNonNull(gammaEpochs.get(kind.getKey()))))
        .sorted(Comparator.comparing(EventAverage::marker))
        .toList();
  }

  private static EventAverage average(
      String marker, double[] seconds, CurveMean mss, CurveMean gamma) {
    return new EventAverage(
        marker,
        mss.count(),
        seconds,
        mss.mean(),
        mss.standardError(),
        gamma.mean(),
        gamma.standardError());
  }

  private static Samples overSites(Traces traces, Function<Traces.Derived, Samples> signal) {
    return span ->
        Curves.mean(
            traces.sites().stream().map(site -> signal.apply(site.derived()).read(span)).toList());
  }

  private static int steps(double seconds) {
    return (int) Math.round(seconds / STEP_SECONDS);
  }

  private static boolean isWanted(Marker marker, SignalInfo info, List<String> wanted) {
    if (wanted.isEmpty()) {
      return !BREAKS.contains(marker.type()) && !BREAKS.contains(marker.description());
    }
    return wanted.stream().anyMatch(Event.of(marker, info)::isCalled);
  }

  /** Each point is the mean over one step. Points beyond the event's own segment are NaN. */
  private static double[] epoch(Traces traces, Samples mss, double onset, double[] seconds) {
    double[] epoch = ArrayMath.filled(seconds.length, Double.NaN);
    Span segment = traces.segmentAt(onset);
    DoubleToIntFunction sampleAt =
        time -> (int) Math.clamp(Math.ceil(onset + time * traces.rateHz()), -1, segment.end() + 1);
    Span read =
        segment.common(
            new Span(
                sampleAt.applyAsInt(seconds[0] - STEP_SECONDS),
                sampleAt.applyAsInt(seconds[seconds.length - 1] + STEP_SECONDS)));
    double[] values = mss.read(read);
    for (int i = 0; i < seconds.length; i++) {
      int from = sampleAt.applyAsInt(seconds[i] - STEP_SECONDS / 2);
      int to = sampleAt.applyAsInt(seconds[i] + STEP_SECONDS / 2);
      if (read.contains(new Span(from, to))) {
        epoch[i] =
            Statistics.mean(Arrays.copyOfRange(values, from - read.start(), to - read.start()));
      }
    }
    return epoch;
  }
}
