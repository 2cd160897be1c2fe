package dev.trough.workstation.monitor;

import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.RunSummary;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.run.RunCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real {@code trough run} with its monitor, on a thread of its own. */
public final class ServedRun implements AutoCloseable {
  public final RunControl control;
  public final URI address;
  private final CompletableFuture<RunSummary> session = new CompletableFuture<>();

  public ServedRun(String... options) {
    CompletableFuture<RunControl> started = new CompletableFuture<>();
    RunCommand command =
        RunCommand.parse(
                Stream.concat(Stream.of("--monitor=0", "--warm-up=0"), Stream.of(options))
                    .toArray(String[]::new))
            .onStart(started::complete);
    StringWriter out = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()));
    Thread.ofPlatform()
        .start(
            () -> {
              try {
                session.complete(command.execute(terminal));
              } catch (IOException | InterruptedException | RuntimeException failure) {
                started.completeExceptionally(failure);
                session.completeExceptionally(failure);
              }
            });
    control = started.orTimeout(1, TimeUnit.MINUTES).join();
    Await.until("the address", () -> out.toString().endsWith("\n"));
    address = URI.create(out.toString().strip().replace("Monitor: ", ""));
  }

  @Override
  public void close() {
    control.stop();
    session.orTimeout(1, TimeUnit.MINUTES).join();
  }
}
