package dev.trough.workstation.monitor;

import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.bridge.internal.live.LiveSetup;
import dev.trough.bridge.internal.live.Signal;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.core.Band;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.monitor.feed.Feed;
import dev.trough.workstation.monitor.panel.Panel;
import dev.trough.workstation.monitor.panel.PanelSource;
import dev.trough.workstation.monitor.web.Api;
import dev.trough.workstation.monitor.web.MonitorServer;
import dev.trough.workstation.monitor.web.Setup;
import dev.trough.workstation.run.LiveFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.agrona.concurrent.Agent;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The browser monitor of a run. It sees the signal through a tap that drops rather than waits. */
public final class MonitorFeature implements LiveFeature {
  private static final String USUAL_CHANNEL = "Oz";
  private static final int FRAMES_PER_DRAIN = 256;

  @Option(
      names = "--monitor",
      paramLabel = "PORT",
      description = "Serve the monitor at http://127.0.0.1:PORT/; 0 takes any free port.")
  private @Nullable Integer port;

  @Option(names = "--open", description = "Serve the monitor and open it in a browser.")
  private boolean open;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private record Attached(MonitorServer server, Feed feed, SignalInfo info, int delaySamples) {}

  private @Nullable Attached attached;
  private @Nullable Api api;

  @Override
  public void attach(LiveSetup setup, Terminal terminal) throws IOException {
    if (port == null && !open) {
      return;
    }
    Feed feed = new Feed(setup.inputInfo(), setup.info(), setup.delaySamples(), band("--delta"));
    MonitorServer server = new MonitorServer(port == null ? 0 : port);
    attached = new Attached(server, feed, setup.info(), setup.delaySamples());
    setup.addBackground(
        new TapReader(setup.tap("monitor", Feed.SIGNALS.toArray(Signal[]::new)), feed));
    setup.allowRecordingOnDemand();
  }

  @Override
  public void started(LiveControl run, Terminal terminal) {
    if (attached == null) {
      return;
    }
    MonitorServer server = attached.server();
    api = new Api(describe(attached, run), attached.feed(), run, panels(attached));
    server.serve(api);
    terminal.out().println("Monitor: " + server.address());
    terminal.out().flush();
    if (open && !Browser.open(server.address())) {
      terminal.err().println("There is no display here; open the address above in a browser.");
    }
  }

  private Setup describe(Attached monitor, LiveControl run) {
    SignalInfo info = monitor.info();
    return new Setup(
        UUID.randomUUID().toString(),
        command.findOption("--source").getValue(),
        Setup.electrodesOf(info),
        firstChannel(info, run.health().triggers().rule()),
        band("--delta"),
        band("--gamma"),
        monitor.feed().binSeconds(),
        monitor.delaySamples() / info.rateHz());
  }

  private Band band(String option) {
    return command.findOption(option).getValue();
  }

  /** The channel that the trigger rule names, if there is one. */
  private static int firstChannel(SignalInfo info, String rule) {
    return Arrays.stream(rule.split(":", -1))
        .skip(1)
        .flatMapToInt(word -> info.find(word).stream())
        .findFirst()
        .orElse(info.find(USUAL_CHANNEL).orElse(0));
  }

  private List<Panel> panels(Attached monitor) {
    List<Panel> panels = new ArrayList<>();
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof PanelSource source) {
        panels.addAll(source.panels());
      }
    }
    panels.add(SpectrumPanel.of(monitor.feed(), monitor.info().rateHz()));
    return panels;
  }

  @Override
  public Map<String, Object> finish(Terminal terminal) {
    return api == null ? Map.of() : Map.of("monitorRefreshes", api.refreshes());
  }

  @Override
  public void close() {
    if (attached != null) {
      attached.server().close();
    }
  }

  private record TapReader(SignalRing tap, Feed feed) implements Agent {
    @Override
    public int doWork() {
      return tap.drain(feed, FRAMES_PER_DRAIN);
    }

    @Override
    public String roleName() {
      return "monitor";
    }
  }
}
