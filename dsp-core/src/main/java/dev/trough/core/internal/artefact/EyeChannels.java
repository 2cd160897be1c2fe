package dev.trough.core.internal.artefact;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import java.util.regex.Pattern;

/** Finds the channels that lie beside the eyes. */
final class EyeChannels {
  private static final Pattern FOREHEAD = Pattern.compile("(FP[12Z]|AF[78]|AFP\\w+)(-.*)?");

  /**
   * OpenBCI's boards leave their inputs unnamed, and its caps wire the first two to Fp1 and Fp2.
   */
  private static final Pattern FIRST_OF_BOARD = Pattern.compile("EXG CHANNEL [01]");

  /** The cosine of an electrode's angle from the nose, seen from the middle of the head. */
  private static final double LEAST_FORWARD = 0.9;

  private EyeChannels() {}

  static boolean includes(Channel channel) {
    String key = Labels.key(channel.label());
    Position at = channel.position();
    return channel.type() == ChannelType.EOG
        || FOREHEAD.matcher(key).matches()
        || FIRST_OF_BOARD.matcher(key).matches()
        || (at != null
            && at.yMillimetres() > LEAST_FORWARD * at.millimetresTo(new Position(0, 0, 0)));
  }
}
