package dev.trough.core.internal.mr;

/**
 * How a live signal is cleaned.
 *
 * @param outputHz the rate wanted; the nearest whole fraction of the input's is taken
 * @param volumes how many volumes before the current one make the template
 * @param trSeconds the scanner's TR, or 0 to learn it from the triggers
 * @param ecgChannel the index of the ECG, or {@link #NO_ECG}
 * @param beats how many heartbeats make the pulse template
 */
public record MrSettings(
    double outputHz, int volumes, double trSeconds, int ecgChannel, int beats) {
  public static final int MOST_VOLUMES = 200;
  public static final int MOST_BEATS = 300;
  public static final double LONGEST_TR_SECONDS = 30;
  public static final double LOWEST_OUTPUT_HZ = 200;
  public static final double HIGHEST_OUTPUT_HZ = 25_000;
  public static final int NO_ECG = -1;
  public static final MrSettings DEFAULTS = new MrSettings(500, 40, 0, NO_ECG, 60);

  /** Triggers closer together than this mark slices, not volumes. */
  public static final double SHORTEST_TR_SECONDS = 0.25;

  /** Memory is set aside before the first trigger, so a longer TR has to be stated. */
  public static final double LONGEST_UNSTATED_TR_SECONDS = 4;

  /** How far a trigger may be from where it belongs; USB serial ports alone add up to 16 ms. */
  static final double JITTER_SECONDS = 0.02;

  public MrSettings withVolumes(int count) {
    return new MrSettings(outputHz, count, trSeconds, ecgChannel, beats);
  }

  public MrSettings withTr(double seconds) {
    return new MrSettings(outputHz, volumes, seconds, ecgChannel, beats);
  }

  public MrSettings withEcg(int channel) {
    return new MrSettings(outputHz, volumes, trSeconds, channel, beats);
  }

  int longestPeriod(double rateHz) {
    double seconds = trSeconds > 0 ? trSeconds : LONGEST_UNSTATED_TR_SECONDS;
    return (int) Math.ceil((seconds + 2 * JITTER_SECONDS) * rateHz);
  }
}
