package dev.trough.sim.box;

import dev.trough.sim.Simulator;
import dev.trough.sim.wire.Wire;
import dev.trough.sim.wire.World;
import java.time.Duration;
import org.agrona.CloseHelper;
import org.agrona.collections.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * A sync or trigger box on a serial wire. A subclass speaks the protocol; its methods run under one
 * lock.
 */
public abstract class SimulatedBox implements Simulator {
  /** Hears of each setting of the output lines. */
  @FunctionalInterface
  public interface CodeListener {
    /** Takes the lines' new state, and the time at which the host's last byte came. */
    void onCode(int code, long arrivalNanos);
  }

  final World world;
  final Wire wire;
  private final String scheme;
  private volatile CodeListener[] listeners = {};
  private World.@Nullable Activity listening;
  private boolean running = true;
  private int pulseSeries;

  SimulatedBox(World world, String scheme, Wire wire) {
    this.world = world;
    this.scheme = scheme;
    this.wire = wire;
  }

  /** Starts the box with this URI scheme: nnl, forp, xid or triggerbox. */
  public static SimulatedBox start(World world, String scheme) {
    SimulatedBox box =
        switch (scheme) {
          case "nnl" -> new NnlBox(world);
          case "forp" -> new ForpBox(world);
          case "xid" -> new XidBox(world);
          case "triggerbox" -> new BrainProductsBox(world);
          default -> throw new IllegalArgumentException(scheme);
        };
    box.listening = world.listen(box.wire, box::onBytes);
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

  public final Wire wire() {
    return wire;
  }

  /** Adds a listener. */
  public final synchronized void onCode(CodeListener listener) {
    listeners = ArrayUtil.add(listeners, listener);
  }

  /** A scanner's trigger reaches the box now. */
  public final synchronized void pulse() {
    sendPulse();
  }

  /** A scanner's trigger reaches the box at this time of its world. */
  public final void pulseAt(long nanos) {
    schedule(this::sendPulse, nanos);
  }

  public final synchronized void pulseEvery(Duration period) {
    pulseAgain(++pulseSeries, world.nanos() + period.toNanos(), period);
  }

  /** Ends what {@link #pulseEvery} began. */
  public final synchronized void stopPulsing() {
    pulseSeries++;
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
    synchronized (this) {
      running = false;
    }
    CloseHelper.close(listening);
    wire.close();
  }

  final void schedule(Runnable action, long atNanos) {
    world.schedule(() -> underLock(action), atNanos);
  }

  final void setLines(int code, long nanos) {
    for (CodeListener listener : listeners) {
      listener.onCode(code, nanos);
    }
  }

  private void pulseAgain(int series, long dueNanos, Duration period) {
    schedule(
        () -> {
          if (series == pulseSeries) {
            sendPulse();
            pulseAgain(series, dueNanos + period.toNanos(), period);
          }
        },
        dueNanos);
  }

  private synchronized void underLock(Runnable action) {
    if (running) {
      action.run();
    }
  }

  private synchronized void onBytes(byte[] received, int count, long arrivalNanos) {
    for (int index = 0; index < count; index++) {
      onByte(Byte.toUnsignedInt(received[index]), arrivalNanos);
    }
  }
}
