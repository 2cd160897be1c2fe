package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.events.Event;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The sites' mean MSS around one kind of marker, in µV², with its standard error over events. */
record EventAverage(String marker, int events, double[] seconds, double[] mean, double[] error) {
  static final double STEP_SECONDS = 0.02;
  private static final int MOST_KINDS = 8;
  private static final Set<String> BREAKS = Set.of("New Segment", "boundary");

  static List<EventAverage> of(
      Traces traces, List<Marker> markers, StudySettings settings, Consumer<String> warn) {
    double[] seconds =
        IntStream.rangeClosed(-steps(settings.beforeSeconds()), steps(settings.afterSeconds()))
            .mapToDouble(step -> step * STEP_SECONDS)
            .toArray();
    double[] mss =
        Curves.mean(traces.sites().stream().map(site -> Traces.widen(site.mss())).toList());
    Map<String, List<double[]>> epochs = new TreeMap<>();
    for (Marker marker : markers) {
      if (isWanted(marker, traces.info(), settings.events())) {
        double[] epoch = epoch(traces, mss, traces.keptSample(marker.sample()), seconds);
        if (Statistics.finite(epoch).length > 0) {
          epochs.computeIfAbsent(marker.text(), _ -> new ArrayList<>()).add(epoch);
        }
      }
    }
    boolean chosen = !settings.events().isEmpty();
    if (chosen && epochs.isEmpty()) {
      warn.accept("no usable marker matches --events; 'trough info' lists the markers");
    }
    if (!chosen && epochs.size() > MOST_KINDS) {
      warn.accept(
          "only the %s most frequent of %s kinds of marker are averaged; choose with --events"
              .formatted(MOST_KINDS, epochs.size()));
    }
    return epochs.entrySet().stream()
        .sorted(Comparator.comparingInt(kind -> -kind.getValue().size()))
        .limit(chosen ? epochs.size() : MOST_KINDS)
        .map(kind -> average(kind.getKey(), seconds, kind.getValue()))
        .sorted(Comparator.comparing(EventAverage::marker))
        .toList();
  }

  static EventAverage average(String marker, double[] seconds, List<double[]> epochs) {
    return new EventAverage(
        marker, epochs.size(), seconds, Curves.mean(epochs), Curves.standardError(epochs));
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
  private static double[] epoch(Traces traces, double[] mss, double onset, double[] seconds) {
    double[] epoch = ArrayMath.filled(seconds.length, Double.NaN);
    Span segment = traces.segmentAt(onset);
    for (int i = 0; i < seconds.length; i++) {
      long from = (long) Math.ceil(onset + (seconds[i] - STEP_SECONDS / 2) * traces.rateHz());
      long to = (long) Math.ceil(onset + (seconds[i] + STEP_SECONDS / 2) * traces.rateHz());
      if (from >= segment.start() && to <= segment.end()) {
        epoch[i] = Arrays.stream(mss, (int) from, (int) to).average().orElse(Double.NaN);
      }
    }
    return epoch;
  }
}
