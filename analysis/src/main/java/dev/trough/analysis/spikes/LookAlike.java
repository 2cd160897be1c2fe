package dev.trough.analysis.spikes;

import java.util.Locale;

/** What a detection was taken for, if not for a spike. */
public enum LookAlike {
  NONE,
  /** One wave of a train, such as alpha, a spindle or a burst of muscle. */
  RHYTHM,
  EYES,
  HEARTBEAT;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
