package dev.trough.analysis.bold;

import dev.trough.analysis.coupling.CouplingGrid;
import dev.trough.analysis.exponent.PersonalBands;
import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.CouplingMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the bands whose power becomes a regressor. */
public final class RegressorBands {
  private static final double LOWEST_HZ = 0.1;

  private RegressorBands() {}

  /**
   * Alpha and beta about the channels' median peaks, or classical where most channels have no peak;
   * gamma as the grid's amplitudes. The chosen bands replace or follow these.
   */
  public static SequencedMap<String, Band> of(
      TraceSource source, CouplingGrid grid, Map<String, Band> chosen) {
    List<PersonalBands> own =
        IntStream.range(0, source.channels())
            .parallel()
            .mapToObj(channel -> PersonalBands.of(source.trace(channel), List.of()))
            .toList();
    PersonalBands shared =
        new PersonalBands(
            sharedPeakHz(own, PersonalBands::alphaPeakHz),
            sharedPeakHz(own, PersonalBands::betaPeakHz));
    Band usable = usable(source);
    SequencedMap<String, Band> bands = new LinkedHashMap<>();
    bands.put(EegRegressors.ALPHA, shared.alpha().orElse(PersonalBands.CLASSICAL_ALPHA));
    bands.put(EegRegressors.BETA, shared.beta().orElse(PersonalBands.CLASSICAL_BETA));
    bands.values().removeIf(band -> !Bands.contains(usable, band));
    bands.put(EegRegressors.GAMMA, grid.amplitudeRange());
    chosen.forEach(
        (name, band) -> {
          if (!Bands.contains(usable, band)) {
            throw new BadInputException(
                "the band "
                    + name
                    + " leaves this recording's "
                    + Bands.text(usable)
                    + "; keep it within that");
          }
          bands.put(name, band);
        });
    return bands;
  }

  static Band usable(TraceSource source) {
    return new Band(
        Math.max(LOWEST_HZ, source.passBand().lowHz()),
        CouplingMethod.highestHz(source.rateHz(), source.passBand()));
  }

  private static double sharedPeakHz(
      List<PersonalBands> channels, ToDoubleFunction<PersonalBands> peak) {
    double[] found = Statistics.finite(channels.stream().mapToDouble(peak).toArray());
    return 2 * found.length >= channels.size() ? Statistics.median(found) : Double.NaN;
  }
}
