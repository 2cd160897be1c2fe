package dev.trough.sim.kit;

import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.RunListener;
import dev.trough.bridge.run.RunSummary;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.signal.Recording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/**
 * What a run on a {@link TestRig} did, as seen from outside: at the trigger box and in the file.
 * Times are seconds of the amplifier's signal. Assertions return the outcome, to be chained.
 */
public final class RunOutcome {
  /** A pulse at the box. One that never ended is infinitely long. */
  public record Pulse(double seconds, double lengthSeconds, int code) {}

  /** Keeps what the run tells its listener. */
  static final class Heard implements RunListener {
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final Queue<TriggerRow> rows = new ConcurrentLinkedQueue<>();
    private final RunListener next;

    Heard(RunListener next) {
      this.next = next;
    }

    @Override
    public void onReady() {
      next.onReady();
    }

    @Override
    public void onWarning(String causeAndCure) {
      warnings.add(causeAndCure);
      next.onWarning(causeAndCure);
    }

    @Override
    public void onTrigger(TriggerRow row) {
      rows.add(row);
      next.onTrigger(row);
    }
  }

  private final RunSummary summary;
  private final Heard heard;
  private final List<Pulse> pulses;
  private final Path raw;
  private final TestAmplifier amplifier;
  private final TestSignal signal;

  RunOutcome(
      RunSummary summary,
      Heard heard,
      List<Pulse> pulses,
      Path raw,
      TestAmplifier amplifier,
      TestSignal signal) {
    this.summary = summary;
    this.heard = heard;
    this.pulses = List.copyOf(pulses);
    this.raw = raw;
    this.amplifier = amplifier;
    this.signal = signal;
  }

  public RunSummary summary() {
    return summary;
  }

  public List<String> warnings() {
    return List.copyOf(heard.warnings);
  }

  /** The engine's own account, with the pulses that it withheld. */
  public List<TriggerRow> rows() {
    return List.copyOf(heard.rows);
  }

  public List<Pulse> pulses() {
    return pulses;
  }

  /** Opens the raw recording. */
  public Recording recording() {
    return Recordings.open(raw);
  }

  /** From {@code least} to {@code most} pulses began in this time, and each has ended. */
  public RunOutcome assertPulsesBetween(double fromSeconds, double toSeconds, int least, int most) {
    List<Pulse> within =
        pulses.stream()
            .filter(pulse -> pulse.seconds() >= fromSeconds && pulse.seconds() < toSeconds)
            .toList();
    require(
        within.size() >= least && within.size() <= most,
        "expected %d to %d pulses from %s to %s s, but there were %d: %s",
        least,
        most,
        fromSeconds,
        toSeconds,
        within.size(),
        within);
    require(
        within.stream().allMatch(pulse -> Double.isFinite(pulse.lengthSeconds())),
        "the lines were left high");
    return this;
  }

  public RunOutcome assertNoPulseBetween(double fromSeconds, double toSeconds) {
    return assertPulsesBetween(fromSeconds, toSeconds, 0, 0);
  }

  /**
   * There were pulses, and on average they missed this phase of a {@link TestSignal#rhythm} by no
   * more than the tolerance, whichever way. 0° is the peak and 180° the trough.
   */
  public RunOutcome assertPhase(double rhythmHz, double degrees, double toleranceDegrees) {
    require(!pulses.isEmpty(), "no pulse came");
    double miss =
        pulses.stream()
            .mapToDouble(
                pulse ->
                    Math.abs(Math.IEEEremainder(360 * rhythmHz * pulse.seconds() - degrees, 360)))
            .average()
            .orElseThrow();
    require(
        miss <= toleranceDegrees,
        "%d pulses missed %s° by %.1f° on average, not by %s° at most",
        pulses.size(),
        degrees,
        miss,
        toleranceDegrees);
    return this;
  }

  /** After each of these moments in the signal, a pulse reached the box within the limit. */
  public RunOutcome assertLatency(Duration limit, double... eventSeconds) {
    require(eventSeconds.length > 0, "no event was named");
    for (double event : eventSeconds) {
      OptionalDouble answer =
          pulses.stream().mapToDouble(Pulse::seconds).filter(seconds -> seconds >= event).min();
      require(answer.isPresent(), "no pulse came after %s s", event);
      double millis = 1e3 * (answer.orElseThrow() - event);
      double limitMillis = (double) limit.toNanos() / 1e6;
      require(
          millis <= limitMillis,
          "the first pulse after %s s took %.2f ms, not %.2f ms at most",
          event,
          millis,
          limitMillis);
    }
    return this;
  }

  /**
   * Every recorded frame is the signal's, in order, or lies under a gap's marker, and no more than
   * so many samples do. Give the signal some noise, by which each frame can be told from the next.
   */
  public RunOutcome assertRecordingIsTrue(long mostLostSamples) {
    RecordedTruth found = truth();
    require(
        found.wrong() == 0,
        "%d recorded frames are not the signal's; %s",
        found.wrong(),
        found.firstWrong());
    require(
        found.lost() <= mostLostSamples,
        "%d samples were lost, not %d at most",
        found.lost(),
        mostLostSamples);
    require(found.lost() < found.frames(), "no sample was recorded");
    return this;
  }

  RecordedTruth truth() {
    try (Recording recording = recording()) {
      return new RecordedTruth(recording, amplifier, signal);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  void require(boolean holds, String otherwise, Object... values) {
    if (!holds) {
      Map<String, Long> withheld =
          heard.rows.stream()
              .filter(row -> row.outcome() == TriggerRow.Outcome.WITHHELD)
              .collect(
                  Collectors.groupingBy(TriggerRow::reason, TreeMap::new, Collectors.counting()));
      throw new AssertionError(
          String.format(Locale.ROOT, otherwise, values)
              + (withheld.isEmpty() ? "" : "\nwithheld: " + withheld)
              + (heard.warnings.isEmpty() ? "" : "\nwarnings: " + heard.warnings));
    }
  }
}
