package dev.trough.sim.box;

import dev.trough.sim.Simulator;
import dev.trough.sim.Threads;
import dev.trough.sim.wire.SerialWire;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A sync or trigger box on a pseudo-terminal. One thread stamps and answers the host's bytes, and
 * another sends pulses on time. A subclass speaks the protocol; its methods run under one lock.
 */
public abstract class SimulatedBox implements Simulator {
  private static final int WAIT_MILLIS = 20;
  private static final int COMMAND_BYTES = 256;

  /** Hears of each setting of the output lines. */
  @FunctionalInterface
  public interface CodeListener {
    /** Takes the lines' new state, and the time at which the host's last byte came. */
    void onCode(int code, long arrivalNanos);
  }

  final SerialWire wire;
  private final String scheme;
  private final Thread reader = Thread.ofPlatform().name("sim-box").daemon().unstarted(this::serve);
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("sim-box-timer").daemon().factory());
  private volatile CodeListener[] listeners = {};
  private volatile boolean running = true;
  private @Nullable Future<?> regularPulses;

  SimulatedBox(String scheme, SerialWire wire) {
    this.scheme = scheme;
    this.wire = wire;
  }

  /** Starts the box with this URI scheme: nnl, forp, xid or triggerbox. */
  public static SimulatedBox start(String scheme) {
    SimulatedBox box =
        switch (scheme) {
          case "nnl" -> new NnlBox();
          case "forp" -> new ForpBox();
          case "xid" -> new XidBox();
          case "triggerbox" -> new TriggerBox();
          default -> throw new IllegalArgumentException(scheme);
        };
    box.reader.start();
    return box;
  }

  abstract void onByte(int received, long arrivalNanos);

  abstract void sendPulse();

  /** Sends the press and release of a button, 1 to 4. */
  abstract void sendButton(int button);

  @Override
  public final String uri() {
    return scheme + ":" + wire.address();
  }

  /** Adds a listener. */
  public final synchronized void onCode(CodeListener listener) {
    CodeListener[] more = Arrays.copyOf(listeners, listeners.length + 1);
    more[more.length - 1] = listener;
    listeners = more;
  }

  /** A scanner's trigger reaches the box now. */
  public final synchronized void pulse() {
    sendPulse();
  }

  /** A scanner's trigger reaches the box at this time of {@link System#nanoTime}. */
  public final void pulseAt(long nanos) {
    schedule(this::pulse, nanos - System.nanoTime());
  }

  public final synchronized void pulseEvery(Duration period) {
    stopPulsing();
    long nanos = period.toNanos();
    regularPulses = timer.scheduleAtFixedRate(this::pulse, nanos, nanos, TimeUnit.NANOSECONDS);
  }

  /** Ends what {@link #pulseEvery} began. */
  public final synchronized void stopPulsing() {
    if (regularPulses != null) {
      regularPulses.cancel(false);
    }
  }

  public final synchronized void press(int button) {
    sendButton(button);
  }

  /** Pulls the cable. */
  public final void unplug() {
    wire.unplug();
  }

  public final void replug() {
    wire.replug();
  }

  @Override
  public final void close() {
    running = false;
    timer.shutdownNow();
    Threads.finish(reader);
    wire.close();
  }

  final void schedule(Runnable action, long delayNanos) {
    if (running) {
      var _ = timer.schedule(() -> underLock(action), delayNanos, TimeUnit.NANOSECONDS);
    }
  }

  final void setLines(int code, long nanos) {
    for (CodeListener listener : listeners) {
      listener.onCode(code, nanos);
    }
  }

  private synchronized void underLock(Runnable action) {
    action.run();
  }

  private void serve() {
    byte[] received = new byte[COMMAND_BYTES];
    int count = 0;
    while (running || count > 0) {
      count = wire.receive(received, WAIT_MILLIS);
      long arrivalNanos = System.nanoTime();
      synchronized (this) {
        for (int index = 0; index < count; index++) {
          onByte(Byte.toUnsignedInt(received[index]), arrivalNanos);
        }
      }
    }
  }
}
