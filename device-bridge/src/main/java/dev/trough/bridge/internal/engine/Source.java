package dev.trough.bridge.internal.engine;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.context.HostClock;
import dev.trough.bridge.internal.context.Reopener;
import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.intake.Intake;
import dev.trough.bridge.internal.intake.SampleAgent;
import dev.trough.bridge.internal.intake.Timeline;
import dev.trough.bridge.internal.ring.Backlog;
import dev.trough.bridge.internal.ring.EventQueue;
import dev.trough.bridge.internal.ring.LiveMarker;
import dev.trough.bridge.internal.ring.RingGroup;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.run.RunPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.PolarityCorrection;
import dev.trough.formats.internal.position.PositionFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The open amplifier of a run, and the way from it into the raw rings and the backlog. */
final class Source {
  /**
   * How long a disk or a stage may stall. It also takes the burst that fills a gap after a silence.
   */
  static final double SLACK_SECONDS = 10;

  /** A narrow signal's backlog of minutes can come in a few reads, faster than a thread wakes. */
  private static final long LEAST_RAW_VALUES = 1 << 18;

  /** Room for a few reads of a replay that runs at full speed. */
  private static final long REPLAY_FRAMES = 1 << 14;

  final Amplifier amplifier;

  /** Under the user's labels and positions. */
  final SignalInfo info;

  final RingGroup rings = new RingGroup();
  final @Nullable SignalRing recorderRing;
  final Intake intake;
  final Backlog backlog;
  final SampleAgent sampleAgent;
  final Reopener reopener;

  private final EventQueue events;
  private final HostClock clock;
  private final SignalInfo asOpened;
  private final PolarityCorrection correction;
  private volatile boolean abandoned;

  /** Opens the amplifier. After a failure it is closed. */
  Source(Amplifier amplifier, RunPlan plan, EventQueue events, RunContext context)
      throws IOException {
    this.amplifier = amplifier;
    this.events = events;
    clock = context.clock();
    asOpened = amplifier.open();
    try {
      correction =
          new PolarityCorrection(
              relabel(asOpened, plan), amplifier.polarity(), plan.polarity().orElse(null));
    } catch (IOException | RuntimeException failure) {
      amplifier.close();
      throw failure;
    }
    info = correction.info();
    correction.warning().ifPresent(context.notices()::post);
    amplifier.warnings().forEach(context.notices()::post);
    boolean records = plan.rawFile().isPresent() || plan.recordsOnDemand();
    recorderRing =
        records
            ? new SignalRing(
                info.channelCount(),
                Math.max(frames(SLACK_SECONDS), LEAST_RAW_VALUES / info.channelCount()),
                context.counter(Count.RECORD_DROPS))
            : null;
    if (recorderRing != null) {
      rings.add(recorderRing);
    }
    double warmUpSeconds = amplifier.waitsForStart() ? 0 : plan.warmUp().toSeconds();
    backlog = new Backlog(info.channelCount(), frames(SLACK_SECONDS + warmUpSeconds));
    long limitSamples =
        plan.length()
            .map(length -> Math.max(1, Math.round(length.toNanos() / 1e9 * info.rateHz())))
            .orElse(Long.MAX_VALUE);
    SignalInfo paced = new SignalInfo(info.channels(), info.rateHz() * amplifier.pace());
    reopener = context.reopener("amplifier", Count.RECONNECTS, this::reopen, this::close);
    intake =
        new Intake(
            amplifier::poll,
            amplifier.isReplay(),
            new Timeline(paced, correction::apply, limitSamples, rings, backlog, context),
            events,
            reopener,
            context);
    sampleAgent = new SampleAgent(intake, backlog, context.clock());
  }

  /** Marks the present moment with a comment. */
  void mark(String text) {
    events.offer(new LiveMarker().set(clock.nanos(), RunMarkers.COMMENT_TYPE, text));
  }

  /** What a header says of a signal that stems from this source. */
  Metadata describe(SignalInfo signal) {
    return Metadata.of(signal).withPolarity(correction.result());
  }

  /** The length of a ring that holds so many seconds of the amplifier's frames. */
  long frames(double seconds) {
    return Math.max(Math.round(seconds * info.rateHz()), amplifier.isReplay() ? REPLAY_FRAMES : 0);
  }

  /** When a recent moment of the timeline was, by the host's clock. */
  long hostNanos(double seconds) {
    return intake.timeline().dueNanos(seconds * info.rateHz());
  }

  /**
   * A driver that a thread is stuck in is left open, since closing could free what that thread
   * uses.
   */
  void abandonIfStuck() {
    abandoned = intake.link() != Health.LinkState.ENDED && intake.isReading() && !reopener.isDown();
  }

  private void close() {
    if (!abandoned || !intake.isReading()) {
      amplifier.close();
    }
  }

  private void reopen() {
    SignalInfo now = amplifier.open();
    if (!now.labels().equals(asOpened.labels()) || now.rateHz() != asOpened.rateHz()) {
      amplifier.close();
      throw new BadInputException(
          "the amplifier came back with other channels or another rate; restore them, or start a"
              + " new run");
    }
    amplifier.start();
  }

  private static SignalInfo relabel(SignalInfo device, RunPlan plan) throws IOException {
    DeviceUri source = DeviceUri.parse(plan.sourceName());
    Map<String, String> setting =
        plan.labels().isEmpty()
            ? Map.of()
            : Map.of(ChannelLabels.SETTING, String.join(",", plan.labels()));
    SignalInfo info =
        ChannelLabels.apply(new DeviceUri(source.scheme(), source.address(), setting), device);
    if (plan.positions().isEmpty()) {
      return info;
    }
    Path file = plan.positions().get();
    List<Optional<Position>> found = PositionFile.read(file).locate(info.labels());
    if (found.stream().allMatch(Optional::isEmpty)) {
      throw new BadInputException(
          file + " names none of the amplifier's channels; give them its names with --labels");
    }
    List<Channel> channels =
        IntStream.range(0, found.size())
            .mapToObj(
                index -> info.channels().get(index).withPosition(found.get(index).orElse(null)))
            .toList();
    return new SignalInfo(channels, info.rateHz());
  }
}
