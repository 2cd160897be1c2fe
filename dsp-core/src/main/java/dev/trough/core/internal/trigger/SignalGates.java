package dev.trough.core.internal.trigger;

import org.jspecify.annotations.Nullable;

/**
 * What the trigger signal must be like for a trial to begin. A gate that is null is not applied.
 *
 * @param confidence the least expected cosine of the phase error
 * @param amplitudePercentile of the band's recent amplitude
 * @param troughMicrovolts the preceding trough of the slow wave was at least this deep
 * @param arousal whether to hold during and after arousals, muscle, movement and pops
 * @param arousalMicrovolts the RMS in 18-40 Hz that holds; null follows the quiet level
 */
public record SignalGates(
    @Nullable Double confidence,
    @Nullable Range mssZ,
    @Nullable Range amplitudeMicrovolts,
    @Nullable Range amplitudePercentile,
    @Nullable Double troughMicrovolts,
    boolean arousal,
    @Nullable Double arousalMicrovolts) {
  public static SignalGates of(@Nullable Double confidence, @Nullable Range mssZ) {
    return new SignalGates(confidence, mssZ, null, null, null, false, null);
  }

  /** Both ends are included, and either may be infinite. */
  public record Range(double least, double most) {
    public boolean contains(double value) {
      return value >= least && value <= most;
    }
  }

  /** A gate that the signal fails. */
  public enum Unmet {
    CONFIDENCE("low confidence"),
    MSS("MSS out of range"),
    AMPLITUDE("amplitude out of range"),
    PERCENTILE("amplitude percentile out of range"),
    TROUGH("no deep trough"),
    AROUSAL("arousal or muscle"),
    MOVEMENT("movement"),
    POP("electrode pop"),
    NO_HISTORY("too little history for a gate");

    private final String words;

    Unmet(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }
}
