package dev.trough.sim.trial;

import dev.trough.sim.fault.Fault;
import dev.trough.sim.fault.FaultKind;
import dev.trough.sim.virtual.VirtualTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rig and a schedule of overlapping faults, drawn from a seed.
 *
 * @param faults the amplifier's, as {@code trough simulate} takes them
 * @param catchUpSpeed at which a backlog is sent
 * @param box the trigger output's scheme
 * @param protocol null for a rule alone
 */
record Scenario(
    long seed,
    TrialDevice device,
    double rateHz,
    int blockSamples,
    List<String> faults,
    double catchUpSpeed,
    String box,
    boolean hasSync,
    GateLimits limits,
    @Nullable TrialProtocol protocol,
    double warmUpSeconds,
    List<Mishap> mishaps,
    double stopSeconds) {
  /** What the gate is told to keep. */
  record GateLimits(
      double rhythmHz, int maxAgeMillis, int refractoryMillis, int maxPerMinute, int pulseMillis) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%.0f Hz, age %d ms, refractory %d ms, %d a minute",
          rhythmHz,
          maxAgeMillis,
          refractoryMillis,
          maxPerMinute);
    }
  }

  /** Time enough to reopen a silent device, learn its timing and settle the filters. */
  static final double RECOVERY_SECONDS = 14;

  static long nanos(double seconds) {
    return VirtualTime.START_NANOS + Math.round(seconds * 1e9);
  }

  static double seconds(long nanos) {
    return (nanos - VirtualTime.START_NANOS) / 1e9;
  }

  static Scenario of(long seed) {
    return new Draw(seed).scenario();
  }

  List<Mishap> mishaps(Mishap.Kind... kinds) {
    return mishaps.stream().filter(mishap -> List.of(kinds).contains(mishap.kind())).toList();
  }

  /** Whether a mishap of these kinds is under way at any time from the one to the other. */
  boolean overlaps(long fromNanos, long toNanos, Mishap.Kind... kinds) {
    return mishaps(kinds).stream()
        .anyMatch(mishap -> toNanos >= mishap.startNanos() && fromNanos <= mishap.endNanos());
  }

  /** The whole length of the process's pauses that reach into this time. */
  long pausedNanos(long fromNanos, long toNanos) {
    return mishaps(Mishap.Kind.PROCESS_PAUSES).stream()
        .filter(pause -> toNanos >= pause.startNanos() && fromNanos <= pause.endNanos())
        .mapToLong(pause -> pause.endNanos() - pause.startNanos())
        .sum();
  }

  /** How far the amplifier's crystal strays in so long. */
  long driftNanos(long spanNanos) {
    return Math.round(Math.abs(amountOf(FaultKind.DRIFT)) * 1e-6 * (double) spanNanos);
  }

  Stream<Fault> triggerElectrodeFaults() {
    return faults.stream()
        .map(Fault::parse)
        .filter(
            fault ->
                (fault.kind() == FaultKind.RAIL || fault.kind() == FaultKind.FLAT)
                    && fault.amount() == 1);
  }

  boolean has(FaultKind kind) {
    return faults.stream().map(Fault::parse).anyMatch(fault -> fault.kind() == kind);
  }

  long filterDelayNanos() {
    return device.filterDelayNanos(rateHz);
  }

  /** 0 if there is no such fault. */
  double amountOf(FaultKind kind) {
    return faults.stream()
        .map(Fault::parse)
        .filter(fault -> fault.kind() == kind)
        .mapToDouble(Fault::amount)
        .sum();
  }

  private static final class Draw {
    private final long seed;
    private final SplittableRandom random;
    private final TrialDevice device;
    private final double rateHz;
    private final double troubleSeconds;
    private final List<String> faults = new ArrayList<>();

    /** Faults come in knots, so that they overlap. */
    private final double[] knots;

    Draw(long seed) {
      this.seed = seed;
      random = new SplittableRandom(seed);
      device = pick(List.of(TrialDevice.values()));
      rateHz = device.lowestRateHz * (1 << random.nextInt(device.rateDoublings + 1));
      boolean isLong = !device.isNarrow() && chance(0.08);
      troubleSeconds = isLong ? random.nextDouble(70, 240) : random.nextDouble(8, 30);
      knots = random.doubles(1 + (int) (troubleSeconds / 15), 0, troubleSeconds).toArray();
    }

    Scenario scenario() {
      int blockSamples =
          device.isSerial()
              ? 1
              : (int) Math.max(1, rateHz * pick(List.of(0.004, 0.01, 0.02, 0.02)));
      drawFaults();
      List<Mishap> mishaps = new ArrayList<>();
      for (int count = random.nextInt(2 + 2 * knots.length); count > 0; count--) {
        Mishap next = mishap();
        if (mishaps.stream()
            .noneMatch(
                other ->
                    other.kind() == next.kind()
                        && next.startSeconds() < other.startSeconds() + other.seconds()
                        && other.startSeconds() < next.startSeconds() + next.seconds())) {
          mishaps.add(next);
        }
      }
      GateLimits limits =
          new GateLimits(
              pick(List.of(3.0, 10.0)),
              pick(List.of(40, 40, 60, 100)),
              pick(List.of(50, 200, 500, 1000)),
              pick(List.of(20, 60, 240, 600, 600)),
              pick(List.of(1, 10, 10, 20)));
      double stopSeconds =
          chance(0.4) ? moment() + random.nextDouble(2) : troubleSeconds + 12 + RECOVERY_SECONDS;
      Scenario drawn =
          new Scenario(
              seed,
              device,
              rateHz,
              blockSamples,
              faults,
              pick(List.of(1.5, 4.0, 4.0, 1000.0)),
              pick(List.of("triggerbox", "triggerbox", "xid")),
              chance(0.3),
              limits,
              chance(0.5) ? TrialProtocol.draw(random, limits) : null,
              chance(0.5) ? 0 : random.nextDouble(8),
              mishaps,
              stopSeconds);
      if (drawn.mishaps(Mishap.Kind.RECORDING_OFF).isEmpty() && chance(0.5)) {
        recordingOffInAnOutage().ifPresent(mishaps::add);
      }
      return drawn;
    }

    /** It is what an operator does when the signal is gone, and chance alone seldom draws it. */
    private Optional<Mishap> recordingOffInAnOutage() {
      return faults.stream()
          .map(Fault::parse)
          .filter(fault -> fault.kind() == FaultKind.UNPLUG && fault.amount() > 1)
          .findFirst()
          .map(
              outage ->
                  new Mishap(
                      Mishap.Kind.RECORDING_OFF,
                      outage.startSeconds() + random.nextDouble(1, outage.amount()),
                      logUniform(0.02, 4)));
    }

    private void drawFaults() {
      boolean uneven = !device.isSerial() && chance(0.2);
      boolean backlog = !device.isSerial() && chance(0.4);
      if (uneven) {
        faults.add("uneven");
      }
      if (backlog) {
        faults.add(text("backlog:%.3f", random.nextDouble(0.2, 12)));
      }
      if (chance(0.5)) {
        faults.add("drift:" + random.nextInt(-1200, 1200));
      }
      for (int count = random.nextInt(2 + 2 * knots.length); count > 0; count--) {
        // A delay that never varies shows only against a time when the data was known to be fresh.
        drawFault(moment(), !uneven && !backlog);
      }
      if (device.hidesLoss()) {
        faults.removeIf(fault -> fault.startsWith("drop") || fault.startsWith("silence"));
      }
      for (String kind :
          device.sendsDatagrams() ? List.of("double", "reorder") : List.<String>of()) {
        double at = moment();
        faults.add(
            text(
                "%s:%.3f@%.3f-%.3f",
                kind, random.nextDouble(0.3), at, at + random.nextDouble(0.3, 6)));
      }
    }

    private void drawFault(double at, boolean mayLag) {
      double until = at + random.nextDouble(0.3, 6);
      double outage = logUniform(0.05, 8);
      switch (random.nextInt(14)) {
        case 0 -> faults.add(text("drop:%.3f@%.3f-%.3f", random.nextDouble(0.002, 0.1), at, until));
        case 1 ->
            faults.add(
                text(
                    "drop:%d@%.3f",
                    pick(
                        List.of(
                            1, 3, 30, device.isSerial() ? 256 : 60, device.isSerial() ? 258 : 100)),
                    at));
        case 2 -> faults.add(text("drop-every:11@%.3f-%.3f", at, until));
        case 3 -> faults.add(text("%s:0.02@%.3f-%.3f", pick(List.of("stray", "flip")), at, until));
        case 4 -> faults.add(text("split:0.5@%.3f-%.3f", at, until));
        case 5 -> faults.add(text("burst:%d@%.3f-%.3f", pick(List.of(16, 100, 500)), at, until));
        case 6 -> faults.add(text("stall:%.3f@%.3f", outage, at));
        case 7 -> {
          // A stall that lets one block through, and then goes on.
          faults.add(text("stall:%.3f@%.3f", outage, at));
          faults.add(text("stall:%.3f@%.3f", outage + random.nextDouble(0.2, 1), at + 0.021));
        }
        case 8 ->
            faults.add(
                mayLag
                    ? text(
                        "stall:%.3f@%.3f-%.3f",
                        lagSeconds(), at + 0.1, until + pick(List.of(0.1, 0.1, 0.1, 25.0)))
                    : text("stall:%.3f@%.3f", outage, at));
        case 9 -> faults.add(text("trickle:%.3f@%.3f", outage, at));
        case 10 -> faults.add(text("silence:%.3f@%.3f", outage, at));
        case 11 -> faults.add(text("unplug:%.3f@%.3f", outage, at));
        default ->
            faults.add(
                text(
                    "%s:%d@%.3f-%.3f",
                    pick(List.of("rail", "flat")), pick(List.of(1, 3)), at, until));
      }
    }

    /** To a counter of 8 bits, a steady delay of whole laps is the very same as their loss. */
    private double lagSeconds() {
      double lapSeconds = 256 / rateHz;
      double seconds = logUniform(0.2, 4);
      boolean isWholeLaps = Math.abs(seconds - lapSeconds * Math.rint(seconds / lapSeconds)) < 0.08;
      return device.isSerial() && isWholeLaps ? lagSeconds() : seconds;
    }

    private Mishap mishap() {
      Mishap.Kind kind = pick(List.of(Mishap.Kind.values()));
      boolean isTooOften = kind == Mishap.Kind.STAGE_THROWS && chance(0.5);
      return new Mishap(
          isTooOften ? Mishap.Kind.DISARMED : kind,
          moment(),
          logUniform(0.02, kind == Mishap.Kind.DISK_HANGS ? 30 : 8));
    }

    private double moment() {
      return knots[random.nextInt(knots.length)] + random.nextDouble(3);
    }

    private double logUniform(double least, double most) {
      return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
    }

    private boolean chance(double share) {
      return random.nextDouble() < share;
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String pattern, Object... values) {
      return String.format(Locale.ROOT, pattern, values);
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "seed %d: %s at %.0f Hz in blocks of %d, %s, %s, warm-up %.1f s, stop at %.3f s; %s, caught"
            + " up at %s times; %s; %s",
        seed,
        device,
        rateHz,
        blockSamples,
        box,
        limits,
        warmUpSeconds,
        stopSeconds,
        faults,
        catchUpSpeed,
        mishaps,
        protocol == null ? "a rule alone" : protocol);
  }
}
