package dev.trough.sim;

/** A simulated device that is running. */
public interface Simulator extends AutoCloseable {
  /** What a host connects to. */
  String uri();

  /** Lets a signal that was held back begin. */
  default void release() {}

  /** Whether it has sent all of a signal that has an end. */
  default boolean hasEnded() {
    return false;
  }

  @Override
  void close();
}
