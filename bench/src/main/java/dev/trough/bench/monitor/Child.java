package dev.trough.bench.monitor;

import dev.trough.fixtures.Chromium;
import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.LslOnLoopback;
import dev.trough.workstation.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A process of the benchmark's own, which ends when it is closed. */
public final class Child implements AutoCloseable {
  private final Process process;
  private final BufferedReader out;

  private Child(ProcessBuilder builder) throws IOException {
    process = builder.start();
    out = process.inputReader();
  }

  /** In a JVM of its own, so that its collections and its start-up are its own too. */
  public static Child trough(List<String> arguments) throws IOException {
    return new Child(FreshJvm.live(List.of(), Main.class, arguments));
  }

  /** As that, with more flags for the JVM, in a folder that keeps liblsl on loopback. */
  public static Child troughIn(Path folder, List<String> flags, List<String> arguments)
      throws IOException {
    Path lsl = Files.writeString(folder.resolve("lsl_api.cfg"), LslOnLoopback.CONFIGURATION);
    ProcessBuilder builder = FreshJvm.live(flags, Main.class, arguments).directory(folder.toFile());
    builder.environment().put("LSLAPICFG", lsl.toString());
    return new Child(builder);
  }

  public static Child browser(String address, Path profile) throws IOException {
    List<String> command = new ArrayList<>(List.of(Chromium.browser().orElseThrow().toString()));
    command.addAll(Chromium.flags());
    // Without a debugging port, a headless browser leaves as soon as the page has loaded.
    command.addAll(List.of("--remote-debugging-port=0", "--user-data-dir=" + profile, address));
    return new Child(new ProcessBuilder(command).redirectError(Redirect.DISCARD));
  }

  /** The last word of the next line of output, which is where commands print an address. */
  public String nextAddress() throws IOException {
    String line = out.readLine();
    if (line == null) {
      throw new IOException("the process ended without giving its address");
    }
    return line.substring(line.lastIndexOf(' ') + 1);
  }

  public void awaitSuccess() throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException("the process failed with exit code " + process.exitValue());
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
