package dev.trough.bench.latency;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps every core busy at the lowest priority, as turning off sleep states would. A virtual
 * machine whose core goes idle must wait for its host to wake it, which can take milliseconds.
 */
final class AwakeCores implements AutoCloseable {
  private final List<Process> spinners = new ArrayList<>();

  AwakeCores() throws IOException {
    String spin = "while kill -0 " + ProcessHandle.current().pid() + "; do :; done";
    for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
      spinners.add(new ProcessBuilder("chrt", "--idle", "0", "sh", "-c", spin).start());
    }
  }

  @Override
  public void close() {
    spinners.forEach(Process::destroy);
  }
}
