package dev.trough.formats.internal.format;

import dev.trough.core.internal.label.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.util.function.Predicate;

/** Something that a recording may have besides its samples, and that a format may not hold. */
enum Detail {
  MARKERS("markers"),
  PAUSES("pauses"),
  START_TIME("the start time"),
  PASS_BAND("the pass band"),
  POLARITY("what is known of the polarity"),
  MARKER_CHANNELS("the channels of markers"),
  POSITIONS("electrode positions"),
  BAD_CHANNELS("bad-channel flags"),
  CHANNEL_TYPES("channel types"),
  MAINS("the mains frequency"),
  MARKER_ALIASES("the sidecar's names for markers");

  private final String words;

  Detail(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }

  boolean isIn(Recording recording) {
    return switch (this) {
      case MARKERS -> !recording.markers().isEmpty();
      case PAUSES -> recording.segmentStarts().size() > 1;
      case START_TIME -> recording.startTime().isPresent();
      case PASS_BAND -> recording.passBand().isPresent();
      case POLARITY -> recording.polarity() != KnownPolarity.UNKNOWN;
      case MARKER_CHANNELS ->
          anyMarker(recording, marker -> marker.channel() != Marker.ALL_CHANNELS);
      case POSITIONS -> anyChannel(recording, channel -> channel.position() != null);
      case BAD_CHANNELS -> anyChannel(recording, Channel::bad);
      case CHANNEL_TYPES -> anyChannel(recording, Detail::hasUnguessableType);
      case MAINS -> recording.mainsHz().isPresent();
      case MARKER_ALIASES -> anyMarker(recording, marker -> !marker.alias().isEmpty());
    };
  }

  private static boolean hasUnguessableType(Channel channel) {
    return channel.unit().equals(Channel.MICROVOLTS)
        && channel.type() != ChannelTypes.ofLabel(channel.label());
  }

  private static boolean anyChannel(Recording recording, Predicate<Channel> test) {
    return recording.info().channels().stream().anyMatch(test);
  }

  private static boolean anyMarker(Recording recording, Predicate<Marker> test) {
    return recording.markers().stream().anyMatch(test);
  }
}
