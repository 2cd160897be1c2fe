package dev.trough.analysis.spikes;

/**
 * A maximum of one channel's envelope, above its threshold.
 *
 * @param crestFromSeconds from when the envelope is within a tenth of this maximum
 * @param positive whether the band-passed signal is above zero there
 * @param lookAlike what it was taken for, if not for a spike
 */
public record Detection(
    int channel,
    double seconds,
    double crestFromSeconds,
    double crestToSeconds,
    double envelopeMicrovolts,
    double thresholdMicrovolts,
    boolean positive,
    LookAlike lookAlike) {

  Detection takenFor(LookAlike verdict) {
    return new Detection(
        channel,
        seconds,
        crestFromSeconds,
        crestToSeconds,
        envelopeMicrovolts,
        thresholdMicrovolts,
        positive,
        verdict);
  }
}
