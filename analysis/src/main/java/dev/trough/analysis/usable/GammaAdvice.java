package dev.trough.analysis.usable;

import dev.trough.analysis.numeric.ObservedLowPass;
import dev.trough.analysis.report.Text;
import dev.trough.core.Band;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Recording;
import java.util.ArrayList;
import java.util.List;

/** What the spectrum shows to be wrong with a recording's gamma band. */
public final class GammaAdvice {
  private GammaAdvice() {}

  /** One line each, given brain channels only. It leaves the recording at its start. */
  public static List<String> warnings(Recording recording, Band gamma) {
    List<String> warnings = new ArrayList<>();
    for (NarrowLines.Line line : NarrowLines.in(recording, gamma)) {
      warnings.add(
          Text.format(
              "a narrow line at %.1f Hz holds %.0f %% of the gamma band's power on %s, and passes"
                  + " for gamma; remove its source, or choose a --gamma band beside it",
              line.hz(), 100 * line.shareOfBand(), Labels.trimmed(line.channel())));
    }
    ObservedLowPass.in(recording)
        .filter(lowPass -> !lowPass.stated() && lowPass.edgeHz() < gamma.highHz())
        .ifPresent(
            lowPass ->
                warnings.add(
                    lowPass.cause()
                        + ", which cuts into the gamma band; use unfiltered data if you can"));
    return warnings;
  }
}
