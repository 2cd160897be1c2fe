package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.Chromium;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** How the page shows the signal, and the keys that change the view. */
@EnabledIf(Chromium.PRESENT)
@ExtendWith(SharedBrowser.class)
class MonitorViewTest {
  private static final String CARDS_FIT =
      """
      [...document.querySelectorAll('#cards .card, #tabs button')]
        .every((element) => element.getBoundingClientRect().bottom <= innerHeight)
      """;

  private final Page page;

  MonitorViewTest(Page page) {
    this.page = page;
  }

  private static String card(String name) {
    return "section[data-card='" + name + "']";
  }

  private static String tab(String name) {
    return "button[data-card='" + name + "']";
  }

  private static Panel[] stages() {
    double[] ramp = {1, 2, 3, 4, 5, 6, 7, 8};
    PanelContent content =
        new PanelContent()
            .alert("Clock", "off")
            .chart("x", "y", ramp, new PanelContent.Series("ramp", ramp))
            .channelMap("µV", ramp);
    return IntStream.range(0, 7)
        .mapToObj(number -> new Panel("Stage " + number, _ -> content))
        .toArray(Panel[]::new);
  }

  @Test
  void cardsFitALaptopAndTheChoiceOutlastsTheRun() throws IOException {
    try (StagedRun run = new StagedRun(0, StagedRun.net(8), stages());
        StagedRun onAnotherPort = new StagedRun(0, StagedRun.net(8), stages())) {
      page.show(run);
      assertThat(page.holds(CARDS_FIT)).isTrue();
      assertThat(page.shows(card("Map"))).isTrue();
      assertThat(page.shows(card("Stage 6"))).isFalse();
      assertThat(page.shows(tab("Stage 6") + ".alert")).isTrue();

      page.click(tab("Stage 6"));
      page.click(tab("Quality"));
      assertThat(page.holds(CARDS_FIT)).isTrue();
      Await.until("the chart", () -> page.pixelsOf(card("Stage 6") + " canvas", "--delta") > 0);

      page.show(onAnotherPort);
      assertThat(page.shows(card("Stage 6"))).isTrue();
      assertThat(page.shows(card("Quality"))).isFalse();
      page.resize(1280, 600);
      Await.until("the cards to fit again", () -> page.holds(CARDS_FIT));
      assertThat(page.shows(card("Stage 6"))).isTrue();
    }
  }

  @Test
  void everyElectrodeOfALargeNetCanBeNamed() throws IOException {
    try (StagedRun run = new StagedRun(0, StagedRun.net(256))) {
      run.flat.addAll(List.of(4, 99, 100, 149, 199, 255));
      page.show(run);
      assertThat(page.text(".faults")).contains("flat", "E5", "E100", "E101", "E150", "E256");

      page.watchWriting(card("Map"));
      page.awaitWriting("E241");

      page.watchWriting("#overview");
      page.driver.findElement(By.xpath("//*[@class='faults']/*[.='E200']")).click();
      page.press("v");
      page.awaitWriting("E200 ▸");
      page.awaitText("#overview-note", "of 256");
    }
  }

  @Test
  void keysDoTheSameWhereverTheFocusWasLeft() throws IOException {
    try (StagedRun run = new StagedRun(0, List.of("Oz", "Fz", "D12", "Cz"))) {
      page.show(run);
      page.click("#channel");
      page.press("Fz", Keys.ENTER);
      page.awaitText("#focus-name", "Fz");
      page.press("cd12", Keys.ENTER);
      page.awaitText("#focus-name", "D12");
      page.press("cRm9", Keys.ENTER);
      page.awaitText("#notices", "no channel “Rm9”");
      assertThat(page.value("#channel")).isEqualTo("D12");
      assertThat(page.text("#freeze")).doesNotContain("Frozen");
      assertThat(run.commands).isEmpty();

      page.click("#span");
      page.click("#span option[value='10']");
      page.press(Keys.ARROW_DOWN);
      page.awaitText("#focus-name", "Cz");
      assertThat(page.value("#span")).isEqualTo("10");

      page.press("+");
      int closer = Integer.parseInt(page.value("#scale"));
      page.press("0");
      assertThat(page.value("#scale")).isEqualTo("0");
      page.press("-");
      assertThat(closer)
          .as("just below the signal's peaks")
          .isBetween(20, 100)
          .isLessThan(Integer.parseInt(page.value("#scale")));
    }
  }

  @Test
  void aLongFreezeKeepsWhatWasSeenAndExplainsTheRest() throws IOException {
    try (StagedRun run = new StagedRun(0, StagedRun.net(8))) {
      page.show(run);
      page.press("f", Keys.ARROW_DOWN);
      page.awaitText("#focus-name", "E2");
      run.advance(40);
      page.resize(1200, 768);

      page.press(Keys.ARROW_DOWN);
      page.awaitText("#banner", "no longer kept");

      page.press(Keys.ARROW_UP);
      Await.until("the banner to go", () -> !page.shows("#banner"));
      assertThat(page.pixelsOf("#delta canvas", "--delta")).isPositive();
      assertThat(page.shownSeconds()).isLessThan(7);

      page.press("f");
      Await.until("the newer traces", () -> page.shownSeconds() > 45);
    }
  }

  @Test
  void onlyLostSamplesLookLostAndEveryStretchIsNamed() throws IOException {
    int second = StagedRun.RATE_HZ;
    try (StagedRun run = new StagedRun(0, StagedRun.net(8))) {
      run.feed.onMarker(new Marker(0, 7 * second, "Comment", "task", Marker.ALL_CHANNELS));
      page.show(run);
      page.watchWriting("#eeg");
      page.awaitWriting("task");
      assertThat(page.pixelsOf("#eeg canvas", "--alarm")).isZero();

      run.skip(2);
      run.advance(1);
      page.awaitWriting("not received by the monitor");

      run.feed.onMarker(
          new Marker(6 * second, second, RunMarkers.GAP_TYPE, RunMarkers.GAP, Marker.ALL_CHANNELS));
      Await.until("the hatching", () -> page.pixelsOf("#eeg canvas", "--alarm") > 0);
      assertThat(page.pixelsOf("#overview canvas", "--alarm")).isPositive();
      assertThat(page.text(".legend")).contains("lost samples", "spike window");
    }
  }

  @Test
  void aColourBarHasARangeOrSaysWhyNot() throws IOException {
    PanelContent maps =
        new PanelContent()
            .channelMap("spikes", new double[] {0, 0})
            .channelMap("slope", new double[] {Double.NaN, Double.NaN})
            .channelMap("µV", new double[] {1.001, 1.002});
    try (StagedRun run = new StagedRun(0, StagedRun.net(2), new Panel("Maps", _ -> maps))) {
      page.show(run);
      assertThat(page.text(card("Maps")))
          .contains("All 0: spikes", "No values: slope", "1.001", "1.002 µV");
    }
  }
}
