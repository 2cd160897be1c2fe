package dev.trough.workstation.run;

import dev.trough.workstation.monitor.Monitor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for the monitor. */
public final class MonitorOptions {
  @Option(
      names = "--monitor",
      paramLabel = "PORT",
      description = "Serve the monitor at http://127.0.0.1:PORT/; 0 takes any free port.")
  private @Nullable Integer port;

  @Option(names = "--open", description = "Serve the monitor and open it in a browser.")
  private boolean open;

  public Optional<Monitor.Settings> settings(String source) {
    return port == null && !open
        ? Optional.empty()
        : Optional.of(new Monitor.Settings(port == null ? 0 : port, open, source));
  }
}
