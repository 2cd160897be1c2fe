package dev.trough.formats.internal.bids;

import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Follows a run's {@code Electrode} markers. A channel is bad if it came flagged, if the operator
 * has left it marked bad, or if it was faulty for most of the recording.
 */
public final class ChannelStatus {
  private static final String MARKER_TYPE = "Electrode";
  private static final String MARKED_BAD = "marked bad";
  private static final String GOOD = "good";
  private static final String IS = " is ";

  private final SignalInfo info;
  private final String[] state;
  private final String[] latestFault;
  private final long[] since;
  private final long[] earlierBadSamples;

  public ChannelStatus(SignalInfo info) {
    this.info = info;
    state = new String[info.channelCount()];
    Arrays.fill(state, GOOD);
    latestFault = state.clone();
    since = new long[state.length];
    earlierBadSamples = new long[state.length];
  }

  /** Takes any marker, in order of time. Returns whether it is a word of the operator's. */
  public boolean follow(Marker marker) {
    int words = marker.description().lastIndexOf(IS);
    int channel = marker.channel();
    if (!marker.type().equals(MARKER_TYPE) || words < 0 || channel < 0 || channel >= state.length) {
      return false;
    }
    boolean wasMarked = state[channel].equals(MARKED_BAD);
    set(channel, marker.description().substring(words + IS.length()), marker.sample());
    return wasMarked != state[channel].equals(MARKED_BAD);
  }

  /** From this sample on it is good, marked bad, railed, flat or missing. */
  public void set(int channel, String newState, long sample) {
    earlierBadSamples[channel] = badSamples(channel, sample);
    since[channel] = sample;
    state[channel] = newState;
    if (!newState.equals(GOOD)) {
      latestFault[channel] = newState;
    }
  }

  /** The indices of the bad channels, in a recording that is so long. */
  public List<Integer> bad(long samples) {
    return IntStream.range(0, state.length)
        .filter(channel -> isBad(channel, samples))
        .boxed()
        .toList();
  }

  boolean isBad(int channel, long samples) {
    return info.channels().get(channel).bad()
        || state[channel].equals(MARKED_BAD)
        || 2 * badSamples(channel, samples) > samples;
  }

  /** Empty if there is nothing to tell. */
  String description(int channel, long samples) {
    if (state[channel].equals(MARKED_BAD)) {
      return String.format(
          Locale.ROOT, "marked bad from %.1f s on", (double) since[channel] / info.rateHz());
    }
    if (!latestFault[channel].equals(GOOD)) {
      return String.format(
          Locale.ROOT,
          "unusable for %.1f s, last as %s",
          (double) badSamples(channel, samples) / info.rateHz(),
          latestFault[channel]);
    }
    return info.channels().get(channel).bad() ? "flagged in the source" : "";
  }

  private long badSamples(int channel, long samples) {
    return earlierBadSamples[channel]
        + (state[channel].equals(GOOD) ? 0 : Math.max(0, samples - since[channel]));
  }
}
