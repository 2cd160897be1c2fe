package dev.trough.core.internal.trigger;

import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.internal.RecentValues;
import dev.trough.core.internal.artefact.Artefact;
import dev.trough.core.internal.artefact.ArtefactDetector;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raises a hold on an arousal, which shows as power in 18-40 Hz, and on whatever the {@link
 * ArtefactDetector} sees. Below 90 Hz the band ends at half the rate.
 */
final class ArousalDetector {
  private static final double LOW_HZ = 18;
  private static final double HIGH_HZ = 40;
  private static final double HIGHEST_CORNER_SHARE = 0.45;

  /** Steep enough that a spindle does not count. */
  private static final int SECTIONS = 4;

  private static final List<Double> MAINS_HZ = List.of(50.0, 60.0);
  private static final double NOTCH_WIDTH_HZ = 4;
  private static final double RMS_SECONDS = 0.5;

  /** The quiet level is a low percentile, so that minutes of muscle do not become the norm. */
  private static final double QUIET_PERCENTILE = 25;

  private static final double QUIET_SECONDS = 300;
  private static final double LEAST_QUIET_SECONDS = 3;
  private static final double TIMES_QUIET = 2.2;
  private static final double LOWEST_LIMIT_MICROVOLTS = 4;

  /** EEG alone stays below this, so muscle that is there from the start holds too. */
  private static final double HIGHEST_LIMIT_MICROVOLTS = 15;

  private static final double HOLD_SECONDS = 5;

  private final @Nullable Double fixedLimit;
  private final ArtefactHold hold;
  private final ArtefactDetector artefacts;
  private final BiquadCascade filter;
  private final RecentValues recent;
  private final double share;
  private final int settlingSamples;
  private int samplesSinceBreak;
  private double meanSquare;

  /** Without a limit in µV RMS, it follows the signal's quiet level. */
  ArousalDetector(double rateHz, @Nullable Double limitMicrovolts, ArtefactHold hold) {
    fixedLimit = limitMicrovolts;
    this.hold = hold;
    artefacts =
        new ArtefactDetector(
            new SignalInfo(List.of(Channel.eeg("trigger signal")), rateHz), (_, _, _, _) -> {});
    double highestHz = HIGHEST_CORNER_SHARE * rateHz;
    List<Biquad> design = new ArrayList<>(Biquad.butterworthHighPass(rateHz, LOW_HZ, SECTIONS));
    if (HIGH_HZ < highestHz) {
      design.addAll(Biquad.butterworthLowPass(rateHz, HIGH_HZ, SECTIONS));
    }
    MAINS_HZ.stream()
        .filter(lineHz -> lineHz < rateHz / 2 - NOTCH_WIDTH_HZ / 2)
        .forEach(lineHz -> design.add(Biquad.notch(rateHz, lineHz, NOTCH_WIDTH_HZ)));
    filter = new BiquadCascade(1, design);
    settlingSamples = filter.warmUpSamples();
    recent = new RecentValues(rateHz, LEAST_QUIET_SECONDS, QUIET_SECONDS);
    share = 1 / (RMS_SECONDS * rateHz);
  }

  /** A bridged sample keeps the filter going, but counts for nothing. */
  void push(Frame input, boolean bridged) {
    if (bridged) {
      artefacts.overlook();
    }
    if (artefacts.push(input) && !bridged) {
      holdOnArtefacts();
    }
    double fast = filter.push(input).get(0);
    samplesSinceBreak = Math.min(samplesSinceBreak + 1, settlingSamples);
    if (!bridged && samplesSinceBreak == settlingSamples) {
      meanSquare += share * (fast * fast - meanSquare);
      recent.push((float) rmsMicrovolts());

      if (rmsMicrovolts() > limitMicrovolts()) {
        hold.raise(SignalGates.Unmet.AROUSAL, HOLD_SECONDS);
      }
    }
  }

  private void holdOnArtefacts() {
    if (artefacts.sees(Artefact.MOVEMENT)) {
      hold.raise(SignalGates.Unmet.MOVEMENT, HOLD_SECONDS);
    } else if (artefacts.sees(Artefact.POP)) {
      hold.raise(SignalGates.Unmet.POP, HOLD_SECONDS);
    } else if (fixedLimit == null && artefacts.sees(Artefact.MUSCLE)) {
      // A limit that the protocol gives is the only judge of muscle.
      hold.raise(SignalGates.Unmet.AROUSAL, HOLD_SECONDS);
    }
  }

  double rmsMicrovolts() {
    return Math.sqrt(meanSquare);
  }

  /** NaN until the quiet level is known. */
  double limitMicrovolts() {
    double usual = TIMES_QUIET * recent.percentile(QUIET_PERCENTILE);
    return fixedLimit == null
        ? Math.clamp(usual, LOWEST_LIMIT_MICROVOLTS, HIGHEST_LIMIT_MICROVOLTS)
        : fixedLimit;
  }

  /** The signal is not continuous here. The quiet level is still the subject's. */
  void onBreak() {
    artefacts.restart();
    filter.reset();
    samplesSinceBreak = 0;
  }
}
