package dev.trough.bridge;

import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.protocol.Experiment;
import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.internal.record.Disk;
import dev.trough.bridge.internal.record.TriggerTable;
import dev.trough.bridge.internal.trigger.Electrodes;
import dev.trough.bridge.internal.trigger.NoOutput;
import dev.trough.bridge.internal.trigger.TriggerLog;
import dev.trough.bridge.internal.trigger.Triggering;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes a plan's triggers over a recording in signal time, at full speed and in bounded memory. It
 * gives the same rows as a dry run on {@code file:}, and the same each time for one seed.
 */
public final class TriggerReplay {
  private static final int BLOCK_VALUES = 1 << 16;

  /** Hears of a replay as it goes. */
  public interface Listener {
    /** The next sample of the trigger signal, before any filter; NaN where it was not measured. */
    default void onSample(double microvolts) {}

    /** A row, a few seconds of signal after its onset, with its true phase in degrees or NaN. */
    default void onRow(TriggerRow row, double trueDegrees) {}
  }

  /**
   * What came of a replay.
   *
   * @param seconds of signal until the protocol finished, or else the recording did
   * @param counters those of a run's summary that concern triggers
   * @param protocol as a run's sidecar describes it; empty for a rule alone
   */
  public record Result(
      Health.Triggers triggers,
      double seconds,
      Map<String, Long> counters,
      Map<String, Object> protocol) {}

  /**
   * What a plan says, whatever the recording.
   *
   * @param seed given or drawn; empty for a rule alone, which draws nothing
   * @param conditions their names
   */
  public record Outline(
      String name, OptionalLong seed, Band band, List<String> conditions, List<String> warnings) {
    /** Reads the plan's protocol, and refuses a bad one. */
    public static Outline of(TriggerPlan plan, PipelineSettings settings) throws IOException {
      Protocol protocol = Experiment.of(plan, settings.delta()).protocol();
      return new Outline(
          protocol.name(),
          protocol.isShortForm() ? OptionalLong.empty() : OptionalLong.of(protocol.seed()),
          protocol.band(),
          protocol.conditions().stream().map(Protocol.Condition::name).toList(),
          protocol.doubts());
    }
  }

  private final Recording recording;
  private final RunContext context = new RunContext(HostClock.frozen());
  private final Electrodes electrodes;
  private final Triggering triggering;

  /** Refuses a plan that does not fit the recording. Any output that it names is ignored. */
  public TriggerReplay(Recording recording, PipelineSettings settings, TriggerPlan plan)
      throws IOException {
    this.recording = recording;
    SignalInfo info = recording.info();
    electrodes = new Electrodes(info);
    Triggering.Setting setting =
        new Triggering.Setting(
            plan,
            Experiment.of(plan, settings.delta()),
            info,
            info,
            settings,
            0,
            Duration.ZERO,
            true);
    triggering =
        new Triggering(setting, new NoOutput(), electrodes, (_, _, _, _, _) -> {}, context);
  }

  /**
   * Runs once, from the recording's start. {@code table} is a new {@code triggers.tsv}, if not
   * null.
   */
  public Result run(@Nullable Path table, Listener listener) throws IOException {
    TriggerLog log = triggering.log();
    log.onScored(listener::onRow, listener::onSample);
    TriggerTable rows = table == null ? null : new TriggerTable(table, Disk.REAL);
    if (rows != null) {
      log.add((number, row) -> append(rows, number, row));
    }
    double seconds = (double) play(log) / recording.info().rateHz();
    triggering.onEnd();
    log.onClose();
    if (rows != null) {
      rows.close(log::trueDegrees);
    }
    Map<String, Long> counters = new LinkedHashMap<>(context.counters().snapshot());
    counters.keySet().removeIf(name -> !name.startsWith("triggers"));
    return new Result(triggering.health(), seconds, counters, triggering.steering().describe());
  }

  /** Returns the number of samples that came before the protocol had finished. */
  private long play(TriggerLog log) {
    int channels = recording.info().channelCount();
    int blockFrames = Math.clamp(BLOCK_VALUES / channels, 1, (int) recording.info().rateHz());
    float[] block = new float[blockFrames * channels];
    Frame frame = new Frame(channels);
    Set<Long> breaks = new HashSet<>(recording.segmentStarts());
    long sample = 0;
    long unfinished = 0;
    recording.seek(0);
    for (int frames = recording.read(block, blockFrames);
        frames > 0;
        frames = recording.read(block, blockFrames)) {
      for (int index = 0; index < frames; index++, sample++) {
        if (sample > 0 && breaks.size() > 1 && breaks.contains(sample)) {
          triggering.onBreak();
        }
        frame.copyFrom(block, index * channels);
        electrodes.push(sample, frame);
        unfinished += triggering.steering().isFinished() ? 0 : 1;
        triggering.onFrame(sample, frame);
      }
      log.catchUp();
    }
    return unfinished;
  }

  private static void append(TriggerTable table, int number, TriggerRow row) {
    try {
      table.append(number, TriggerTable.line(row, row.onsetSeconds(), row.sample()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
