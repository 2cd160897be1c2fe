package dev.trough.bench.safety;

import dev.trough.bench.soak.Runs;
import dev.trough.sim.trial.EngineTrial;
import java.util.Arrays;

/** Runs the engine's simulation for many hours, or replays the seeds that it is given. */
public final class SimulatedHours {
  private static final double USUAL_HOURS = 1000;
  private static final int SHOWN_VIOLATIONS = 3;

  private SimulatedHours() {}

  /** {@code [HOURS [FIRST_SEED]]}, or {@code seed N...}. */
  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("seed")) {
      Arrays.stream(args)
          .skip(1)
          .mapToLong(Long::parseLong)
          .forEach(seed -> show(EngineTrial.run(seed)));
      return;
    }
    double wantedSeconds = 3600 * (args.length > 0 ? Double.parseDouble(args[0]) : USUAL_HOURS);
    long firstSeed = args.length > 1 ? Long.parseLong(args[1]) : 0;
    long startNanos = System.nanoTime();
    double seconds = 0;
    long pulses = 0;
    long failed = 0;
    long seed = firstSeed;
    for (; seconds < wantedSeconds; seed++) {
      EngineTrial.Result result = EngineTrial.run(seed);
      seconds += result.seconds();
      pulses += result.pulses();
      if (!result.violations().isEmpty()) {
        failed++;
        show(result);
      }
    }
    Runs.print(
        "Seeds %d to %d: %.1f hours, %d pulses, %d seeds with a violation, in %.0f s.",
        firstSeed,
        seed - 1,
        seconds / 3600,
        pulses,
        failed,
        (System.nanoTime() - startNanos) / 1e9);
    System.exit(failed == 0 ? 0 : 1);
  }

  private static void show(EngineTrial.Result result) {
    Runs.print("%s", result.scenario());
    result.violations().stream()
        .limit(SHOWN_VIOLATIONS)
        .forEach(violation -> Runs.print("  %s", violation));
  }
}
