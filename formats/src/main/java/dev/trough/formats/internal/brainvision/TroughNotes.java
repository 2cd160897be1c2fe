package dev.trough.formats.internal.brainvision;

import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.PolarityClues;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the format has no field for, kept in the header's free comment: mains frequency, pass band,
 * polarity, and each channel's type, state and rails.
 */
final class TroughNotes {
  private static final String SECTION = "Comment";
  private static final String MAINS = "Trough.MainsHz";
  private static final String PASS_BAND = "Trough.PassBandHz";
  private static final String POLARITY = "Trough.Polarity";
  private static final String CHANNEL = "Trough.Ch";
  private static final String BAD = "bad";

  private TroughNotes() {}

  static List<String> lines(Metadata metadata) {
    List<String> lines = new ArrayList<>();
    metadata.mainsHz().ifPresent(mainsHz -> lines.add(MAINS + "=" + Numbers.plain(mainsHz)));
    metadata
        .passBand()
        .ifPresent(band -> lines.add(PASS_BAND + "=" + band.lowHz() + "," + band.highHz()));
    // Written even when unknown, since its absence marks a file of an earlier version.
    lines.add(POLARITY + "=" + PolarityClues.word(metadata.polarity()));
    List<Channel> channels = metadata.info().channels();
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      boolean railed = Float.isFinite(channel.railLow()) || Float.isFinite(channel.railHigh());
      if (railed || channel.bad() || channel.type() != ChannelTypes.ofPlainLabel(channel.label())) {
        String state = channel.type() + "," + (channel.bad() ? BAD : "good");
        String rails = railed ? "," + channel.railLow() + "," + channel.railHigh() : "";
        lines.add(CHANNEL + (index + 1) + "=" + state + rails);
      }
    }
    return lines;
  }

  static void read(IniFile header, Draft draft) {
    Numbers.parse(header.get(SECTION, MAINS)).ifPresent(draft::setMainsHz);
    List<String> band = header.fields(header.get(SECTION, PASS_BAND), 2);
    draft.addFilters(Numbers.parse(band.get(0)).orElse(0), Numbers.parse(band.get(1)).orElse(0));
    for (int index = 0; index < draft.channels().size(); index++) {
      List<String> note = header.fields(header.get(SECTION, CHANNEL + (index + 1)), 4);
      Optional<ChannelType> noted = ChannelTypes.ofName(note.getFirst());
      if (noted.isPresent() || header.isSigned()) {
        String label = draft.channels().get(index).label();
        draft.channels().settle(index, noted.orElse(ChannelTypes.ofPlainLabel(label)));
      }
      if (!note.getFirst().isEmpty()) {
        draft.channels().change(index, channel -> amended(channel, note));
      }
    }
    if (!PolarityClues.readWord(header.get(SECTION, POLARITY), draft) && header.isSigned()) {
      draft.setPolarity(PolarityClues.ofEarlierVersion(draft));
    }
  }

  private static Channel amended(Channel channel, List<String> note) {
    return channel
        .withBad(note.get(1).equals(BAD))
        .withRails(
            (float) Numbers.parse(note.get(2)).orElse(Double.NEGATIVE_INFINITY),
            (float) Numbers.parse(note.get(3)).orElse(Double.POSITIVE_INFINITY));
  }
}
