package dev.trough.bench.soak;

import static dev.trough.bench.soak.Runs.print;

import dev.trough.bench.monitor.Child;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunSummary;
import java.io.IOException;
import java.util.List;

/** A long recording under load: {@code bench/run soak [SECONDS [soak|ladder|drivers]]}. */
public final class SoakSuite {
  private record Load(int channels, int rateHz) {}

  private static final int USUAL_SECONDS = 600;
  private static final Load SOAK = new Load(256, 5_000);
  private static final List<Load> LADDER =
      List.of(
          new Load(512, 5_000),
          new Load(1_024, 5_000),
          new Load(1_024, 10_000),
          new Load(1_024, 20_000),
          new Load(1_024, 30_000));
  private static final int RUNG_SECONDS = 20;
  private static final double MOST_LAG_SECONDS = 0.25;
  private static final int DRIVER_SECONDS = 8;

  /** LSL is left to its test, because the library multicasts unless it is configured not to. */
  private static final List<String> DRIVERS =
      List.of(
          "cyton",
          "cyton-daisy",
          "freeeeg32",
          "freeeeg128",
          "rda",
          "rda16",
          "neurone",
          "egi",
          "eegdev");

  private SoakSuite() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : USUAL_SECONDS;
    String part = args.length > 1 ? args[1] : "";
    if (!part.equals("drivers")) {
      print("RDA from a simulator in another process; the exact MSS; raw and MSS both recorded.%n");
      print(
          "| load | seconds | lost | dropped | allocated | collections | CPU, of one core |"
              + " resident MB | heap MB | holds |%n|---|---|---|---|---|---|---|---|---|---|");
    }
    if (part.isEmpty() || part.equals("soak")) {
      holds(SOAK, seconds);
    }
    if (part.isEmpty() || part.equals("ladder")) {
      for (Load load : LADDER) {
        if (!holds(load, Math.min(seconds, RUNG_SECONDS))) {
          break;
        }
      }
    }
    if (part.isEmpty() || part.equals("drivers")) {
      everyDriver();
    }
  }

  private static boolean holds(Load load, int seconds) throws IOException, InterruptedException {
    Usage usage = new Usage();
    RunSummary run;
    try (Child simulator =
        Child.trough(
            List.of(
                "simulate", "rda", "--channels=" + load.channels(), "--rate=" + load.rateHz()))) {
      run =
          Runs.recorded(
              List.of("--source=" + simulator.nextAddress(), "--seconds=" + seconds),
              command -> command.onStart(usage::watch));
      usage.stop();
    }
    Health health = run.health();
    long lost = health.count(Count.LOST_SAMPLES);
    long dropped = health.count(Count.RECORD_DROPS) + health.count(Count.OUT_DROPS);
    boolean keptPace = usage.lagSeconds() < MOST_LAG_SECONDS;
    String verdict = lost + dropped > 0 ? "no" : keptPace ? "yes" : "no: fell behind";
    print(
        "| %d channels at %d Hz | %d | %d | %d | %d B | %d | %.1f %% | %.0f to %.0f | %.0f to %.0f"
            + " | %s |",
        load.channels(),
        load.rateHz(),
        seconds,
        lost,
        dropped,
        run.allocatedBytes(),
        run.collections(),
        usage.percentOfACore(),
        usage.residentMegabytes()[0],
        usage.residentMegabytes()[1],
        usage.heapMegabytes()[0],
        usage.heapMegabytes()[1],
        verdict);
    return lost + dropped == 0 && keptPace;
  }

  private static void everyDriver() throws IOException, InterruptedException {
    print(
        "%n| driver, with a sync box and triggers | samples | lost | triggers | allocated"
            + " |%n|---|---|---|---|---|");
    for (String driver : DRIVERS) {
      String fault = driver.equals("eegdev") ? "" : "?fault=drop:4@5";
      RunSummary run =
          Runs.recorded(
              List.of(
                  "--source=sim:" + driver + fault,
                  "--sync=sim:nnl",
                  "--seconds=" + DRIVER_SECONDS,
                  "--labels=Target",
                  "--trigger-on=trough:Target",
                  "--trigger-out=sim:triggerbox"),
              command -> command);
      print(
          "| %s | %d | %d | %d | %d B |",
          driver,
          run.health().count(Count.SAMPLES),
          run.health().count(Count.LOST_SAMPLES),
          run.health().triggers().fired(),
          run.allocatedBytes());
    }
  }
}
