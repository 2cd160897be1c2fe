package dev.trough.sim.wire;

import java.util.function.LongSupplier;

/** Where simulators live: this computer, or a simulation in virtual time. */
public interface World {
  /** Something that runs until it is closed. */
  interface Activity extends AutoCloseable {
    @Override
    void close();
  }

  /** Takes what a host has sent. */
  @FunctionalInterface
  interface Listener {
    void onBytes(byte[] received, int count, long arrivalNanos);
  }

  long nanos();

  /** {@code needsBaud} for a true serial line, which turns all to noise at the wrong rate. */
  Wire serial(int baud, boolean needsBaud);

  /** A server that greets each client, on this port or, if that is 0, on a free one. */
  Wire tcp(int port, byte[] greeting);

  /**
   * A sender of datagrams to this port of the host or, if that is 0, to a free one. A host that
   * begins to listen gets the greeting first.
   */
  Wire udp(int port, byte[] greeting);

  /** Calls {@code step} again and again, each time at the moment that it last returned. */
  Activity repeat(String name, LongSupplier step);

  Activity listen(Wire wire, Listener listener);

  void schedule(Runnable action, long atNanos);
}
