package dev.trough.bridge.device;

/** Takes the events of a sync box. */
@FunctionalInterface
public interface EventSink {
  /**
   * Takes one event.
   *
   * @param event reused after the call
   * @param hostNanos the best estimate of when it happened, on the clock of {@link System#nanoTime}
   */
  void onEvent(MarkerText event, long hostNanos);

  /** Something that the user should hear of: a constant line, which may come with every byte. */
  default void onWarning(String causeAndCure) {}
}
