package dev.trough.formats.internal;

/** Turns a channel's stored value into its unit: {@code stored * gain + offset}. */
public record Calibration(double gain, double offset) {
  public static Calibration of(double gain) {
    return new Calibration(gain, 0);
  }

  public float apply(double stored) {
    return (float) (stored * gain + offset);
  }

  /** Scales a run of one channel's values into its place in interleaved frames. */
  public void scatter(float[] stored, int count, float[] frames, int first, int channels) {
    for (int i = 0, at = first; i < count; i++, at += channels) {
      frames[at] = (float) (stored[i] * gain + offset);
    }
  }
}
