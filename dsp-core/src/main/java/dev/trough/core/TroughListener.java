package dev.trough.core;

/** Hears of each run of delta phase between π/2 and 3π/2, as it ends, on the pipeline's thread. */
@FunctionalInterface
public interface TroughListener {
  /** A trough whose z-score is above this is a spike window. */
  double SPIKE_Z_SCORE = 1;

  /**
   * Reports a trough that lay wholly in valid output.
   *
   * @param startSample the first input sample of the trough
   * @param meanGammaPower in µV²
   * @param zScore against the channel's troughs so far, this one included
   */
  void onTrough(
      int channel, long startSample, int lengthSamples, float meanGammaPower, double zScore);
}
