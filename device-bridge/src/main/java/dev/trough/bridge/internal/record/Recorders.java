package dev.trough.bridge.internal.record;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.drivers.replay.FileReplay;
import dev.trough.bridge.internal.trigger.Veto;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.bids.BidsLayout;
import dev.trough.formats.internal.output.Destination;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;

/**
 * The recorders of a run, raw and result. It names their files, starts them and watches their disk.
 */
public final class Recorders {
  /** Half of what the rings hold. Beyond it a pulse might not be in the recording. */
  private static final long TOO_SLOW_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A recorder, and the kind of recording that it makes. */
  public record Track(Recorder recorder, RecordingFiles.Kind kind) {}

  private final RunPlan plan;
  private final Disk disk;
  private final @Nullable Track raw;
  private final @Nullable Track out;
  private final Recorder[] all;
  private final double rawBytesPerSecond;
  private volatile @Nullable Path latest;
  private volatile long freeBytes;
  private boolean wanted;

  public Recorders(
      RunPlan plan, Disk disk, SignalInfo rawInfo, @Nullable Track raw, @Nullable Track out) {
    this.plan = plan;
    this.disk = disk;
    this.raw = raw;
    this.out = out;
    all =
        Stream.of(Optional.ofNullable(raw), Optional.ofNullable(out))
            .flatMap(Optional::stream)
            .map(Track::recorder)
            .toArray(Recorder[]::new);
    rawBytesPerSecond = rawInfo.rateHz() * rawInfo.channelCount() * Float.BYTES;
    measureRoom();
  }

  private void measureRoom() {
    Path named = plan.rawFile().or(plan::outputFile).orElse(Path.of("any"));
    freeBytes =
        disk.freeBytes(FileNames.nearestExisting(named.toAbsolutePath().resolveSibling(".")));
  }

  /** Refuses, before any device is touched, files that may not be written. */
  public static void check(RunPlan plan, Disk disk) throws IOException {
    List<Path> files = new ArrayList<>(plan.summaryFile().stream().toList());
    Stream.concat(plan.rawFile().stream(), plan.outputFile().stream())
        .filter(header -> !BidsCompanion.covers(plan, header))
        .forEach(header -> files.addAll(RecordingFiles.paths(header)));
    List<Path> inputs =
        FileReplay.playedBy(DeviceUri.parse(plan.sourceName()))
            .map(Recorders::withCompanions)
            .orElse(List.of());
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      disk.check(new Destination(file, plan.overwrites(), inputs));
      Path folder = file.toAbsolutePath().resolveSibling(".").toRealPath();
      if (!seen.add(folder.resolve(FileNames.name(file)))) {
        throw new BadInputException(file + " is named twice; give each output a name of its own");
      }
    }
  }

  private static List<Path> withCompanions(Path played) {
    return Set.of(".vhdr", ".vmrk", ".eeg").contains(FileNames.extension(played))
        ? RecordingFiles.paths(FileNames.withExtension(played, ".vhdr"))
        : List.of(played);
  }

  public List<Recorder> agents() {
    return List.of(all);
  }

  public Optional<Recorder> raw() {
    return Optional.ofNullable(raw).map(Track::recorder);
  }

  public Optional<Recorder> output() {
    return Optional.ofNullable(out).map(Track::recorder);
  }

  /** Creates the files that were named. */
  public void start() throws IOException {
    check(plan, disk);
    if (out != null) {
      out.recorder()
          .startAt(
              0,
              new RecordingFiles(plan.outputFile().orElseThrow(), out.kind(), plan.overwrites()));
    }
    if (raw != null && plan.rawFile().isPresent()) {
      raw.recorder().startAt(0, create(raw, plan.rawFile().get(), plan.overwrites()));
    }
  }

  public synchronized Path startRaw() {
    if (raw == null) {
      throw new IllegalStateException("the plan does not allow recording on demand");
    }
    Path current = latest;
    if (wanted && current != null && !raw.recorder().hasFailed()) {
      return current;
    }
    Path header = freeName(raw.kind());
    RecordingFiles files = create(raw, header, false);
    if (raw.recorder().isClosing()) {
      CloseHelper.quietClose(files::close);
      throw new BadInputException(
          "the run ended before the disk had made " + header + "; start a new one to record");
    }
    raw.recorder().start(files);

    return header;
  }

  private synchronized RecordingFiles create(Track track, Path header, boolean replace) {
    try {
      RecordingFiles files = new RecordingFiles(header, track.kind(), replace);
      latest = header;
      wanted = true;
      return files;
    } catch (IOException failure) {
      throw new BadInputException(
          header + " cannot be created (" + failure.getMessage() + "); check the disk", failure);
    }
  }

  public synchronized void stopRaw() {
    wanted = false;
    if (raw != null) {
      raw.recorder().stop();
    }
  }

  /** Forces the files to the disk at each step, and sees how much room is left. */
  public Agent forcer() {
    return new Agent() {
      @Override
      public int doWork() {
        for (Recorder recorder : all) {
          recorder.force();
        }
        measureRoom();
        return 0;
      }

      @Override
      public String roleName() {
        return "disk";
      }
    };
  }

  /** What stands against a pulse. It does not allocate. */
  public @Nullable Veto veto() {
    Veto veto = null;
    for (Recorder recorder : all) {
      if (recorder.hasFailed()) {
        return Veto.RECORDER_FAILED;
      }
      veto = recorder.behindNanos() > TOO_SLOW_NANOS ? Veto.DISK_TOO_SLOW : veto;
    }
    return veto;
  }

  public boolean hasFailed() {
    return Arrays.stream(all).anyMatch(Recorder::hasFailed);
  }

  public boolean isBehind() {
    return Arrays.stream(all).anyMatch(recorder -> recorder.state() == Health.RecorderState.BEHIND);
  }

  public long progress() {
    return Arrays.stream(all).mapToLong(Recorder::progress).sum();
  }

  public Health.Recorder health() {
    Path header = latest;

    Health.RecorderState state = raw == null ? Health.RecorderState.OFF : raw.recorder().state();
    return new Health.Recorder(
        state,
        header == null ? "" : header.toString(),
        freeBytes,
        (double) freeBytes / rawBytesPerSecond,
        Arrays.stream(all)
            .filter(Recorder::hasFailed)
            .map(Recorder::problem)
            .findFirst()
            .orElse(""));
  }

  public Optional<String> problem() {
    return Arrays.stream(all).map(Recorder::problem).filter(text -> !text.isEmpty()).findFirst();
  }

  /**
   * {@code raw.vhdr}, then {@code raw-2.vhdr} and so on; with no name given, the time of day; in
   * BIDS, the next run.
   */
  private Path freeName(RecordingFiles.Kind kind) {
    String time =
        DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).format(kind.calendar().now());
    if (plan.bids().isPresent()) {
      try {
        return new BidsLayout(plan.bids().get()).nextHeader();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    Path first = plan.rawFile().orElse(Path.of("trough-" + time + ".vhdr"));
    Path header = first;
    for (int number = 2; RecordingFiles.paths(header).stream().anyMatch(disk::exists); number++) {
      header = FileNames.withExtension(first, "-" + number + ".vhdr");
    }
    return header;
  }
}
