package dev.trough.workstation.monitor;

import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.monitor.feed.Feed;
import dev.trough.workstation.monitor.web.Api;
import dev.trough.workstation.monitor.web.MonitorServer;
import dev.trough.workstation.monitor.web.Setup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The browser monitor of a run. It sees the signal through a tap that drops rather than waits. */
public final class Monitor implements LiveFeature, AutoCloseable {
  private static final String USUAL_CHANNEL = "Oz";

  /**
   * What is asked of it.
   *
   * @param port 0 for any free one
   * @param source the amplifier's name on the page
   */
  public record Settings(int port, boolean opensBrowser, String source) {}

  private record Attached(MonitorServer server, Feed feed, LiveSetup setup) {}

  private final Settings settings;
  private @Nullable Attached attached;
  private volatile @Nullable Api api;

  public Monitor(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void attach(LiveSetup setup) throws IOException {
    Feed feed =
        new Feed(
            setup.rawInfo(),
            setup.inputInfo(),
            setup.info(),
            setup.delaySamples(),
            setup.settings().delta());
    attached = new Attached(new MonitorServer(settings.port()), feed, setup);
    setup.tap("monitor", feed, Feed.SIGNALS.toArray(Signal[]::new));
    setup.tapRaw("monitorRaw", feed.quality());
    setup.atEnd(this::report);
  }

  /** Starts serving a run that has started, and returns what there is to say of that. */
  public Consumer<Terminal> serve(RunControl run) {
    Attached monitor = Objects.requireNonNull(attached);
    List<Panel> all = new ArrayList<>(run.panels());
    all.add(SpectrumPanel.of(monitor.feed(), monitor.setup().info().rateHz()));
    Api served = new Api(describe(monitor, run), monitor.feed(), run, all);
    api = served;
    monitor.server().serve(served);
    boolean lacksDisplay = settings.opensBrowser() && !Browser.open(monitor.server().address());
    return terminal -> {
      terminal.out().println("Monitor: " + monitor.server().address());
      terminal.out().flush();
      if (lacksDisplay) {
        terminal.err().println("There is no display here; open the address above in a browser.");
      }
    };
  }

  private Setup describe(Attached monitor, RunControl run) {
    LiveSetup setup = monitor.setup();
    SignalInfo info = setup.info();
    return new Setup(
        UUID.randomUUID().toString(),
        settings.source(),
        Setup.electrodesOf(info),
        Setup.recordedOf(setup.rawInfo(), info),
        firstChannel(info, run.health().triggers().rule()),
        setup.settings().delta(),
        setup.settings().gamma(),
        monitor.feed().binSeconds(),
        setup.delaySamples() / info.rateHz());
  }

  /** The channel that the trigger rule names, if there is one. */
  private static int firstChannel(SignalInfo info, String rule) {
    return Arrays.stream(rule.split(":", -1))
        .skip(1)
        .flatMapToInt(word -> info.find(word).stream())
        .findFirst()
        .orElse(info.find(USUAL_CHANNEL).orElse(0));
  }

  private void report(LiveSetup.Conclusion end) {
    Api served = api;
    if (served != null) {
      end.put("monitorRefreshes", served.refreshes());
    }
  }

  @Override
  public void close() {
    if (attached != null) {
      attached.server().close();
    }
  }
}
