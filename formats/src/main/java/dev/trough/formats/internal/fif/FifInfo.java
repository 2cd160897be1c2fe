package dev.trough.formats.internal.fif;

import dev.trough.core.internal.label.Units;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.ChannelList;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.TriggerCodes;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/** A FIF file's description of its measurement, gathered tag by tag. */
final class FifInfo {
  private static final int INFO_BLOCK = 101;
  private static final int CHANNEL_BLOCK = 113;
  private static final int BAD_CHANNELS_BLOCK = 359;
  private static final int RATE = 201;
  private static final int CHANNEL = 203;
  static final int DATE = 204;
  private static final int LOW_PASS = 219;
  private static final int BAD_NUMBERS = 220;
  private static final int HIGH_PASS = 223;
  private static final int MAINS = 235;
  private static final int LONG_NAME = 258;
  private static final int NAME_LIST = 3507;

  private static final int CHANNEL_BYTES = 96;
  private static final int NAME_AT = 80;
  private static final int EEG_KIND = 2;
  private static final int STIMULUS_KIND = 3;
  private static final double MILLIMETRES_PER_METRE = 1000;
  private static final double MICROS_PER_SECOND = 1e6;

  /** Where one of these holds the whole code, the other stimulus channels are its single bits. */
  private static final List<String> COMBINED_TRIGGERS = List.of("STI101", "STI 014");

  private static final Position UNSET = new Position(0, 0, 0);

  private record Described(String name, int kind, double gain, int unit, Position position) {}

  private final List<Described> channels = new ArrayList<>();
  private final Map<Integer, String> longNames = new HashMap<>();
  private final Set<String> badNames = new HashSet<>();
  private final Set<Integer> badNumbers = new HashSet<>();
  private int channelBlocks;
  private double rateHz = Double.NaN;
  private double highPassHz;
  private double lowPassHz;
  private double mainsHz;
  private double dateSeconds = Double.NaN;

  void take(FifTags tag) throws IOException {
    if (tag.block() == INFO_BLOCK) {
      takeGeneral(tag);
    } else if (tag.block() == CHANNEL_BLOCK && tag.kind() == FifTags.BLOCK_START) {
      channelBlocks++;
    } else if (tag.block() == CHANNEL_BLOCK && tag.kind() == LONG_NAME) {
      longNames.put(Limits.channels(channelBlocks) - 1, tag.text());
    } else if (tag.block() == BAD_CHANNELS_BLOCK && tag.kind() == NAME_LIST) {
      badNames.addAll(tag.names());
    }
  }

  private void takeGeneral(FifTags tag) throws IOException {
    switch (tag.kind()) {
      case RATE -> rateHz = decimal(tag.number());
      case CHANNEL -> addChannel(tag.bytes());
      case DATE -> dateSeconds = secondsSince1970(tag.numbers());
      case LOW_PASS -> lowPassHz = decimal(tag.number());
      case HIGH_PASS -> highPassHz = decimal(tag.number());
      case MAINS -> mainsHz = tag.number();
      case BAD_NUMBERS -> DoubleStream.of(tag.numbers()).forEach(n -> badNumbers.add((int) n));
      default -> {}
    }
  }

  /** Scan number, logical number, kind, range, calibration, coil, location, unit, power, name. */
  private void addChannel(ByteBuffer bytes) {
    if (bytes.limit() < CHANNEL_BYTES) {
      throw Limits.damaged("the description of channel " + (channels.size() + 1) + " is cut short");
    }
    Limits.channels(channels.size() + 1L);
    byte[] name = new byte[CHANNEL_BYTES - NAME_AT];
    bytes.get(NAME_AT, name);
    int end = 0;
    while (end < name.length && name[end] != 0) {
      end++;
    }
    channels.add(
        new Described(
            TextFiles.decode(Arrays.copyOf(name, end)),
            bytes.getInt(8),
            decimal(bytes.getFloat(12)) * decimal(bytes.getFloat(16)),
            bytes.getInt(72),
            new Position(
                bytes.getFloat(24) * MILLIMETRES_PER_METRE,
                bytes.getFloat(28) * MILLIMETRES_PER_METRE,
                bytes.getFloat(32) * MILLIMETRES_PER_METRE)));
  }

  /** Seconds and microseconds. MNE writes 0 and the largest integer for an unknown date. */
  static double secondsSince1970(double[] stamp) {
    double micros = stamp.length > 1 ? stamp[1] : 0;
    return stamp.length == 0 || Math.abs(micros) >= MICROS_PER_SECOND
        ? Double.NaN
        : stamp[0] + micros / MICROS_PER_SECOND;
  }

  /** The number that was meant: 0.1, not the float32 nearest to it. */
  private static double decimal(double stored) {
    return (float) stored == stored ? Double.parseDouble(Float.toString((float) stored)) : stored;
  }

  int channelCount() {
    return channels.size();
  }

  double dateSeconds() {
    return dateSeconds;
  }

  boolean continues(FifInfo first) {
    return rateHz == first.rateHz && names().equals(first.names());
  }

  private List<String> names() {
    return channels.stream().map(Described::name).toList();
  }

  /** From a stored value to the channel's unit. Each part of a split file has its own. */
  double[] gains() {
    return channels.stream()
        .mapToDouble(c -> c.gain() * Units.microvoltsPer(unit(c)).orElse(1))
        .toArray();
  }

  void describe(Draft draft, long firstSample) {
    draft.setRateHz(rateHz);
    Optional<String> combined = COMBINED_TRIGGERS.stream().filter(names()::contains).findFirst();
    for (int index = 0; index < channels.size(); index++) {
      Described described = channels.get(index);
      String name = longNames.getOrDefault(index, described.name());
      add(name, described, draft.channels());
      boolean bad =
          badNames.contains(name)
              || badNames.contains(described.name())
              || badNumbers.contains(index + 1);
      draft.channels().change(index, channel -> channel.withBad(bad));
      if (described.kind() == STIMULUS_KIND && combined.orElse(name).equals(name)) {
        draft.codes().request(index, TriggerCodes.Style.EACH_RISE);
      }
    }
    draft.addFilters(highPassHz, lowPassHz < rateHz / 2 ? lowPassHz : 0);
    draft.setMainsHz(mainsHz);
    double startSeconds = dateSeconds + firstSample / rateHz;
    if (Math.abs(startSeconds) < Limits.MAX_UNIX_SECONDS) {
      Instant start =
          Instant.EPOCH.plus(Math.round(startSeconds * MICROS_PER_SECOND), ChronoUnit.MICROS);
      draft.setStartTime(LocalDateTime.ofInstant(start, ZoneOffset.UTC));
    }
  }

  /** MNE calls whatever it imports EEG, so that kind settles nothing. */
  private static void add(String name, Described described, ChannelList list) {
    ChannelType type =
        switch (described.kind()) {
          case EEG_KIND, 802, 803, 902 -> ChannelType.EEG;
          case STIMULUS_KIND -> ChannelType.TRIGGER;
          case 202 -> ChannelType.EOG;
          case 302 -> ChannelType.EMG;
          case 402 -> ChannelType.ECG;
          default -> ChannelType.OTHER;
        };
    if (described.kind() == EEG_KIND) {
      list.add(name, unit(described));
    } else {
      list.add(name, type, unit(described));
    }
    Position position = described.position();
    if (type == ChannelType.EEG && position.millimetresTo(UNSET) > 0) {
      list.change(list.size() - 1, channel -> channel.withPosition(position));
    }
  }

  /** A stimulus channel claims volts, but holds codes. */
  private static String unit(Described channel) {
    return switch (channel.kind() == STIMULUS_KIND ? 0 : channel.unit()) {
      case 3 -> "s";
      case 6 -> "mol";
      case 107 -> "V";
      case 110 -> "S";
      case 112 -> "T";
      case 114 -> "°C";
      case 117 -> "V/m²";
      case 201 -> "T/m";
      default -> "";
    };
  }
}
