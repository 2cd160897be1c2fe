package dev.trough.workstation.report;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Table;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.pipeline.FrameCursor;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.monitor.feed.Quality;
import dev.trough.workstation.monitor.feed.Quality.State;
import dev.trough.workstation.monitor.feed.QualityMeter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each electrode's quality over a whole recording, judged once a second as in the monitor. */
final class ElectrodeHistory {
  /** The medians are of this many seconds at most, evenly spread. */
  private static final int MOST_KEPT_SECONDS = 600;

  private static final double LEAST_GOOD_SHARE = 0.8;
  private static final List<State> FAULTS =
      List.of(State.MISSING, State.RAILED, State.FLAT, State.NOISY, State.MAINS);

  private final List<Channel> channels;
  private final List<Tally> electrodes = new ArrayList<>();
  private long missingSamples;

  private static final class Tally {
    final int channel;
    final Map<State, Long> seconds = new EnumMap<>(State.class);
    final DoubleStream.Builder rms = DoubleStream.builder();
    final DoubleStream.Builder mains = DoubleStream.builder();

    Tally(int channel) {
      this.channel = channel;
    }

    double share(State state) {
      return (double) seconds.getOrDefault(state, 0L)
          / seconds.values().stream().mapToLong(count -> count).sum();
    }
  }

  /** Reads the recording once, and tells the timeline of gaps and faults. */
  ElectrodeHistory(Recording recording, SignalTimeline timeline, LongConsumer progress) {
    channels = recording.info().channels();
    double rateHz = recording.info().rateHz();
    QualityMeter meter = new QualityMeter(channels, rateHz);
    List<Quality> before = meter.latest();
    IntStream.range(0, channels.size())
        .filter(index -> before.get(index).state() != State.AUXILIARY)
        .forEach(index -> electrodes.add(new Tally(index)));
    long window = Math.max(1, Math.round(rateHz));
    long keptEvery =
        window * Math.max(1, Math.ceilDiv(recording.samples() / window, MOST_KEPT_SECONDS));
    FrameCursor frames = new FrameCursor(recording);
    long sample = 0;
    boolean hadGap = false;
    do {
      while (frames.next()) {
        if (isMissing(frames.block(), frames.offset())) {
          timeline.onGap(sample, sample + 1);
          missingSamples++;
          hadGap = true;
        }
        meter.add(frames.block(), frames.offset());
        if (++sample % window == 0) {
          // A gap is no fault of any electrode.
          if (!hadGap) {
            count(
                meter.latest(),
                sample - window,
                sample,
                (sample - window) % keptEvery == 0,
                timeline);
          }
          hadGap = false;
          progress.accept(window);
        }
      }
      hadGap = true;
    } while (frames.nextSegment());
  }

  private boolean isMissing(float[] block, int offset) {
    for (Tally electrode : electrodes) {
      if (!Float.isNaN(block[offset + electrode.channel])) {
        return false;
      }
    }
    return !electrodes.isEmpty();
  }

  private void count(
      List<Quality> latest, long start, long end, boolean kept, SignalTimeline timeline) {
    for (Tally electrode : electrodes) {
      Quality quality = latest.get(electrode.channel);
      electrode.seconds.merge(quality.state(), 1L, Long::sum);
      if (quality.state() != State.GOOD && quality.state() != State.MAINS) {
        timeline.onFault(electrode.channel, start, end);
      }
      if (kept && quality.state() != State.MISSING) {
        electrode.rms.add(quality.rmsMicrovolts());
        electrode.mains.add(quality.mainsMicrovolts());
      }
    }
  }

  long missingSamples() {
    return missingSamples;
  }

  /** The channels that are electrodes. */
  List<Integer> indices() {
    return electrodes.stream().map(electrode -> electrode.channel).toList();
  }

  List<Integer> worstFirst() {
    return electrodes.stream()
        .sorted(
            Comparator.comparingDouble(
                it ->
                    channels.get(it.channel).bad()
                        ? -1
                        : it.share(State.GOOD) + it.share(State.MAINS)))
        .map(electrode -> electrode.channel)
        .toList();
  }

  private String verdict(Tally electrode) {
    if (channels.get(electrode.channel).bad()) {
      return "marked bad";
    }
    if (Double.isNaN(electrode.share(State.GOOD))) {
      return "not judged";
    }
    State state =
        electrode.share(State.GOOD) >= LEAST_GOOD_SHARE
            ? State.GOOD
            : Collections.max(FAULTS, Comparator.comparingDouble(electrode::share));
    return state.name().toLowerCase(Locale.ROOT);
  }

  /** Such as "6 good; flat: Oz; mains: T7". */
  String inWords() {
    Map<String, List<String>> labels = new TreeMap<>();
    electrodes.forEach(
        it ->
            labels
                .computeIfAbsent(verdict(it), _ -> new ArrayList<>())
                .add(Labels.trimmed(channels.get(it.channel).label())));
    StringBuilder words =
        new StringBuilder(
            labels.getOrDefault("good", List.of()).size() + " of " + electrodes.size() + " good");
    labels.remove("good");
    labels.forEach((verdict, names) -> words.append("; " + verdict + ": " + Labels.some(names)));
    return words.toString();
  }

  /** Call it once. {@code artefactShares} are by channel, and NaN where none were looked for. */
  Table table(double[] artefactShares) {
    Table table =
        new Table(
            "Electrode",
            "Verdict",
            "RMS (µV)",
            "Mains (µV)",
            "Missing (%)",
            "Railed (%)",
            "Flat (%)",
            "Noisy (%)",
            "Artefacts (%)");
    for (Tally it : electrodes) {
      table.row(
          Labels.trimmed(channels.get(it.channel).label()),
          verdict(it),
          tenths(Statistics.median(it.rms.build().toArray())),
          tenths(Statistics.median(it.mains.build().toArray())),
          tenths(100 * it.share(State.MISSING)),
          tenths(100 * it.share(State.RAILED)),
          tenths(100 * it.share(State.FLAT)),
          tenths(100 * it.share(State.NOISY)),
          tenths(100 * artefactShares[it.channel]));
    }
    return table;
  }

  private static double tenths(double value) {
    return Math.rint(10 * value) / 10;
  }
}
