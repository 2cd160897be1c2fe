package dev.trough.formats.internal.position;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ASA's .elc: a block of coordinates, whose labels stand before a colon or in a second block. */
final class AsaPositions {
  private static final Pattern BLOCK = Pattern.compile("(?im)^[ \\t]*Positions[ \\t]*$");
  private static final Pattern UNIT = Pattern.compile("(?im)^[ \\t]*UnitPosition[ \\t=]+(\\w+)");
  private static final Pattern POINT =
      Pattern.compile("(?:([^:]*):)?\\s*(\\S+)\\s+(\\S+)\\s+(\\S+)");
  private static final Pattern LATER_BLOCK =
      Pattern.compile("(?i)(Labels|Number\\w+|Unit\\w+|Type\\w+|Polygons|HeadShapePoints)\\b.*");

  private AsaPositions() {}

  static boolean matches(String text) {
    return BLOCK.matcher(text).find();
  }

  static Layout read(Path file, String text) {
    List<String> lines =
        text.lines().map(String::strip).filter(l -> !l.isEmpty() && !l.startsWith("#")).toList();
    List<String> labels = new ArrayList<>();
    List<Position> points = new ArrayList<>();
    for (String line : block(lines, "Positions")) {
      Matcher point = POINT.matcher(line);
      if (!point.matches()) {
        throw new BadInputException(
            file + ": " + Numbers.quote(line) + " is not x y z; correct it");
      }
      if (point.group(1) != null) {
        labels.add(point.group(1).strip());
      }
      String what = "a coordinate in " + file;
      points.add(
          new Position(
              Numbers.require(point.group(2), what),
              Numbers.require(point.group(3), what),
              Numbers.require(point.group(4), what)));
    }
    if (labels.isEmpty()) {
      List<String> listed = block(lines, "Labels");
      boolean onePerLine = listed.size() == points.size();
      labels = onePerLine ? listed : List.of(String.join(" ", listed).split("\\s+"));
    }
    if (points.isEmpty() || labels.size() != points.size()) {
      throw new BadInputException(
          file + " has " + points.size() + " positions but not as many labels; copy it again");
    }
    Map<String, Position> positions = new LinkedHashMap<>();
    for (int i = 0; i < points.size(); i++) {
      positions.putIfAbsent(labels.get(i), points.get(i));
    }
    Matcher unit = UNIT.matcher(text);
    return PositionFile.inMillimetres(
        new Layout(positions), unit.find() ? unit.group(1) : "", file);
  }

  private static List<String> block(List<String> lines, String title) {
    return lines.stream()
        .dropWhile(line -> !line.equalsIgnoreCase(title))
        .skip(1)
        .takeWhile(line -> !LATER_BLOCK.matcher(line).matches())
        .toList();
  }
}
