package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.OutputFolder;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.internal.live.Health.Link;
import dev.trough.bridge.internal.live.LiveControl;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Chromium;
import dev.trough.workstation.cli.Terminal;
import dev.trough.workstation.monitor.panel.Panel;
import dev.trough.workstation.monitor.panel.PanelContent;
import dev.trough.workstation.run.LiveFeature;
import dev.trough.workstation.run.RunCommand;
import dev.trough.workstation.run.RunSummary;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@EnabledIf(Chromium.PRESENT)
class MonitorBrowserTest {
  private static final String MARKUP = "<img id=injected>";
  private static final List<String> LABELS = List.of("Oz", "Cz", "Fz", "C3", MARKUP);
  private static Page page;

  @BeforeAll
  static void startBrowser() {
    page = new Page();
  }

  @AfterAll
  static void quitBrowser() {
    page.close();
  }

  private static void show(StagedRun run) {
    run.advance(6);
    page.open(run.server.address());
    page.awaitText("#link", "Streaming");
    Await.until("the traces", () -> page.shownSeconds() > 5);
  }

  @Test
  void anOperatorRunsASessionByKeyboard(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("raw.vhdr");
    CompletableFuture<LiveControl> control = new CompletableFuture<>();
    RunCommand command =
        RunCommand.parse(
                "--source=sim:rda?channels=16&rate=250",
                "--monitor=0",
                "--warm-up=0",
                "--record=" + file,
                "--trigger-on=trough:Cz",
                "--dry-run")
            .with(
                new LiveFeature() {
                  @Override
                  public void started(LiveControl run, Terminal terminal) {
                    control.complete(run);
                  }
                });
    StringWriter out = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()));
    FutureTask<RunSummary> session = new FutureTask<>(() -> command.execute(terminal));
    Thread.ofPlatform().start(session);
    LiveControl run = control.get(1, TimeUnit.MINUTES);
    try {
      page.open(URI.create(out.toString().strip().replace("Monitor: ", "")));
      operate();
      assertThat(run.health().triggers().armed()).isFalse();
    } finally {
      run.stop();
      session.get(1, TimeUnit.MINUTES);
    }

    page.awaitText("#banner", "ended");
    try (Recording recording = Recordings.open(file)) {
      assertThat(recording.markers()).map(Marker::description).contains("eyes closed", "Disarmed");
    }
    assertThat(folder.toFile().list()).filteredOn(name -> name.endsWith(".vhdr")).hasSize(2);
  }

  private static void operate() {
    page.awaitText("#focus-name", "Cz");
    page.awaitText("#recorder", "raw.vhdr");
    page.find("#marker-text").sendKeys("eyes closed", Keys.ENTER);
    Await.until("the marker", () -> page.pixelsOf("#eeg canvas", "--marker") > 0);
    page.press("d");
    page.awaitText("#triggers", "Disarmed");
    page.press("R");
    page.awaitText("#recorder", "Off");
    page.press("r");
    page.awaitText("#record", "Stop recording");
    page.awaitText("#quality-summary", "16 good");
    for (String signal : List.of("eeg", "delta", "gamma", "mss")) {
      assertThat(page.pixelsOf("#" + signal + " canvas", "--" + signal)).as(signal).isPositive();
    }
    assertThat(page.errors()).isEmpty();
  }

  @Test
  void labelsMarkersAndPanelsAreShownAsText() throws IOException {
    double[] ramp = {1, 2, Double.NaN, 4, 5};
    double[] axis = {1, 2, 3, 4, 5};
    Panel panel =
        new Panel(
            MARKUP,
            channel ->
                new PanelContent()
                    .fact(MARKUP, "chosen " + channel)
                    .note(MARKUP)
                    .logChart(MARKUP, MARKUP, axis, new PanelContent.Series(MARKUP, ramp))
                    .channelMap(MARKUP, ramp)
                    .matrix("x", "y", MARKUP, axis, new double[] {1}, new double[][] {ramp}));
    try (StagedRun run = new StagedRun(0, LABELS, panel)) {
      run.feed.onMarker(Marker.at(1000, "Comment", MARKUP));
      show(run);

      page.press(Keys.ARROW_DOWN.toString().repeat(LABELS.size()));

      page.awaitText("#focus-name", MARKUP);
      page.awaitText(".panel", "chosen 4");
      assertThat(page.script("return document.querySelector('#injected')")).isNull();
      assertThat(page.pixelsOf(".panel .chart canvas", "--delta")).isPositive();
      assertThat(page.pixelsOf("#phases canvas", "--trigger")).isPositive();
      assertThat(page.text("#health")).contains("258 in 2 gaps, 1 reconnect", "0.02 / 0.15 / 2 ms");
      assertThat(page.script("return performance.getEntriesByType('resource').map(r => r.name)"))
          .asInstanceOf(InstanceOfAssertFactories.list(String.class))
          .allMatch(address -> address.startsWith(run.server.address().toString()));
      assertThat(page.errors()).isEmpty();
    }
  }

  @Test
  void aFrozenViewStandsStillAndAFailedCommandSaysWhy() throws IOException {
    List<String> labels = IntStream.range(0, 256).mapToObj(i -> "E" + i).toList();
    try (StagedRun run = new StagedRun(0, labels)) {
      show(run);
      page.press("f");
      page.awaitText("#freeze", "Frozen");
      run.advance(2);

      page.press("v");
      page.awaitText("#overview-note", "of 256");
      assertThat(page.shownSeconds()).isLessThan(7);

      page.press("fr");
      Await.until("the newer traces", () -> page.shownSeconds() > 7);
      page.awaitText("#notice", "Not done: the disk is full");
    }
  }

  @Test
  void stalledDataLooksStalledAndThePageFindsTheNextRun() throws IOException {
    int port;
    try (StagedRun run = new StagedRun(0, LABELS)) {
      port = run.server.address().getPort();
      show(run);
      assertThat(page.find("#banner").isDisplayed()).isFalse();

      run.link = Link.SILENT;

      page.awaitText("#banner", "no data for 7 s");
      assertThat(page.find("main").getCssValue("filter")).contains("grayscale");
    }
    page.awaitText("#link", "No connection");
    try (StagedRun next = new StagedRun(port, List.of("T7"))) {
      next.advance(1);
      page.awaitText("#focus-name", "T7");
      page.awaitText("#link", "Streaming");
    }
  }

  /** It shares this class's browser, which takes seconds to start. */
  @Test
  void aReportsPlotIsSavedAsSvg(@TempDir Path folder) throws IOException {
    Report report = new Report("Study", new Origin("1", "trough", List.of(), Map.of()));
    XyPlot plot = new XyPlot("Gain in µV", Axis.linear("x"), Axis.linear("y"));
    report.section("Plots").figure(plot.bars("", new double[] {1, 2}), "");
    page.open(report.writeTo(new OutputFolder(folder, false)).toUri());
    page.driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));

    page.find("a.save").click();

    Path saved = folder.resolve("gain-in-v.svg");
    Await.until("the download", () -> saved.toFile().length() > 0);
    assertThat(Files.readString(saved)).startsWith("<svg xmlns=").contains("Gain in µV");
  }
}
