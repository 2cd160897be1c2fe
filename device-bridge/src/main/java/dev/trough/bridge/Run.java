package dev.trough.bridge;

import dev.trough.bridge.internal.engine.Computer;
import dev.trough.bridge.internal.engine.Engine;
import dev.trough.bridge.internal.link.FineTimers;
import dev.trough.bridge.internal.record.Disk;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * A run of the engine.
 *
 * <pre>{@code
 * try (Run run = new Run(plan)) {
 *   run.start();
 *   RunSummary summary = run.awaitEnd();
 * }
 * }</pre>
 *
 * Any thread may call {@link #stop} at any time, and the other commands once {@link #start} has
 * returned.
 */
public final class Run implements RunControl, AutoCloseable {
  private final Engine engine;
  private @Nullable FineTimers timers;

  /** Refuses with a {@link BadInputException} what can be refused before any device is touched. */
  public Run(RunPlan plan) throws IOException {
    engine = new Engine(plan, Computer.real(Disk.REAL));
  }

  /**
   * Opens the devices, warms up, and starts. An amplifier that streams unasked is recorded from the
   * moment of connection. After a failure nothing is left open.
   */
  public void start() throws IOException {
    timers = FineTimers.open();
    engine.start();
  }

  /** Returns whether the run has ended, by itself or by {@link #stop}, and all is closed. */
  public boolean awaitEnd(Duration limit) {
    return engine.awaitEnd(limit);
  }

  public RunSummary awaitEnd() {
    return engine.awaitSummary();
  }

  /**
   * Stops the run and waits, with a bound, until all is closed. Then it throws whatever the run
   * survived or was ended by: a failed disk, or the exception of a stage or the listener.
   */
  @Override
  public void close() throws IOException {
    try {
      engine.close();
    } finally {
      CloseHelper.close(timers);
      timers = null;
    }
  }

  @Override
  public Health health() {
    return engine.health();
  }

  @Override
  public List<Panel> panels() {
    return engine.panels();
  }

  @Override
  public TriggerView triggerView() {
    return engine.triggerView();
  }

  @Override
  public void mark(String text) {
    engine.mark(text);
  }

  @Override
  public Path startRecording() {
    return engine.startRecording();
  }

  @Override
  public void stopRecording() {
    engine.stopRecording();
  }

  @Override
  public void setArmed(boolean armed) {
    engine.setArmed(armed);
  }

  @Override
  public void setBad(String label, boolean bad) {
    engine.setBad(label, bad);
  }

  @Override
  public void stop() {
    engine.stop();
  }

  @Override
  public void setHeld(boolean held) {
    engine.setHeld(held);
  }

  @Override
  public void setPaused(boolean paused) {
    engine.setPaused(paused);
  }

  @Override
  public void chooseBlock(int block) {
    engine.chooseBlock(block);
  }
}
