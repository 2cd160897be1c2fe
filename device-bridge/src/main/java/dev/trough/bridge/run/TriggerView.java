package dev.trough.bridge.run;

import java.util.List;

/**
 * The trigger signal of the last seconds, and its gates as they stand, for a display.
 *
 * @param points evenly spaced, oldest first: up to 1,000, and eight or more to a cycle of the band
 *     where the rate allows
 * @param gates those of the protocol, in the order in which they are asked
 */
public record TriggerView(List<Point> points, List<GateState> gates) {
  public static final TriggerView NONE = new TriggerView(List.of(), List.of());

  /**
   * One moment.
   *
   * @param seconds on the run's timeline
   * @param microvolts after blanking and mains removal, with its offset; NaN where it was lost
   * @param bandMicrovolts the band's wave as it was forecast for a stimulus sent at that moment
   * @param open whether the estimator had settled and all gates were open
   */
  public record Point(
      double seconds,
      float microvolts,
      float bandMicrovolts,
      float amplitudeMicrovolts,
      boolean open) {}

  /**
   * One gate. It is open while its value lies in its range, whose ends may be infinite; an arousal
   * keeps its gate closed for a time after. A figure is NaN until there is enough history.
   *
   * @param key as in a protocol, such as {@code trough-uv}
   * @param unit of the three figures: µV, also for a percentile, or empty
   * @param closedBecause as in the rows; empty while it is open
   */
  public record GateState(
      String key, String unit, double value, double least, double most, String closedBecause) {}
}
