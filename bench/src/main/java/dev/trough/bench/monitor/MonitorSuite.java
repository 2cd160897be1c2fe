package dev.trough.bench.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.analysis.report.Text;
import dev.trough.fixtures.Chromium;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What an open monitor costs a run of 256 channels at 1 kHz, and how soon the demo has its first
 * sample. Arguments: the seconds of each run, then any of off, idle, open and demo.
 */
public final class MonitorSuite {
  private static final int USUAL_SECONDS = 20;
  private static final int POLL_MILLIS = 10;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private enum Monitor {
    OFF("none"),
    IDLE("served, no browser"),
    OPEN("open in Chromium");

    private final String words;

    Monitor(String words) {
      this.words = words;
    }
  }

  private MonitorSuite() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length == 0 ? USUAL_SECONDS : Integer.parseInt(args[0]);
    List<String> parts = List.of(args).stream().skip(1).toList();
    System.out.println(
        "| Monitor | Samples | Lost | Bytes allocated | p50 µs | p99 µs | max µs | Collections"
            + " | Frames dropped for display | Refreshes/s | First sample after, s |");
    System.out.println("|---|---|---|---|---|---|---|---|---|---|---|");
    for (Monitor monitor : Monitor.values()) {
      if (monitor == Monitor.OPEN && Chromium.browser().isEmpty()) {
        System.out.println("| " + monitor.words + " | skipped: there is no browser |");
      } else if (parts.isEmpty() || parts.contains(monitor.name().toLowerCase(Locale.ROOT))) {
        System.out.println(row(monitor, measure(monitor, seconds), seconds));
      }
    }
    if (parts.isEmpty() || parts.contains("demo")) {
      System.out.println(
          Text.format("%nThe demo has its first sample %.1f s after launch.", demoSeconds()));
    }
  }

  private static JsonNode measure(Monitor monitor, int seconds)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectories(SharedData.checkout().resolve("bench/target/monitor"));
    Path summary = folder.resolve(monitor + ".json");
    try (Child amplifier =
        Child.trough(List.of("simulate", "rda", "--channels=256", "--rate=1000", "--block=1"))) {
      List<String> arguments = new ArrayList<>(List.of("run", "--quiet", "--force"));
      arguments.add("--source=" + amplifier.nextAddress());
      arguments.addAll(List.of("--seconds=" + seconds, "--summary=" + summary));
      arguments.add("--record=" + folder.resolve("raw.vhdr"));
      if (monitor != Monitor.OFF) {
        arguments.add("--monitor=0");
      }
      try (Child run = Child.trough(arguments);
          Child _ =
              monitor == Monitor.OPEN
                  ? Child.browser(run.nextAddress(), folder.resolve("profile"))
                  : null) {
        run.awaitSuccess();
      }
    }
    return MAPPER.readTree(summary.toFile());
  }

  private static String row(Monitor monitor, JsonNode summary, int seconds) {
    return Text.format(
        "| %s | %d | %d | %d | %.0f | %.0f | %.0f | %d | %d | %.0f | %.1f |",
        monitor.words,
        summary.required("samples").asLong(),
        summary.required("lostSamples").asLong(),
        summary.required("allocatedBytes").asLong(),
        summary.requiredAt("/latencyMicros/p50").asDouble(),
        summary.requiredAt("/latencyMicros/p99").asDouble(),
        summary.requiredAt("/latencyMicros/max").asDouble(),
        summary.required("collections").asLong(),
        summary.path("monitorDrops").asLong(),
        summary.path("monitorRefreshes").asDouble() / seconds,
        summary.required("startUpSeconds").asDouble());
  }

  private static double demoSeconds() throws IOException, InterruptedException {
    long launchNanos = System.nanoTime();
    try (Child demo = Child.trough(List.of("demo", "--no-browser"))) {
      URI status = URI.create(demo.nextAddress()).resolve("api/status");
      while (samplesAt(status) == 0) {
        Thread.sleep(POLL_MILLIS);
      }
      return (System.nanoTime() - launchNanos) / NANOS_PER_SECOND;
    }
  }

  private static long samplesAt(URI status) throws IOException {
    try (InputStream json = status.toURL().openStream()) {
      return MAPPER.readTree(json).requiredAt("/health/counters/samples").asLong();
    }
  }
}
