package dev.trough.sim.kit.internal;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real driver on a simulator's wire. Unlike hardware, its signal waits for the run to start, and
 * can end.
 */
public final class SimulatedSource implements Amplifier {
  /** Long enough for the last bytes to cross the wire, and less than what counts as silence. */
  private static final long DRAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final Amplifier driver;
  private final Simulator simulator;
  private final List<String> notes;
  private final @Nullable KnownPolarity playedPolarity;
  private long lastActiveNanos;

  public SimulatedSource(
      Amplifier driver,
      Simulator simulator,
      List<String> notes,
      @Nullable KnownPolarity playedPolarity) {
    this.driver = driver;
    this.simulator = simulator;
    this.notes = notes;
    this.playedPolarity = playedPolarity;
  }

  @Override
  public boolean waitsForStart() {
    return true;
  }

  @Override
  public SignalInfo open() {
    return driver.open();
  }

  /** A recording comes out of the driver as it went into the simulator, upside down or not. */
  @Override
  public KnownPolarity polarity() {
    return playedPolarity == null ? driver.polarity() : playedPolarity;
  }

  @Override
  public Duration filterDelay() {
    return driver.filterDelay();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(notes.stream(), driver.warnings().stream()).toList();
  }

  @Override
  public boolean measuresImpedance() {
    return driver.measuresImpedance();
  }

  @Override
  public double impedanceOhms(int channel, BooleanSupplier cancelled) {
    simulator.release();
    return driver.impedanceOhms(channel, cancelled);
  }

  @Override
  public void start() {
    driver.start();
    simulator.release();
    lastActiveNanos = System.nanoTime();
  }

  @Override
  public int poll(SampleSink sink) {
    boolean hadEnded = simulator.hasEnded();
    long nowNanos = System.nanoTime();
    int frames = driver.poll(sink);
    if (!hadEnded || frames > 0) {
      lastActiveNanos = System.nanoTime();
      return frames;
    }
    return frames < 0 || nowNanos - lastActiveNanos > DRAIN_NANOS ? END_OF_STREAM : 0;
  }

  @Override
  public void close() {
    driver.close();
  }
}
