package dev.trough.bridge.internal.engine;

import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.context.Notices;
import java.time.Duration;
import org.agrona.CloseHelper;

/** A trigger output whose driver may throw, which counts as a lost link and ends no recording. */
record ShieldedOutput(TriggerOutput output, Notices notices) implements TriggerOutput {
  @Override
  public void open(Duration pulse) {
    output.open(pulse);
  }

  @Override
  public boolean raise(int code) {
    try {
      return output.raise(code);
    } catch (RuntimeException | LinkageError thrown) {
      report(thrown);
      lower(); // Nobody knows how far it got.
      return false;
    }
  }

  @Override
  public boolean lower() {
    try {
      return output.lower();
    } catch (RuntimeException | LinkageError thrown) {
      report(thrown);
      return false;
    }
  }

  @Override
  public boolean isConnected() {
    try {
      return output.isConnected();
    } catch (RuntimeException | LinkageError thrown) {
      report(thrown);
      return false;
    }
  }

  @Override
  public void abort() {
    CloseHelper.close(this::report, output::abort);
  }

  @Override
  public void close() {
    CloseHelper.close(this::report, output);
  }

  private void report(Throwable thrown) {
    notices.post("the trigger output's driver threw " + thrown);
  }
}
