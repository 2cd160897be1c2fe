package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.device.TriggerOutput;
import java.time.Duration;

/** The output of a dry run: pulses are timed as usual, and go nowhere. */
public final class NoOutput implements TriggerOutput {
  @Override
  public void open(Duration pulse) {}

  @Override
  public boolean raise(int code) {
    return true;
  }

  @Override
  public boolean lower() {
    return true;
  }

  @Override
  public void close() {}
}
