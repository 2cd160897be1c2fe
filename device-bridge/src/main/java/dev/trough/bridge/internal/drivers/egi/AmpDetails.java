package dev.trough.bridge.internal.drivers.egi;

import dev.trough.bridge.device.DeviceUri;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What AmpServer says of an amplifier, and what follows from its model. */
final class AmpDetails {
  private static final Pattern FIELD = Pattern.compile("\\((\\w+)\\s+([^()]+)\\)");
  private static final List<Integer> DECIMATED_RATES_HZ = List.of(125, 250, 500, 1000);
  private static final int LOWEST_NATIVE_HZ = 500;

  /** By net code: three GSN, four HydroCel and four MicroCel nets. */
  private static final List<Integer> NET_CHANNELS =
      List.of(64, 128, 256, 32, 64, 128, 256, 32, 64, 128, 256);

  /** Format 2 holds 24 bits in the top of 32. */
  private static final double WIDE_FULL_SCALE_COUNTS = 0x7FFF_FF00;

  /** {@code delaysMillis} are those of its anti-alias filter at the decimated rates. */
  private record Model(String name, double microvoltsPerCount, List<Integer> delaysMillis) {}

  private static final Model NA300 = new Model("NA300", 0.0244140625, List.of(72, 36, 18, 8));
  private static final Model NA400 = new Model("NA400", 0.00015522042, List.of(0, 111, 61, 35));
  private static final Model NA410 = new Model("NA410", 0.00009636188, List.of(0, 76, 34, 13));

  private final DeviceUri uri;
  private final Map<String, String> fields = new HashMap<>();
  private final boolean isLegacyBoard;
  private final @Nullable Model model;

  AmpDetails(String reply, DeviceUri uri) {
    this.uri = uri;
    FIELD
        .matcher(reply)
        .results()
        .forEach(found -> fields.put(found.group(1), found.group(2).strip()));
    isLegacyBoard = field("legacy_board").equals("true");
    model =
        Stream.of(NA300, NA400, NA410)
            .filter(known -> field("amp_type").contains(known.name()))
            .findFirst()
            .orElse(isLegacyBoard ? NA410 : null);
    if (!List.of("1", "2").contains(field("packet_format"))) {
      throw uri.problem(
          "the server names no packet format 1 or 2; check that the amplifier is plugged in, and"
              + " its number (?amp=N)");
    }
  }

  private String field(String name) {
    return fields.getOrDefault(name, "");
  }

  /** Whether it sends format 2. */
  boolean hasCounter() {
    return field("packet_format").equals("2");
  }

  double microvoltsPerCount(List<String> warnings) {
    if (model == null) {
      throw uri.problem(
          "the amplifier is no NA300, NA400 or NA410; give the µV in one count as ?scale=, and its"
              + " filter's ms as ?delay=");
    }
    if (model.equals(NA400) && isLegacyBoard) {
      warnings.add(
          "this NA400 has a legacy board, as an NA410 does; if it is one, add ?scale=0.00009636188"
              + " and its ?delay=MS");
    }
    return model.microvoltsPerCount();
  }

  /** Infinite for format 1, whose floats have no known limit. */
  double fullScaleCounts() {
    return hasCounter() ? WIDE_FULL_SCALE_COUNTS : Double.POSITIVE_INFINITY;
  }

  /** Those of the net, or without one those of the amplifier. */
  int channels(int net) {
    if (net >= 0 && net < NET_CHANNELS.size()) {
      return NET_CHANNELS.get(net);
    }
    String stated = field("number_of_channels");
    return stated.matches("[1-9]\\d{0,8}")
        ? Math.min(Integer.parseInt(stated), AmpStream.EEG_CHANNELS)
        : AmpStream.EEG_CHANNELS;
  }

  double filterDelayMillis(double rateHz) {
    int place = DECIMATED_RATES_HZ.indexOf((int) Math.round(rateHz));
    return model == null || place < 0 ? 0 : model.delaysMillis().get(place);
  }

  /** Whether it can also run at this rate without its filter, which the stream does not show. */
  boolean hasNativeMode(double rateHz) {
    return hasCounter() && rateHz >= LOWEST_NATIVE_HZ;
  }
}
