package dev.trough.workstation.monitor.feed;

import java.nio.FloatBuffer;
import java.util.List;

/**
 * The answer to a {@link View}.
 *
 * @param values for each new column of the chosen channel, minimum and maximum of the EEG, delta,
 *     gamma, gamma power and MSS; for each new column of the overview, minimum and maximum of every
 *     channel; then every channel's present MSS
 */
public record Slice(Header header, FloatBuffer values) {
  /**
   * Which columns follow, and the events in view. Ends are exclusive.
   *
   * @param oldest the first column that is still kept
   * @param settled the end of the columns that the delayed signals have reached too
   */
  public record Header(
      long oldest,
      long end,
      long settled,
      long channelFirst,
      long overviewFirst,
      long overviewEnd,
      List<Event> markers,
      List<Window> windows) {}

  /** A spike window, in seconds from the start of the run. */
  public record Window(double start, double end) {}

  /** A marker, in seconds from the start of the run. */
  public record Event(double start, double end, String type, String text) {}
}
