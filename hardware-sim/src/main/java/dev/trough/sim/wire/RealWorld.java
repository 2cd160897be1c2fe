package dev.trough.sim.wire;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Pseudo-terminals, loopback sockets, threads and the true time. */
public final class RealWorld implements World {
  public static final World INSTANCE = new RealWorld();

  private static final long LONGEST_PARK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int WAIT_MILLIS = 20;
  private static final int COMMAND_BYTES = 256;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("sim-timer").daemon().factory());

  private RealWorld() {}

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public Wire serial(int baud, boolean needsBaud) {
    return needsBaud ? SerialWire.uart(baud) : SerialWire.usb(baud);
  }

  @Override
  public Wire tcp(int port, byte[] greeting) {
    return new TcpWire(port, greeting);
  }

  @Override
  public Wire udp(int port, byte[] greeting) {
    return new UdpWire(port, greeting);
  }

  @Override
  public Activity repeat(String name, LongSupplier step) {
    return onThread(
        name,
        () -> {
          LockSupport.parkNanos(Math.min(step.getAsLong() - nanos(), LONGEST_PARK_NANOS));
          return false;
        });
  }

  @Override
  public Activity listen(Wire wire, Listener listener) {
    byte[] received = new byte[COMMAND_BYTES];
    return onThread(
        "sim-listener",
        () -> {
          int count = wire.receive(received, WAIT_MILLIS);
          listener.onBytes(received, count, nanos());
          return count > 0;
        });
  }

  @Override
  public void schedule(Runnable action, long atNanos) {
    var _ = timer.schedule(action, atNanos - nanos(), TimeUnit.NANOSECONDS);
  }

  /** The step says whether it must be called again even after closing. */
  private static Activity onThread(String name, BooleanSupplier step) {
    AtomicBoolean running = new AtomicBoolean(true);
    Thread thread =
        Thread.ofPlatform()
            .name(name)
            .daemon()
            .start(
                () -> {
                  boolean hasMore = false;
                  while (running.get() || hasMore) {
                    hasMore = step.getAsBoolean();
                  }
                });
    return () -> {
      running.set(false);
      finish(thread);
    };
  }

  /**
   * Wakes a thread that has been told to stop, and waits for it even if this one is interrupted.
   */
  static void finish(Thread thread) {
    boolean interrupted = false;
    LockSupport.unpark(thread);
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException deferred) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
