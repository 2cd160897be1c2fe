package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.Bands;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.CouplingMethod;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user chose of a comodulogram's grid. Whatever is null is fitted to the rest. */
public record GridRequest(
    @Nullable Steps phase,
    @Nullable Steps amplitude,
    @Nullable Double phaseWidthHz,
    @Nullable Double amplitudeWidthHz) {
  public static final GridRequest DEFAULT = new GridRequest(null, null, null, null);

  private static final Steps PUBLISHED_PHASE = new Steps(8, 30, 1);
  private static final Steps PUBLISHED_AMPLITUDE = new Steps(70, 182, 4);
  private static final double PUBLISHED_PHASE_WIDTH_HZ = 1;
  private static final double THETA_HZ = 4;
  private static final double SLOWEST_DEFAULT_HZ = 2;

  /** A band twice as wide as the phase frequency clears it from this multiple of it on. */
  private static final double LOWEST_CARRIER_PER_PHASE = 7 / 3.0;

  /** Where the published grid does not fit, phases end at this share of the usable spectrum. */
  private static final double PHASE_SHARE_OF_SPECTRUM = 0.2;

  private static final int FEWEST_DEFAULT_STEPS = 3;
  private static final double ROUNDING_HZ = 1e-9;

  /** Where the default amplitude bands end if nothing limits them. */
  public double highestDefaultHz() {
    double fastestHz = (phase == null ? PUBLISHED_PHASE : phase).lastHz();
    return PUBLISHED_AMPLITUDE.highHz()
        + (amplitudeWidthHz == null ? fastestHz : amplitudeWidthHz / 2);
  }

  /** Refuses a grid that can give no valid answer, and warns of one that can only in part. */
  public CouplingGrid fit(double rateHz, Band passBand, Consumer<String> warn) {
    double topHz = CouplingMethod.highestHz(rateHz, passBand);
    if (amplitude != null) {
      double reachHz = amplitude.lastHz() + (amplitudeWidthHz == null ? 0 : amplitudeWidthHz / 2);
      refuseAbove(reachHz, topHz, "amplitude");
    }
    Steps phases = phase != null ? phase : defaultPhases(topHz, passBand.lowHz());
    Steps amplitudes = amplitude != null ? amplitude : defaultAmplitudes(phases.lastHz(), topHz);
    CouplingGrid grid =
        new CouplingGrid(
            phaseBands(phases, passBand.lowHz(), topHz),
            amplitudes.values().mapToObj(hz -> amplitudeBand(hz, phases, topHz)).toList());
    int valid = grid.validPairs().size();
    String rule =
        "an amplitude band must be twice as wide as the phase frequency, above it, and below "
            + Text.number(topHz)
            + " Hz; lower --phase, move --amplitude, or leave --amplitude-width out";
    if (valid == 0) {
      throw new BadInputException("no frequency pair can show coupling: " + rule);
    }
    if (valid < grid.pairs().size()) {
      warn.accept(
          Text.format(
              "%d of %d frequency pairs are marked invalid: %s",
              grid.pairs().size() - valid, grid.pairs().size(), rule));
    }
    return grid;
  }

  private Steps defaultPhases(double topHz, double lowestHz) {
    double highHz = Math.min(PUBLISHED_PHASE.highHz(), Math.floor(fastestDefaultPhaseHz(topHz)));
    double lowHz = highHz >= 2 * PUBLISHED_PHASE.lowHz() ? PUBLISHED_PHASE.lowHz() : THETA_HZ;
    lowHz = highHz >= 2 * THETA_HZ ? lowHz : SLOWEST_DEFAULT_HZ;
    lowHz = Math.max(lowHz, Math.ceil(lowestHz + PUBLISHED_PHASE_WIDTH_HZ / 2));
    if (highHz < lowHz) {
      throw new BadInputException(
          Text.format(
              "no phase frequency fits these amplitudes in a recording of %s to %s Hz;"
                  + " choose both --phase and --amplitude",
              Text.number(lowestHz), Text.number(topHz)));
    }
    return new Steps(lowHz, highHz, PUBLISHED_PHASE.stepHz());
  }

  private double fastestDefaultPhaseHz(double topHz) {
    double byWidthHz = amplitudeWidthHz == null ? Double.POSITIVE_INFINITY : amplitudeWidthHz / 2;
    if (amplitude == null) {
      boolean publishedFits = topHz - PUBLISHED_PHASE.highHz() >= fewPublishedAmplitudesHz();
      return Math.min(byWidthHz, publishedFits ? topHz : PHASE_SHARE_OF_SPECTRUM * topHz);
    }
    double byRoomHz =
        Math.min(amplitude.lowHz() / LOWEST_CARRIER_PER_PHASE, topHz - amplitude.lastHz());
    // One amplitude frequency at the edge must not take every phase from the others.
    return Math.min(byWidthHz, Math.max(byRoomHz, 2 * THETA_HZ));
  }

  private Steps defaultAmplitudes(double fastestPhaseHz, double topHz) {
    double halfWidthHz = amplitudeWidthHz == null ? fastestPhaseHz : amplitudeWidthHz / 2;
    double highHz = Math.min(PUBLISHED_AMPLITUDE.highHz(), topHz - halfWidthHz);
    double clearHz =
        Math.ceil(fastestPhaseHz + (LOWEST_CARRIER_PER_PHASE - 1) * halfWidthHz - ROUNDING_HZ);
    if (highHz < clearHz) {
      throw new BadInputException(
          Text.format(
              "a phase of %s Hz needs amplitude bands beyond this recording's %s Hz; lower --phase",
              Text.number(fastestPhaseHz), Text.number(topHz)));
    }
    return highHz >= fewPublishedAmplitudesHz()
        ? new Steps(
            Math.max(clearHz, PUBLISHED_AMPLITUDE.lowHz()), highHz, PUBLISHED_AMPLITUDE.stepHz())
        : new Steps(clearHz, highHz, PUBLISHED_AMPLITUDE.stepHz() / 2);
  }

  private static double fewPublishedAmplitudesHz() {
    return PUBLISHED_AMPLITUDE.lowHz() + FEWEST_DEFAULT_STEPS * PUBLISHED_AMPLITUDE.stepHz();
  }

  private List<Band> phaseBands(Steps phases, double lowestHz, double topHz) {
    double fittedHz = Math.max(PUBLISHED_PHASE_WIDTH_HZ, phases.stepHz() / 2);
    double widthHz = phaseWidthHz != null ? phaseWidthHz : Math.min(fittedHz, phases.lowHz());
    if (phases.lowHz() < lowestHz || phases.lowHz() <= widthHz / 2) {
      throw new BadInputException(
          Text.format(
              "a phase band at %s Hz lies below the recording's pass band, from %s Hz; raise"
                  + " --phase",
              Text.number(phases.lowHz()), Text.number(lowestHz)));
    }
    refuseAbove(phases.lastHz() + widthHz / 2, topHz, "phase");
    return phases.values().mapToObj(hz -> Bands.around(hz, widthHz)).toList();
  }

  /** As wide as the fastest phase needs that this frequency can carry. */
  private Band amplitudeBand(double hz, Steps phases, double topHz) {
    if (amplitudeWidthHz != null) {
      if (amplitudeWidthHz / 2 >= hz) {
        throw new BadInputException(
            "an amplitude band at "
                + Text.number(hz)
                + " Hz reaches 0 Hz; lower --amplitude-width");
      }
      return Bands.around(hz, amplitudeWidthHz);
    }
    double roomHz = Math.min(hz / LOWEST_CARRIER_PER_PHASE, topHz - hz);
    double halfWidthHz =
        phases.values().filter(slow -> slow <= roomHz + ROUNDING_HZ).max().orElse(roomHz);
    return Bands.around(hz, 2 * halfWidthHz);
  }

  private static void refuseAbove(double reachHz, double topHz, String option) {
    if (reachHz >= topHz) {
      throw new BadInputException(
          Text.format(
              "the %s bands reach %s Hz, but the Nyquist frequency and the recording's pass band"
                  + " allow less than %s Hz; lower --%s",
              option, Text.number(reachHz), Text.number(topHz), option));
    }
  }
}
