package dev.trough.workstation.monitor;

import dev.trough.bridge.internal.live.Health;
import dev.trough.bridge.internal.live.Health.Link;
import dev.trough.bridge.internal.live.Health.RecorderState;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.workstation.monitor.feed.Feed;
import dev.trough.workstation.monitor.panel.Panel;
import dev.trough.workstation.monitor.web.Api;
import dev.trough.workstation.monitor.web.MonitorServer;
import dev.trough.workstation.monitor.web.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/** The real server over a run that the test steps by hand. Its disk is full. */
final class StagedRun implements LiveControl, AutoCloseable {
  static final int RATE_HZ = 250;

  final MonitorServer server;
  final Feed feed;
  final List<String> commands = new CopyOnWriteArrayList<>();
  volatile Link link = Link.STREAMING;
  private final SyntheticEeg eeg;
  private long sample;

  StagedRun(int port, List<String> labels, Panel... panels) throws IOException {
    SignalInfo info = new SignalInfo(labels.stream().map(Channel::eeg).toList(), RATE_HZ);
    feed = new Feed(info, info, 0, Band.DELTA);
    eeg = new SyntheticEeg(labels.size() * Feed.SIGNALS.size(), RATE_HZ, 1);
    Setup setup =
        new Setup(
            UUID.randomUUID().toString(),
            "staged",
            Setup.electrodesOf(info),
            0,
            Band.DELTA,
            Band.GAMMA,
            feed.binSeconds(),
            0);
    server = new MonitorServer(port);
    server.serve(new Api(setup, feed, this, List.of(panels)));
  }

  void advance(int seconds) {
    for (int i = 0; i < seconds * RATE_HZ; i++) {
      feed.onFrame(sample++, eeg.nextFrames(1));
    }
  }

  @Override
  public Health health() {
    return new Health(
        link,
        (double) sample / RATE_HZ,
        link == Link.STREAMING ? 0 : 7,
        RATE_HZ,
        Map.of("lostSamples", 258L, "gaps", 2L, "reconnects", 1L),
        new Health.Percentiles(20, 150, Double.NaN, 2000),
        new Health.Recorder(RecorderState.OFF, "", 0, 0, ""),
        new Health.Triggers(
            "trough:Oz",
            false,
            true,
            "",
            false,
            3,
            new Health.Phases(3, 181, 20, List.of(0L, 1L, 2L, 0L))),
        "");
  }

  @Override
  public void mark(String text) {
    commands.add("mark " + text);
  }

  @Override
  public Path startRecording() {
    throw new BadInputException("the disk is full");
  }

  @Override
  public void stopRecording() {
    commands.add("stop recording");
  }

  @Override
  public void setArmed(boolean armed) {
    commands.add("armed " + armed);
  }

  @Override
  public void stop() {
    commands.add("stop");
  }

  @Override
  public void close() {
    server.close();
  }
}
