package dev.trough.bridge.internal.context;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.agrona.concurrent.Agent;

/** An agent that does one thing, for work that may hang and so must be waited for with a bound. */
public record Errand(String roleName, Task task) implements Agent {
  /** The work. */
  @FunctionalInterface
  public interface Task {
    void run() throws IOException;
  }

  @Override
  public int doWork() {
    return 0;
  }

  /** Finish its worker at once; the work is done on closing. */
  @Override
  public void onClose() {
    try {
      task.run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
