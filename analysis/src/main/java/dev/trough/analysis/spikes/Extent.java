package dev.trough.analysis.spikes;

import java.util.Locale;

/** A spike's class, by the contacts that it involves. */
public enum Extent {
  /** A mark of the user's where the detector found nothing. */
  NONE,
  SINGLE,
  FOCAL,
  REGIONAL,
  WIDESPREAD,
  NON_CONTIGUOUS;

  private static final int MOST_FOCAL = 4;
  private static final int MOST_REGIONAL = 10;

  static Extent of(int[] contacts, Contiguity layout) {
    if (contacts.length <= 1) {
      return contacts.length == 0 ? NONE : SINGLE;
    }
    if (layout.largestPatch(contacts) > MOST_REGIONAL) {
      return WIDESPREAD;
    }
    if (layout.largestPatch(contacts) < contacts.length) {
      return NON_CONTIGUOUS;
    }
    return contacts.length <= MOST_FOCAL ? FOCAL : REGIONAL;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
