package dev.trough.core.internal.cones;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Whether a net and a rate can show cones at all. Offline and live counts ask the same. */
public final class NetCheck {
  private static final double DENSE_MILLIMETRES = 30;
  private static final double SPARSEST_MILLIMETRES = 70;
  private static final double FINEST_MILLIMETRES = 0.1;
  private static final double FINEST_USUAL_MILLIMETRES = 2;

  private NetCheck() {}

  /** The channels' mesh, unless positions are missing, too sparse or in the wrong unit. */
  public static ElectrodeMesh mesh(List<Channel> channels, int neighbours, Consumer<String> warn) {
    List<String> unplaced =
        channels.stream().filter(each -> each.position() == null).map(Channel::label).toList();
    if (unplaced.size() == channels.size()) {
      throw new BadInputException(
          "the electrodes' positions are missing; give --positions FILE, or --standard-positions"
              + " for 10-10 labels");
    }
    if (!unplaced.isEmpty()) {
      warn.accept("no position, so left out of the cones: " + Labels.some(unplaced));
    }
    ElectrodeMesh mesh = new ElectrodeMesh(channels, neighbours);
    double spacing = mesh.spacingMillimetres();
    if (Double.isNaN(spacing)) {
      throw new BadInputException(
          "the positions are too sparse: no electrode is surrounded by others, as on a strip or"
              + " a shaft; cones need a net or a grid");
    }
    if (spacing > SPARSEST_MILLIMETRES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the positions are too sparse for cones: neighbours lie %.0f mm apart; use a denser"
                  + " net, or check the positions' unit",
              spacing));
    }
    if (spacing < FINEST_MILLIMETRES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "neighbours lie only %.2g mm apart; check the positions' unit",
              spacing));
    }
    if (spacing < FINEST_USUAL_MILLIMETRES) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "neighbours lie only %.2f mm apart; unless this is a micro-grid, check the positions'"
                  + " unit",
              spacing));
    }
    if (spacing > DENSE_MILLIMETRES) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "the positions are sparse: neighbours lie %.0f mm apart, against 20 mm in the paper,"
                  + " so slow cones wrap and are misjudged",
              spacing));
    }
    return mesh;
  }

  /** Those of the bands that the rate allows. */
  public static List<Band> usable(List<Band> bands, double rateHz, Consumer<String> warn) {
    List<Band> usable = new ArrayList<>();
    for (Band band : bands.stream().distinct().toList()) {
      if (ConeCounter.fits(band, rateHz)) {
        usable.add(band);
      } else {
        warn.accept(
            String.format(
                Locale.ROOT,
                "no cones are counted in %s Hz, which is too high or too wide for %s Hz",
                name(band),
                Ranges.plain(rateHz)));
      }
    }
    if (usable.isEmpty()) {
      throw new BadInputException(
          "no band for cones fits a rate of " + Ranges.plain(rateHz) + " Hz; choose a lower band");
    }
    return usable;
  }

  /** Such as {@code 30-50}. */
  public static String name(Band band) {
    return Ranges.plain(band.lowHz()) + "-" + Ranges.plain(band.highHz());
  }
}
