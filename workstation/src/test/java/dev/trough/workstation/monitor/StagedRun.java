package dev.trough.workstation.monitor;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Health.LinkState;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.Panel;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.workstation.monitor.feed.Feed;
import dev.trough.workstation.monitor.web.Api;
import dev.trough.workstation.monitor.web.MonitorServer;
import dev.trough.workstation.monitor.web.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/** The real server over a run that the test steps by hand. */
final class StagedRun implements RunControl, AutoCloseable {
  static final int RATE_HZ = 250;
  private static final String FILE = "raw.vhdr";
  private static final String FULL = "the disk is full";

  final MonitorServer server;
  final Feed feed;
  final List<String> commands = new CopyOnWriteArrayList<>();
  volatile LinkState link = LinkState.STREAMING;
  volatile String rule = "trough:Oz";
  volatile boolean armed = true;
  volatile String heldBecause = "";
  volatile boolean fault;
  volatile String failure = "";
  volatile RecorderState recorder = RecorderState.OFF;
  volatile boolean diskFull;
  volatile String outputProblem = "";
  volatile Map<String, String> badElectrodes = Map.of();
  volatile Health.Phases phases = new Health.Phases(3, 181, 20, List.of(0L, 1L, 2L, 0L), "", false);
  volatile List<Health.ConditionProgress> conditions = List.of();
  volatile String state = "running";
  volatile TriggerView view = TriggerView.NONE;

  /** Channels whose every signal is zero. */
  final Set<Integer> flat = new HashSet<>();

  private final int channels;
  private final SyntheticEeg eeg;
  private volatile long sample;
  private volatile boolean held;
  private volatile int block = 1;
  private volatile CompletableFuture<Boolean> awake = CompletableFuture.completedFuture(true);
  private volatile CompletableFuture<Boolean> diskAwake = awake;

  /** E1, E2 and so on. */
  static List<String> net(int channels) {
    return IntStream.rangeClosed(1, channels).mapToObj(number -> "E" + number).toList();
  }

  StagedRun(int port, List<String> labels, Panel... panels) throws IOException {
    SignalInfo info = new SignalInfo(labels.stream().map(Channel::eeg).toList(), RATE_HZ);
    channels = labels.size();
    feed = new Feed(info, info, info, 0, Band.DELTA);
    eeg = new SyntheticEeg(labels.size() * Feed.SIGNALS.size(), RATE_HZ, 1);
    Setup setup =
        new Setup(
            UUID.randomUUID().toString(),
            "staged",
            Setup.electrodesOf(info),
            Setup.recordedOf(info, info),
            0,
            Band.DELTA,
            Band.GAMMA,
            feed.binSeconds(),
            0);
    server = new MonitorServer(port);
    server.serve(new Api(setup, feed, this, List.of(panels)));
  }

  void advance(int seconds) {
    long end = sample + (long) seconds * RATE_HZ;
    for (long next = sample; next < end; next++) {
      float[] frame = eeg.nextFrames(1);
      for (int channel : flat) {
        for (int at = channel; at < frame.length; at += channels) {
          frame[at] = 0;
        }
      }
      feed.onFrame(next, frame);
      feed.quality().onFrame(next, frame);
    }
    sample = end;
  }

  /** The run goes on, but the monitor gets none of it. */
  void skip(int seconds) {
    long end = sample + (long) seconds * RATE_HZ;
    sample = end;
  }

  /** As if the process were suspended: every call waits for {@link #resume}. */
  void pause() {
    awake = new CompletableFuture<>();
  }

  /** Starting a recording waits for {@link #resume}. */
  void blockDisk() {
    diskAwake = new CompletableFuture<>();
  }

  void resume() {
    awake.complete(true);
    diskAwake.complete(true);
  }

  @Override
  public Health health() {
    awake.join();
    String reason = armed || fault ? heldBecause : "disarmed";
    return new Health(
        link,
        (double) sample / RATE_HZ,
        link == LinkState.STREAMING ? 0 : 7,
        RATE_HZ,
        Map.of("lostSamples", 258L, "gaps", 2L, "reconnects", 1L),
        new Health.Percentiles(20, 150, Double.NaN, 2000),
        new Health.Recorder(
            recorder,
            FILE,
            50_000_000_000L,
            36_000,
            recorder == RecorderState.FAILED ? FULL : outputProblem),
        new Health.Triggers(
            rule,
            false,
            armed,
            reason,
            fault,
            3,
            phases,
            new Health.Progress(state, block, 3, 65, held, conditions)),
        failure,
        badElectrodes);
  }

  @Override
  public List<Panel> panels() {
    return List.of();
  }

  @Override
  public void mark(String text) {
    note("mark " + text);
  }

  @Override
  public Path startRecording() {
    diskAwake.join();
    if (diskFull) {
      throw new BadInputException(FULL);
    }
    recorder = RecorderState.RECORDING;
    note("start recording");
    return Path.of(FILE);
  }

  @Override
  public void stopRecording() {
    recorder = RecorderState.OFF;
    note("stop recording");
  }

  @Override
  public void setArmed(boolean isArmed) {
    armed = isArmed;
    note("armed " + isArmed);
  }

  private void note(String command) {
    awake.join();
    commands.add(command);
  }

  @Override
  public void stop() {
    commands.add("stop");
  }

  @Override
  public void close() {
    resume();
    server.close();
  }

  @Override
  public void setBad(String label, boolean bad) {
    badElectrodes = bad ? Map.of(label, "marked bad") : Map.of();
    note(label + " bad " + bad);
  }

  @Override
  public void setHeld(boolean isHeld) {
    held = isHeld;
    note("held " + isHeld);
  }

  @Override
  public void setPaused(boolean paused) {
    state = paused ? "paused" : "running";
    note("paused " + paused);
  }

  @Override
  public void chooseBlock(int chosen) {
    block = Ranges.within("the block", chosen, 1, 3);
    note("block " + chosen);
  }

  @Override
  public TriggerView triggerView() {
    return view;
  }
}
