package dev.trough.core.internal.pipeline;

import java.util.Arrays;

/** Remembers, for each channel, until when a stand-in reaches an estimator's output. */
public final class Validity {
  private final long[] cleanFrom;
  private final int warmUpSamples;
  private final int spoiledSamples;
  private long allCleanFrom;
  private long now;
  private boolean ended;

  public Validity(int channels, int warmUpSamples, int spoiledSamples) {
    cleanFrom = new long[channels];
    this.warmUpSamples = warmUpSamples;
    this.spoiledSamples = spoiledSamples;
  }

  /** Moves on by one sample. */
  public void advance() {
    now++;
  }

  public void advance(int samples) {
    now += samples;
  }

  /** Notes that the channel's current sample is a stand-in. */
  public void spoil(int channel) {
    allCleanFrom = now + spoiledSamples + 1;
    cleanFrom[channel] = allCleanFrom;
  }

  /** Notes that all further samples only extend the last one. */
  public void endInput() {
    ended = true;
  }

  public boolean isSpoiled(int channel) {
    return now < cleanFrom[channel];
  }

  public boolean isAnySpoiled() {
    return now < allCleanFrom;
  }

  public boolean isValid(int channel) {
    return now > warmUpSamples && !ended && !isSpoiled(channel);
  }

  public int warmUpSamples() {
    return warmUpSamples;
  }

  public void reset() {
    Arrays.fill(cleanFrom, 0);
    allCleanFrom = 0;
    now = 0;
    ended = false;
  }
}
