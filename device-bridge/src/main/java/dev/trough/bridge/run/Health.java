package dev.trough.bridge.run;

import java.util.List;
import java.util.Map;

/**
 * A run at one moment. Figures that are not known yet are NaN.
 *
 * @param seconds the length of the timeline so far
 * @param rateHz the amplifier's rate as the host's clock sees it
 * @param counters {@code samples}, {@code lostSamples}, {@code gaps}, {@code reconnects} and more
 * @param latency from a frame's arrival to its trigger decision, without the algorithmic delay
 * @param failure empty unless processing has died
 * @param badElectrodes by label: railed, flat, missing or marked bad
 */
public record Health(
    LinkState link,
    double seconds,
    double secondsSinceData,
    double rateHz,
    Map<String, Long> counters,
    Percentiles latency,
    Recorder recorder,
    Triggers triggers,
    String failure,
    Map<String, String> badElectrodes) {
  public long count(Count count) {
    return counters.getOrDefault(count.key(), 0L);
  }

  /** The connection to the amplifier. */
  public enum LinkState {
    STARTING,
    STREAMING,
    SILENT,
    RECONNECTING,
    ENDED
  }

  /** Times in µs. */
  public record Percentiles(double p50, double p99, double p999, double max) {}

  /** What the raw recorder is doing. */
  public enum RecorderState {
    OFF,
    RECORDING,
    /** The disk is not keeping up. */
    BEHIND,
    FAILED
  }

  /**
   * The raw recorder and its disk.
   *
   * @param file empty before the first recording
   * @param freeBytes on the disk that is, or would be, recorded to
   * @param secondsLeft until that disk is full
   * @param problem empty unless this recorder, or that of the output, has failed
   */
  public record Recorder(
      RecorderState state, String file, long freeBytes, double secondsLeft, String problem) {}

  /**
   * The closed loop.
   *
   * @param rule empty when the run has no triggers
   * @param heldBecause why none could fire now; empty if one could
   * @param fault whether that reason needs the operator
   */
  public record Triggers(
      String rule,
      boolean dryRun,
      boolean armed,
      String heldBecause,
      boolean fault,
      long fired,
      Phases phases,
      Progress progress) {
    /** Those of a run that has none. */
    public static final Triggers NONE =
        new Triggers("", false, false, "", false, 0, Phases.NONE, Progress.NONE);
  }

  /**
   * The true phase of the fired triggers, from the exact filter, so about a second behind.
   *
   * @param histogram counts in equal bins from 0° (peak) through 180° (trough) to 360°
   * @param sdDegrees the circular standard deviation
   * @param withheldBecause why triggers were left out of the figure; otherwise empty
   * @param fromTarget whether each is counted from its own target, as a protocol's conditions
   *     differ
   */
  public record Phases(
      long count,
      double meanDegrees,
      double sdDegrees,
      List<Long> histogram,
      String withheldBecause,
      boolean fromTarget) {
    public static final Phases NONE = new Phases(0, Double.NaN, Double.NaN, List.of(), "", false);
  }

  /**
   * How far a protocol has come. A rule alone has no conditions here.
   *
   * @param state {@code running}, {@code paused}, {@code resting} or {@code finished}
   * @param block the present one, from 1
   * @param held whether a hold has been set from outside
   */
  public record Progress(
      String state,
      int block,
      int blocks,
      double restSecondsLeft,
      boolean held,
      List<ConditionProgress> conditions) {
    public static final Progress NONE = new Progress("", 0, 0, 0, false, List.of());
  }

  /** One condition's trials so far, and those that it is to have; 0 if there is no end. */
  public record ConditionProgress(String name, int code, boolean sham, int given, int trials) {}
}
