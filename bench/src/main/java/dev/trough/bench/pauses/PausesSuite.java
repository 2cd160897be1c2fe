package dev.trough.bench.pauses;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bench.monitor.Child;
import dev.trough.bench.soak.Runs;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How long the JVM stops the sample thread in a fully loaded run: {@code bench/run pauses
 * [SECONDS]}. Each safepoint counts whole, with the time that other threads took to reach it.
 */
public final class PausesSuite {
  private static final int USUAL_SECONDS = 1800;
  private static final double NANOS_PER_MILLI = 1e6;
  private static final Pattern SAFEPOINT =
      Pattern.compile(
          "\\[([0-9.]+)s\\].*Safepoint \"(\\w+)\".*Reaching safepoint: (\\d+) ns.*Total: (\\d+)"
              + " ns");
  private static final String PROTOCOL =
      """
      [signal]
      weights = { C3 = 1, FC1 = -0.25, FC5 = -0.25, CP1 = -0.25, CP5 = -0.25 }
      band = "2:4"
      [schedule]
      interval-s = "2:3"
      [[condition]]
      name = "peak"
      phase = 0
      code = 1
      [[condition]]
      name = "trough"
      phase = 180
      code = 3
      """;

  private record Safepoint(double atSeconds, String cause, double reachMillis, double millis) {}

  private PausesSuite() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length == 0 ? USUAL_SECONDS : Integer.parseInt(args[0]);
    Path folder = Files.createDirectories(SharedData.checkout().resolve("bench/target/pauses"));
    Files.writeString(folder.resolve("protocol.toml"), PROTOCOL);
    record(folder, seconds);
    Files.delete(folder.resolve("raw.eeg"));

    JsonNode summary = new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    for (String key :
        List.of(
            "samples",
            "lostSamples",
            "recordDrops",
            "processingDrops",
            "lslDrops",
            "triggers",
            "monitorRefreshes",
            "allocatedBytes",
            "collections",
            "longestStallMillis",
            "latencyMicros")) {
      Runs.print("%s: %s", key, summary.required(key));
    }
    double readySeconds = summary.required("startUpSeconds").asDouble();
    show(safepoints(folder.resolve("jvm.log"), readySeconds));
  }

  private static void record(Path folder, int seconds) throws IOException, InterruptedException {
    try (Child amplifier =
            Child.trough(List.of("simulate", "rda", "--channels=256", "--rate=1000", "--block=1"));
        Child run =
            Child.troughIn(
                folder,
                List.of("-Xlog:async", "-Xlog:safepoint:file=jvm.log:uptime:filecount=0"),
                List.of(
                    "run",
                    "--quiet",
                    "--force",
                    "--source=" + amplifier.nextAddress(),
                    "--seconds=" + seconds,
                    "--summary=summary.json",
                    "--record=raw.vhdr",
                    "--labels=C3,FC1,FC5,CP1,CP5",
                    "--protocol=protocol.toml",
                    "--trigger-out=sim:triggerbox",
                    "--lsl-out=pauses",
                    "--monitor=0"));
        Child _ = Child.browser(run.nextAddress(), folder.resolve("profile"))) {
      run.awaitSuccess();
    }
  }

  /** Those since the run was ready, shortest first. */
  private static List<Safepoint> safepoints(Path log, double readySeconds) throws IOException {
    return SAFEPOINT
        .matcher(Files.readString(log))
        .results()
        .map(
            line ->
                new Safepoint(
                    Double.parseDouble(line.group(1)),
                    line.group(2),
                    Double.parseDouble(line.group(3)) / NANOS_PER_MILLI,
                    Double.parseDouble(line.group(4)) / NANOS_PER_MILLI))
        .filter(pause -> pause.atSeconds() > readySeconds)
        .sorted(Comparator.comparingDouble(Safepoint::millis))
        .toList();
  }

  private static void show(List<Safepoint> pauses) {
    if (pauses.isEmpty()) {
      Runs.print("The JVM never stopped the sample thread.");
      return;
    }
    Runs.print(
        "%d pauses by the JVM: p50 %.3f ms, p99 %.3f ms, longest %.3f ms",
        pauses.size(),
        pauses.get(pauses.size() / 2).millis(),
        pauses.get((int) Math.ceil(0.99 * pauses.size()) - 1).millis(),
        pauses.getLast().millis());
    pauses.stream()
        .filter(pause -> pause.millis() > 0.2)
        .forEach(
            pause ->
                Runs.print(
                    "%.3f ms at %.0f s: %s, of which %.3f ms waiting for a thread to get a core and"
                        + " stop",
                    pause.millis(), pause.atSeconds(), pause.cause(), pause.reachMillis()));
  }
}
