package dev.trough.core.internal.layout;

import static java.util.Map.entry;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sites of the 10-20, 10-10 and 10-5 systems on a spherical {@link Head}, computed from their
 * definition. Cz is the pole and Fpz, T7, Oz and T8 lie on the equator. Each row, such as F7 to F8,
 * is the circle through its two ends and its midline site, cut into equal steps.
 */
public final class TenTen {
  private static final Pattern SITE = Pattern.compile("([A-Z]{1,3}?)(Z|[1-9]|10)(H?)");

  /** A tenth of the way from nasion to inion over the vertex. */
  private static final double STEP_DEGREES = 22.5;

  /** A tenth of the way from Fpz to Oz round the side. */
  private static final double RING_STEP_DEGREES = 18;

  private static final double EQUATOR_DEGREES = 90;
  private static final int STEPS_TO_EQUATOR = 4;
  private static final int VERTEX_ROW = 5;

  /** Rows in tenths of the way from nasion to inion. */
  private static final Map<String, Double> ROWS =
      Map.ofEntries(
          entry("N", 0.0),
          entry("NFP", 0.5),
          entry("FP", 1.0),
          entry("AFP", 1.5),
          entry("AF", 2.0),
          entry("AFF", 2.5),
          entry("F", 3.0),
          entry("FFC", 3.5),
          entry("FFT", 3.5),
          entry("FC", 4.0),
          entry("FT", 4.0),
          entry("FCC", 4.5),
          entry("FTT", 4.5),
          entry("C", 5.0),
          entry("T", 5.0),
          entry("CCP", 5.5),
          entry("TTP", 5.5),
          entry("CP", 6.0),
          entry("TP", 6.0),
          entry("CPP", 6.5),
          entry("TPP", 6.5),
          entry("P", 7.0),
          entry("PPO", 7.5),
          entry("PO", 8.0),
          entry("POO", 8.5),
          entry("O", 9.0),
          entry("OI", 9.5),
          entry("I", 10.0));

  private static final Map<String, String> OLD_NAMES =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "O9", "I1", "O10", "I2");

  /** Places outside the system, and the site nearest to each. */
  private static final Map<String, String> NEAREST =
      Map.of("A1", "T9", "A2", "T10", "M1", "TP9", "M2", "TP10", "T1", "FT9", "T2", "FT10");

  /** In tenths: the row from the nasion, and the column from the midline to the right. */
  public record Cell(double row, double column) {
    public List<Cell> diagonals() {
      return List.of(
          new Cell(row - 1, column - 1),
          new Cell(row - 1, column + 1),
          new Cell(row + 1, column - 1),
          new Cell(row + 1, column + 1));
    }
  }

  private TenTen() {}

  /** As {@link Labels#key}, and also equal for the old and new names of a site: T3 and T7. */
  public static String key(String label) {
    String key = Labels.key(label);
    return OLD_NAMES.getOrDefault(key, key);
  }

  /** The site with this label. A derivation lies between its sites, unless one is an ear. */
  public static Optional<Position> find(String label) {
    String[] ends = Labels.key(label).split("-", 2);
    Optional<Position> first = site(ends[0]);
    if (first.isEmpty() || ends.length == 1 || NEAREST.containsKey(key(ends[1]))) {
      return first;
    }
    Vector3 start = Vector3.of(first.get());
    return site(ends[1])
        .map(second -> start.plus(Vector3.of(second)))
        .filter(sum -> sum.length() > 1)
        .map(sum -> sum.unit().times(Head.RADIUS_MILLIMETRES).toPosition())
        .or(() -> first);
  }

  /**
   * Gives the EEG channels their standard positions, if none has a position yet and most labels are
   * sites. The C3 of a grid numbered C1 to C64 is therefore left alone.
   */
  public static SignalInfo complete(SignalInfo info) {
    List<Channel> eeg = info.channels().stream().filter(c -> c.type() == ChannelType.EEG).toList();
    long sites = eeg.stream().filter(channel -> find(channel.label()).isPresent()).count();
    if (2 * sites <= eeg.size() || eeg.stream().anyMatch(channel -> channel.position() != null)) {
      return info;
    }
    return new SignalInfo(info.channels().stream().map(TenTen::placed).toList(), info.rateHz());
  }

  private static Channel placed(Channel channel) {
    return channel.type() == ChannelType.EEG
        ? channel.withPosition(find(channel.label()).orElse(null))
        : channel;
  }

  /** Whether this is an ear or a mastoid, or is taken from one. */
  public static boolean isEar(String label) {
    return Labels.key(label).matches("[AM][12](-.*)?");
  }

  /** Where a site lies in the system's rows and columns. */
  public static Optional<Cell> cell(String label) {
    String[] ends = Labels.key(label).split("-", 2);
    return ends.length == 1 || isEar(ends[1]) ? cellOf(key(ends[0])) : Optional.empty();
  }

  private static Optional<Cell> cellOf(String key) {
    Matcher parts = SITE.matcher(key);
    Double row = parts.matches() ? ROWS.get(parts.group(1)) : null;
    if (row == null) {
      return Optional.empty();
    }
    int number = parts.group(2).equals("Z") ? 0 : Integer.parseInt(parts.group(2));
    double steps = Math.ceilDiv(number, 2) - (parts.group(3).isEmpty() ? 0 : 0.5);
    return steps < 0 || (isRing(row) && steps > 1)
        ? Optional.empty()
        : Optional.of(new Cell(row, number % 2 == 1 ? -steps : steps));
  }

  private static boolean isRing(double row) {
    return Math.abs(row - VERTEX_ROW) >= STEPS_TO_EQUATOR;
  }

  private static Optional<Position> site(String label) {
    String key = key(label);
    return cellOf(NEAREST.getOrDefault(key, key)).map(TenTen::position);
  }

  private static Position position(Cell cell) {
    double steps = Math.abs(cell.column());
    Vector3 right = isRing(cell.row()) ? ringSite(cell.row(), steps) : rowSite(cell.row(), steps);
    Vector3 site = cell.column() < 0 ? right.mirrored() : right;
    return site.times(Head.RADIUS_MILLIMETRES).toPosition();
  }

  /** Fp, O and the rows below them run level round the head. */
  private static Vector3 ringSite(double row, double steps) {
    double fromNose =
        row < VERTEX_ROW ? steps * RING_STEP_DEGREES : 180 - steps * RING_STEP_DEGREES;
    return direction(Math.abs(row - VERTEX_ROW) * STEP_DEGREES, fromNose);
  }

  private static Vector3 rowSite(double row, double steps) {
    double fromNose = row * RING_STEP_DEGREES;
    if (steps >= STEPS_TO_EQUATOR) {
      return direction(steps * STEP_DEGREES, fromNose);
    }
    Vector3 middle = direction((VERTEX_ROW - row) * STEP_DEGREES, 0);
    Vector3 end = direction(EQUATOR_DEGREES, fromNose);
    // The circle's plane holds the left-right axis, and the line from between its ends to its top.
    Vector3 up = middle.minus(new Vector3(0, end.y(), 0)).unit();
    double radius = middle.dot(up);
    Vector3 centre = middle.minus(up.times(radius));
    double angle = Math.atan2(end.x(), end.dot(up)) * steps / STEPS_TO_EQUATOR;
    Vector3 sideways = new Vector3(radius * Math.sin(angle), 0, 0);
    return centre.plus(up.times(radius * Math.cos(angle))).plus(sideways);
  }

  private static Vector3 direction(double fromVertexDegrees, double fromNoseDegrees) {
    return Vector3.of(Head.spherical(1, fromVertexDegrees, EQUATOR_DEGREES - fromNoseDegrees));
  }
}
