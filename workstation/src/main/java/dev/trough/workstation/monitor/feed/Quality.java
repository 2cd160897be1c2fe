package dev.trough.workstation.monitor.feed;

/** One electrode's signal over the last second. {@code rmsMicrovolts} leaves the mains out. */
public record Quality(State state, float rmsMicrovolts, float mainsMicrovolts) {
  /** The first of these that applies. */
  public enum State {
    /** Not an electrode, such as a trigger channel. */
    AUXILIARY,
    WAITING,
    MISSING,
    RAILED,
    FLAT,
    NOISY,
    MAINS,
    GOOD
  }
}
