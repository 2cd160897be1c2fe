package dev.trough.formats.internal.brainvision;

import dev.trough.core.internal.layout.Head;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.ChannelList;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The header's positions: radius in mm (1 for an ideal head, 0 for none), theta and phi. */
final class Coordinates {
  private static final String SECTION = "Coordinates";

  private Coordinates() {}

  static void read(IniFile header, ChannelList channels) {
    for (int index = 0; index < channels.size(); index++) {
      List<String> fields = header.fields(header.get(SECTION, "Ch" + (index + 1)), 3);
      double radius = Numbers.parse(fields.get(0)).orElse(0);
      double theta = Numbers.parse(fields.get(1)).orElse(Double.NaN);
      double phi = Numbers.parse(fields.get(2)).orElse(Double.NaN);
      if (radius > 0 && Double.isFinite(theta + phi)) {
        boolean ideal = radius == 1 && !header.isSigned();
        Position position = Head.spherical(ideal ? Head.RADIUS_MILLIMETRES : radius, theta, phi);
        channels.change(index, channel -> channel.withPosition(position));
      }
    }
  }

  static List<String> lines(List<Channel> channels) {
    if (channels.stream().allMatch(channel -> channel.position() == null)) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of("", "[" + SECTION + "]"));
    for (int index = 0; index < channels.size(); index++) {
      Position position = channels.get(index).position();
      lines.add("Ch" + (index + 1) + "=" + (position == null ? "0,0,0" : angles(position)));
    }
    return lines;
  }

  private static String angles(Position position) {
    double x = position.xMillimetres();
    double y = position.yMillimetres();
    double z = position.zMillimetres();
    // On the left, theta is negative and phi is measured from the left ear.
    double side = x < 0 ? -1 : 1;
    double theta = side * Math.toDegrees(Math.atan2(Math.hypot(x, y), z));
    double phi = Math.toDegrees(Math.atan2(side * y, Math.abs(x)));
    return String.format(
        Locale.ROOT, "%.4f,%.4f,%.4f", Math.hypot(Math.hypot(x, y), z), theta, phi);
  }
}
