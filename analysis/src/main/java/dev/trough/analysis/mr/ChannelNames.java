package dev.trough.analysis.mr;

import dev.trough.core.signal.SignalInfo;
import java.util.Collection;
import java.util.stream.Collectors;

/** Channels as they are named in a message. */
final class ChannelNames {
  private static final int MOST_NAMED = 6;

  private ChannelNames() {}

  static String some(SignalInfo info, Collection<Integer> channels) {
    String named =
        channels.stream()
            .limit(MOST_NAMED)
            .map(channel -> info.channels().get(channel).label())
            .collect(Collectors.joining(", "));
    int others = channels.size() - MOST_NAMED;
    return others > 0 ? named + " and " + others + " more" : named;
  }
}
