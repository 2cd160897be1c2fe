package dev.trough.workstation.check;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.monitor.feed.Quality;
import dev.trough.workstation.monitor.feed.Quality.State;
import dev.trough.workstation.monitor.feed.QualityMeter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Each electrode over the last seconds, from the monitor's verdict on each of them. */
final class ElectrodeSurvey {
  /** A state counts above this share of the seconds. Blinks and swallows are no noise. */
  private static final Map<State, Double> SHARES =
      new EnumMap<>(
          Map.of(
              State.MISSING, 0.5,
              State.RAILED, 0.0,
              State.FLAT, 0.1,
              State.NOISY, 0.75,
              State.MAINS, 0.5));

  /** An electrode that is joined to the reference shows only the amplifier's noise. */
  private static final double FAINT_MICROVOLTS = 2;

  private static final double FAINT_SHARE_OF_MEDIAN = 0.1;

  /** The figures are medians over the seconds. */
  record Reading(
      int channel,
      String label,
      State state,
      double rmsMicrovolts,
      double mainsMicrovolts,
      boolean isFaint,
      List<String> bridgedTo) {}

  private final SignalInfo info;
  private final int samplesPerSecond;
  private final int mostSeconds;
  private final QualityMeter meter;
  private final Bridges bridges;
  private final Deque<List<Quality>> seconds = new ArrayDeque<>();
  private long samples;

  ElectrodeSurvey(SignalInfo info, int mostSeconds) {
    this.info = info;
    this.mostSeconds = mostSeconds;
    samplesPerSecond = (int) Math.round(info.rateHz());
    meter = new QualityMeter(info.channels(), info.rateHz());
    bridges = new Bridges(info.channelCount(), samplesPerSecond, mostSeconds);
  }

  void add(float[] frame) {
    meter.add(frame, 0);
    bridges.add(frame);
    if (++samples % samplesPerSecond == 0) {
      seconds.add(meter.latest());
      if (seconds.size() > mostSeconds) {
        seconds.remove();
      }
    }
  }

  int seconds() {
    return seconds.size();
  }

  /**
   * Of the electrodes, in the amplifier's order. Bridges are looked for among the EEG in use.
   *
   * @param found by label, what the engine says; it can tell a rail that the amplifier does not
   *     state
   */
  List<Reading> readings(IntPredicate isUsed, Map<String, String> found) {
    List<State> states = IntStream.range(0, info.channelCount()).mapToObj(this::state).toList();
    IntPredicate canBridge =
        channel ->
            isUsed.test(channel)
                && info.channels().get(channel).type() == ChannelType.EEG
                && states.get(channel).compareTo(State.FLAT) > 0;
    int[] candidates = IntStream.range(0, states.size()).filter(canBridge).toArray();
    double usualMicrovolts =
        candidates.length == 0
            ? 0
            : Statistics.median(
                IntStream.of(candidates)
                    .mapToDouble(channel -> median(channel, Quality::rmsMicrovolts))
                    .toArray());
    double faintMicrovolts = Math.min(FAINT_MICROVOLTS, FAINT_SHARE_OF_MEDIAN * usualMicrovolts);
    List<String> labels = info.labels();
    return IntStream.range(0, states.size())
        .filter(channel -> states.get(channel).compareTo(State.WAITING) > 0)
        .mapToObj(
            channel ->
                new Reading(
                    channel,
                    labels.get(channel),
                    "railed".equals(found.get(labels.get(channel)))
                        ? State.RAILED
                        : states.get(channel),
                    median(channel, Quality::rmsMicrovolts),
                    median(channel, Quality::mainsMicrovolts),
                    canBridge.test(channel)
                        && median(channel, Quality::rmsMicrovolts) < faintMicrovolts,
                    canBridge.test(channel)
                        ? bridges.partners(channel, candidates).mapToObj(labels::get).toList()
                        : List.of()))
        .toList();
  }

  private State state(int channel) {
    List<State> states = seconds.stream().map(each -> each.get(channel).state()).toList();
    if (states.isEmpty() || states.getFirst() == State.AUXILIARY) {
      return State.AUXILIARY;
    }
    return SHARES.entrySet().stream()
        .filter(
            rule ->
                states.stream().filter(rule.getKey()::equals).count() > rule.getValue() * seconds())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(State.GOOD);
  }

  private double median(int channel, ToDoubleFunction<Quality> figure) {
    return Statistics.median(
        seconds.stream().map(each -> each.get(channel)).mapToDouble(figure).toArray());
  }
}
