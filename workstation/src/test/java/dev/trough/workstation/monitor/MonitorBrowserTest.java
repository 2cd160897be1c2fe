package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.OutputFolder;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.plot.Axis;
import dev.trough.analysis.report.plot.XyPlot;
import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@EnabledIf(Chromium.PRESENT)
@ExtendWith(SharedBrowser.class)
class MonitorBrowserTest {
  private static final String MARKUP = "<img id=injected>";
  private static final List<String> LABELS = List.of("Oz", "Cz", "Fz", "C3", MARKUP);

  private final Page page;

  MonitorBrowserTest(Page page) {
    this.page = page;
  }

  @Test
  void anOperatorRunsASessionByKeyboard(@TempDir Path folder) {
    Path file = folder.resolve("raw.vhdr");
    try (ServedRun run =
        new ServedRun(
            "--source=sim:rda?channels=16&rate=250",
            "--record=" + file,
            "--trigger-on=trough:Cz",
            "--dry-run")) {
      page.open(run.address);
      operate();
      assertThat(run.control.health().triggers().armed()).isFalse();
    }
    page.awaitText("#banner", "ended");
    try (Recording recording = Recordings.open(file)) {
      assertThat(recording.markers()).map(Marker::description).contains("eyes closed", "Disarmed");
    }
    assertThat(folder.toFile().list()).filteredOn(name -> name.endsWith(".vhdr")).hasSize(2);
  }

  private void operate() {
    page.awaitText("#focus-name", "Cz");
    page.awaitText("#recorder", "raw.vhdr");
    page.find("#marker-text").sendKeys("eyes closed", Keys.ENTER);
    Await.until("the marker", () -> page.pixelsOf("#eeg canvas", "--marker") > 0);
    page.press("t");
    page.awaitText("#gates", "confidence");
    page.press("d");
    page.awaitText("#triggers", "Disarmed");
    page.press("R", Keys.TAB, Keys.ENTER);
    page.awaitText("#recorder", "Off");
    page.press("r");
    page.awaitText("#recorder", "raw-2.vhdr");
    page.awaitText("[data-card=Quality] h2", "16 good");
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
      page.resize(1500, 1200);
      page.show(run);

      page.press(Keys.ARROW_DOWN.toString().repeat(LABELS.size()));

      page.awaitText("#focus-name", MARKUP);
      page.awaitText(".panel", "chosen 4");
      assertThat(page.script("return document.querySelector('#injected')")).isNull();
      assertThat(page.pixelsOf(".panel .chart canvas", "--delta")).isPositive();
      assertThat(page.pixelsOf("[data-card=Phase] canvas", "--trigger")).isPositive();
      assertThat(page.text("#health"))
          .contains("258 in 2 gaps", "1 reconnect", "0.02 / 0.15 / 2 ms");
      assertThat(page.script("return performance.getEntriesByType('resource').map(r => r.name)"))
          .asInstanceOf(InstanceOfAssertFactories.list(String.class))
          .allMatch(address -> address.startsWith(run.server.address().toString()));
      assertThat(page.errors()).isEmpty();
    }
  }

  /** It is here for the browser, which takes seconds to start. */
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
